// A random graph together with a point on its edges. Taking the point's sums as the margins makes
// the problem feasible by construction.
//
// The vertices fall into blocks, and the point lies inside them. With no edge between blocks the
// graph is disconnected. With edges from earlier rows to later columns it is block triangular: no
// feasible point can use those edges, and a block of one vertex a side is a forced edge.
import type Fraction from "fraction.js";
import type { BothSides } from "../../model/problem.js";
import { range, type Dice } from "../dice.js";
import { bySide, ONE, ZERO } from "../draft.js";
import type { Scope } from "./options.js";
import type { Palette } from "./palette.js";

interface MassedEdge extends BothSides<number> {
  mass: Fraction;
}

/** Its first column and last row lie in different blocks, if there is more than one. */
export interface MassedGraph {
  readonly counts: BothSides<number>;
  readonly edges: readonly MassedEdge[];
}

type Block = BothSides<number[]>;
type Layout = "complete" | "dense" | "sparse" | "band" | "disconnected" | "triangular";

export function drawGraph(dice: Dice, scope: Scope, palette: Palette): MassedGraph {
  const counts = drawCounts(dice, scope);
  if (counts.left * counts.right === 0) return { counts, edges: [] };
  const layout: Layout = scope.complete
    ? "complete"
    : dice.pick([
        "complete",
        "complete",
        "dense",
        "dense",
        "sparse",
        "band",
        "disconnected",
        "triangular",
      ]);
  const split = layout === "disconnected" || layout === "triangular";
  const blocks = drawBlocks(dice, counts, split ? dice.pick([2, 2, 3, counts.left]) : 1);

  const cells = new Map<number, MassedEdge>();
  const edgeAt = (left: number, right: number) => {
    const key = left * counts.right + right;
    const edge = cells.get(key) ?? { left, right, mass: ZERO };
    cells.set(key, edge);
    return edge;
  };
  const scatter = (rows: number[], columns: number[], density: number) =>
    rows.flatMap((u) => columns.filter(() => dice.chance(density)).map((v) => edgeAt(u, v)));

  const sparse = 1 / Math.max(4, counts.right);
  const density = { complete: 1, sparse, band: 0, dense: 0.6, disconnected: 0.7, triangular: 0.7 };
  const inside = blocks.flatMap(({ left, right }) => scatter(left, right, density[layout]));
  const across = (layout === "triangular" ? blocks : []).flatMap((block, b) =>
    blocks.slice(b + 1).flatMap((later) => scatter(block.left, later.right, 0.5)),
  );

  const unit = scope.unitMargins || (counts.left === counts.right && dice.chance(0.5));
  for (const weight of drawWeights(dice, palette)) {
    for (const [u, v] of blocks.flatMap((block) => drawCover(dice, block, layout === "band"))) {
      const edge = edgeAt(u, v);
      edge.mass = edge.mass.add(unit ? weight : palette.amount());
    }
  }
  const edges = [...cells.values()];
  if (!unit) {
    if (dice.chance(0.3)) for (const edge of inside) edge.mass = palette.amount();
    // Barely feasible: the edges between blocks become usable, but only just.
    if (across.length > 0 && dice.chance(0.4)) dice.pick(across).mass = palette.tiny;
    if (dice.chance(0.2)) emptyOneVertex(dice, edges);
  }
  return { counts, edges: scope.parallelEdges && dice.chance(0.25) ? doubled(dice, edges) : edges };
}

function drawCounts(dice: Dice, scope: Scope): BothSides<number> {
  const { minSide, maxSide, square, unitMargins, harsh } = scope;
  const any = () => dice.integer(Math.max(minSide, 1), maxSide);
  // The larger of two draws: small problems are what shrinking is for.
  const count = () => (harsh && minSide === 0 && dice.chance(0.015) ? 0 : Math.max(any(), any()));
  const left = count();
  return { left, right: square || dice.chance(unitMargins ? 0.9 : 0.4) ? left : count() };
}

/** Consecutive runs of rows and columns, none empty; square ones if the graph is square. */
function drawBlocks(dice: Dice, counts: BothSides<number>, wanted: number): Block[] {
  const blocks = Math.min(wanted, counts.left, counts.right);
  const drawCuts = (count: number) => {
    const inner = dice.shuffle(range(count).slice(1)).slice(0, blocks - 1);
    return [0, ...inner.sort((a, b) => a - b), count];
  };
  const left = drawCuts(counts.left);
  const cuts = { left, right: counts.left === counts.right ? left : drawCuts(counts.right) };
  return range(blocks).map((b) =>
    bySide((side) => range(counts[side]).slice(cuts[side][b], cuts[side][b + 1])),
  );
}

/** One to four positive weights that add up to 1. */
function drawWeights(dice: Dice, palette: Palette): Fraction[] {
  const shares = range(dice.integer(0, 3)).map(() => palette.amount().div(4n));
  return [shares.reduce((rest, share) => rest.sub(share), ONE), ...shares];
}

/** Edges that touch every vertex of the block: a perfect matching, if it is square. */
function drawCover(dice: Dice, block: Block, banded: boolean): [number, number][] {
  const columns = banded ? swapNeighbours(dice, block.right) : dice.shuffle(block.right);
  const length = Math.max(block.left.length, columns.length);
  const along = (vertices: number[], i: number) =>
    vertices[Math.floor((i * vertices.length) / length)];
  return range(length).map((i) => [along(block.left, i), along(columns, i)]);
}

function swapNeighbours(dice: Dice, vertices: readonly number[]): number[] {
  const order = [...vertices];
  for (let i = dice.integer(0, 1); i + 1 < order.length; i += 2) {
    if (dice.chance(0.9)) [order[i], order[i + 1]] = [order[i + 1], order[i]];
  }
  return order;
}

/** Makes a margin zero. */
function emptyOneVertex(dice: Dice, edges: readonly MassedEdge[]): void {
  const side = dice.pick(["left", "right"]);
  const vertex = dice.pick(edges)[side];
  for (const edge of edges) if (edge[side] === vertex) edge.mass = ZERO;
}

/** Gives some edges a parallel twin, which takes half of the mass or none. */
function doubled(dice: Dice, edges: readonly MassedEdge[]): MassedEdge[] {
  return edges.flatMap((edge) => {
    if (!dice.chance(0.25)) return [edge];
    const share = dice.pick([ZERO, edge.mass.div(2n)]);
    return [
      { ...edge, mass: edge.mass.sub(share) },
      { ...edge, mass: share },
    ];
  });
}
