// The Cholesky factorisation of a Laplacian, for the hundreds of solves that lifting needs.
// Vertices go by minimum degree while the graph is sparse, and the core that is left as a full matrix.
import { doubles, ints } from "../numbers/arrays.js";
import { tuning } from "../tuning.js";
import { DegreeQueue } from "./degree-queue.js";
import { denseCholesky, rowOffset } from "./dense-cholesky.js";
import { Elimination, type Factorisation, type Pattern } from "./elimination.js";
import type { Laplacian } from "./laplacian.js";

const GONE = -1;

/** The weighted edges at one vertex. Until it is compacted, a neighbour may be gone, or stand more than once. */
interface Star {
  readonly far: number[];
  readonly weights: number[];
  changes: number;
}

export interface ExactFactorisation extends Factorisation {
  pattern(): Pattern;
}

/** Nothing if it takes more than `maxUpdates` updates of an entry. */
export function cholesky(matrix: Laplacian, maxUpdates = Infinity): ExactFactorisation | undefined {
  // The degrees at elimination add up to the edges at least, and each costs its square.
  if (matrix.neighbour.length ** 2 / matrix.size / 3 > maxUpdates) return undefined;
  const stars = starsOf(matrix);
  const elimination = new Elimination(matrix);
  const core = eliminateSparse(stars, elimination, maxUpdates);
  if (!core) return undefined;
  const dense = factorCore(stars, core, elimination.leak);
  const work = doubles(core.length);
  return {
    determinantBits: elimination.determinantBits + dense.determinantBits,
    pattern: () => elimination.pattern(core),
    solve(vector) {
      elimination.forward(vector);
      for (let i = 0; i < core.length; i++) work[i] = vector[core[i]];
      dense.solve(work);
      for (let i = 0; i < core.length; i++) vector[core[i]] = work[i];
      elimination.backward(vector);
    },
  };
}

function starsOf({ leftCount, size, start, neighbour, weight }: Laplacian): Star[] {
  const stars: Star[] = [];
  for (let v = 0; v < size; v++) stars.push({ far: [], weights: [], changes: 0 });
  for (let u = 0; u < leftCount; u++) {
    for (let i = start[u]; i < start[u + 1]; i++) {
      stars[u].far.push(neighbour[i]);
      stars[neighbour[i]].far.push(u);
      stars[u].weights.push(weight[i]);
      stars[neighbour[i]].weights.push(weight[i]);
    }
  }
  return stars;
}

/** Returns the core, with compact stars, if there are updates enough for it too. */
function eliminateSparse(
  stars: Star[],
  elimination: Elimination,
  updatesLeft: number,
): number[] | undefined {
  const queue = new DegreeQueue(stars.length);
  stars.forEach((star, v) => queue.set(v, star.far.length));
  const weight = doubles(stars.length);
  const place = ints(stars.length);
  let vertex = queue.pop();
  const isSparse = () =>
    stars[vertex].far.length < tuning.denseShare * (stars.length - elimination.count - 1);
  while (updatesLeft >= 0 && isSparse()) {
    const { far: neighbours, weights } = compact(stars[vertex], place);
    for (let i = 0; i < neighbours.length; i++) weight[neighbours[i]] = weights[i];
    updatesLeft -= neighbours.length ** 2;
    const pivot = elimination.eliminate(vertex, neighbours, weight);
    place[vertex] = GONE;
    for (const w of neighbours) {
      const star = stars[w];
      addClique(star, w, neighbours, weight, weight[w] / pivot);
      if (star.changes >= tuning.mergeShare * star.far.length) compact(star, place);
      queue.set(w, star.far.length);
    }
    vertex = queue.pop();
  }
  const core = [vertex];
  while (elimination.count + core.length < stars.length) core.push(queue.pop());
  for (const v of core) compact(stars[v], place);
  return core.length ** 3 / 3 <= updatesLeft ? core : undefined;
}

/** Gives the star of `centre` its share of the eliminated vertex's other edges. */
function addClique(
  star: Star,
  centre: number,
  neighbours: readonly number[],
  weight: Float64Array,
  share: number,
): void {
  star.changes += neighbours.length;
  for (const w of neighbours) {
    if (w === centre) continue;
    star.far.push(w);
    star.weights.push(share * weight[w]);
  }
}

/** Leaves one edge to each neighbour that is not gone. `place` holds where each was last put, or `GONE`. */
function compact(star: Star, place: Int32Array): Star {
  const { far, weights } = star;
  let count = 0;
  for (let i = 0; i < far.length; i++) {
    const w = far[i];
    const at = place[w];
    if (at === GONE) continue;
    if (at < count && far[at] === w) weights[at] += weights[i];
    else {
      far[count] = w;
      weights[count] = weights[i];
      place[w] = count++;
    }
  }
  while (far.length > count) {
    far.pop();
    weights.pop();
  }
  star.changes = 0;
  return star;
}

function factorCore(stars: Star[], core: number[], leak: Float64Array): Factorisation {
  const place = ints(stars.length);
  core.forEach((v, i) => (place[v] = i));
  const upper = doubles((core.length * (core.length - 1)) / 2);
  const coreLeak = doubles(core.length);
  core.forEach((v, i) => {
    const row = rowOffset(core.length, i);
    coreLeak[i] = leak[v];
    stars[v].far.forEach((w, k) => {
      if (place[w] > i) upper[row + place[w]] = stars[v].weights[k];
    });
  });
  return denseCholesky(upper, coreLeak);
}
