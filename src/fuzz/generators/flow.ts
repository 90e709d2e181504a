// A point of the polytope by shortest augmenting paths. The shrinker uses it to remove a vertex or an
// edge together with its share of the margins, and must not lean on the solvers under test.
//
// One more node, the root, feeds the rows and drains the columns, so that a margin bounds an arc like
// any other. Every arc starts within its bounds, and paths carry what a node has too much of.
import type Fraction from "fraction.js";
import { range } from "../dice.js";
import { smallest, ZERO, type Draft } from "../draft.js";
import { clamped, type Interval } from "../interval.js";

export interface Flow {
  /** One amount an edge, within its bounds. */
  readonly x: readonly Fraction[];
  /** Whether its sums meet every margin. If not, no point's do. */
  readonly feasible: boolean;
}

interface Arc {
  readonly from: number;
  readonly to: number;
  readonly bounds: Interval;
  amount: Fraction;
}

interface Step {
  readonly arc: Arc;
  readonly forwards: boolean;
}

/** How much more the step can carry, or null for no end. */
function roomOn({ arc: { bounds, amount }, forwards }: Step): Fraction | null {
  return forwards
    ? bounds.most && bounds.most.sub(amount)
    : bounds.least && amount.sub(bounds.least);
}

export function maximumFlow({ edges, margins }: Draft): Flow {
  const firstColumn = margins.left.length;
  const root = firstColumn + margins.right.length;
  const arcOf = (from: number, to: number, bounds: Interval): Arc => ({
    from,
    to,
    bounds,
    amount: clamped(bounds, ZERO),
  });
  const arcs = [
    ...edges.map(({ left, right, bounds }) => arcOf(left, firstColumn + right, bounds)),
    ...margins.left.map((margin, row) => arcOf(root, row, margin)),
    ...margins.right.map((margin, column) => arcOf(firstColumn + column, root, margin)),
  ];
  const excess = range(root + 1).map(() => ZERO);
  const steps: Step[][] = excess.map(() => []);
  for (const arc of arcs) {
    excess[arc.from] = excess[arc.from].sub(arc.amount);
    excess[arc.to] = excess[arc.to].add(arc.amount);
    steps[arc.from].push({ arc, forwards: true });
    steps[arc.to].push({ arc, forwards: false });
  }

  /** From a node with too much to one with too little. */
  const augmentingPath = () => {
    const starts = range(root + 1).filter((node) => excess[node].gt(ZERO));
    const reached = new Map(starts.map((start) => [start, { start, path: [] as Step[] }]));
    for (const [node, { start, path }] of reached) {
      if (excess[node].lt(ZERO)) return { start, path, end: node };
      for (const step of steps[node]) {
        const next = step.forwards ? step.arc.to : step.arc.from;
        if (reached.has(next) || roomOn(step)?.n === 0n) continue;
        reached.set(next, { start, path: [...path, step] });
      }
    }
    return undefined;
  };

  for (let found = augmentingPath(); found; found = augmentingPath()) {
    const { start, path, end } = found;
    const rooms = path.map(roomOn).filter((room) => room !== null);
    const carried = smallest([excess[start], excess[end].neg(), ...rooms]);
    for (const { arc, forwards } of path) {
      arc.amount = forwards ? arc.amount.add(carried) : arc.amount.sub(carried);
    }
    excess[start] = excess[start].sub(carried);
    excess[end] = excess[end].add(carried);
  }
  return { x: edges.map((_, e) => arcs[e].amount), feasible: excess.every(({ n }) => n === 0n) };
}
