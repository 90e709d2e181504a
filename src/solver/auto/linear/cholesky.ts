// The Cholesky factorisation of a Laplacian, for the hundreds of solves that lifting needs.
// Vertices go by least degree while the graph is sparse, and the core that is left as a full matrix.
import { doubles, ints } from "../arrays.js";
import { DegreeQueue } from "./degree-queue.js";
import { denseCholesky, rowOffset } from "./dense-cholesky.js";
import { Elimination, type Factorisation, type Pattern } from "./elimination.js";
import type { Laplacian } from "./laplacian.js";

/** A sparse update costs about ten dense ones, so go dense when a vertex sees this share of the rest. */
const DENSE_SHARE = 1 / 12;

/** The weighted edges at one vertex. A neighbour may stand more than once. */
interface Star {
  readonly far: number[];
  readonly weights: number[];
}

export function cholesky(matrix: Laplacian): Factorisation & { pattern(): Pattern } {
  const stars = starsOf(matrix);
  const elimination = new Elimination(matrix);
  const core = eliminateSparse(stars, elimination);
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
  for (let v = 0; v < size; v++) stars.push({ far: [], weights: [] });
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

/** Returns the core. */
function eliminateSparse(stars: Star[], elimination: Elimination): number[] {
  const queue = new DegreeQueue(stars.length);
  stars.forEach((star, v) => queue.set(v, star.far.length));
  const weight = doubles(stars.length);
  const joined = ints(stars.length);
  let update = 0;
  let vertex = queue.pop();
  while (stars[vertex].far.length < DENSE_SHARE * (stars.length - elimination.count - 1)) {
    const neighbours = gather(stars[vertex], weight);
    const pivot = elimination.eliminate(vertex, neighbours, weight);
    for (const w of neighbours) {
      joined[w] = ++update;
      addClique(stars[w], vertex, neighbours, weight, weight[w] / pivot, joined, update);
      queue.set(w, stars[w].far.length);
    }
    for (const w of neighbours) weight[w] = 0;
    vertex = queue.pop();
  }
  const core = [vertex];
  while (elimination.count + core.length < stars.length) core.push(queue.pop());
  return core;
}

function gather({ far, weights }: Star, weight: Float64Array): number[] {
  far.forEach((w, i) => (weight[w] += weights[i]));
  return [...new Set(far)];
}

/** Replaces a star's edges to the eliminated vertex by its share of that vertex's other edges. */
function addClique(
  { far, weights }: Star,
  eliminated: number,
  neighbours: readonly number[],
  weight: Float64Array,
  share: number,
  joined: Int32Array,
  update: number,
): void {
  for (let i = far.length - 1; i >= 0; i--) {
    const w = far[i];
    if (w === eliminated) {
      far[i] = far[far.length - 1];
      weights[i] = weights[far.length - 1];
      far.pop();
      weights.pop();
    } else if (joined[w] !== update) {
      joined[w] = update;
      weights[i] += share * weight[w];
    }
  }
  for (const w of neighbours) {
    if (joined[w] === update) continue;
    far.push(w);
    weights.push(share * weight[w]);
  }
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
      if (place[w] > i) upper[row + place[w]] += stars[v].weights[k];
    });
  });
  return denseCholesky(upper, coreLeak);
}
