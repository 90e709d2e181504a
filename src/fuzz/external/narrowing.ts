// Many solvers take only some shapes or margins, and fail on the rest by design. This finds the fewest
// options that would have left out every case that failed, and kept some that passed.
import { exactSum } from "../../model/polytope.js";
import type { Problem } from "../../model/problem.js";
import type { ProblemOptions } from "../generators/options.js";

const SWITCHES = ["complete", "square", "unitMargins", "feasible"] as const;

/** Failing on sides below this may be by design. Failing on every side below a larger one is a fault. */
const MOST_MIN_SIDE = 3;

export type Narrowing = Pick<ProblemOptions, (typeof SWITCHES)[number] | "minSide">;

/** The narrowest options that still give a case. */
type Traits = Required<Narrowing>;

export function traitsOf({ left, right, edges, margins }: Problem, feasible: boolean): Traits {
  const sums = [...margins.left, ...margins.right].map(exactSum);
  return {
    complete: edges === "complete",
    square: left.count === right.count,
    unitMargins: sums.every((sum) => sum && sum.num === sum.den),
    feasible,
    minSide: Math.min(left.count, right.count, MOST_MIN_SIDE),
  };
}

const admits = (narrowing: Narrowing, traits: Traits) =>
  SWITCHES.every((name) => !narrowing[name] || traits[name]) &&
  traits.minSide >= (narrowing.minSide ?? 0);

function allNarrowings(): Narrowing[] {
  let all: Narrowing[] = [{}];
  for (let minSide = 1; minSide <= MOST_MIN_SIDE; minSide++) all.push({ minSide });
  for (const name of SWITCHES) all = all.flatMap((one) => [one, { [name]: true, ...one }]);
  return all;
}

/** How the cases of each shape have fared. */
export class Tally {
  private readonly shapes = new Map<string, { traits: Traits; passes: number; failed: boolean }>();

  /** A case tried in shrinking is no fair sample, so only its failure counts. */
  add(traits: Traits, failed: boolean, shrinking: boolean): void {
    const key = JSON.stringify(traits);
    const shape = this.shapes.get(key) ?? { traits, passes: 0, failed };
    shape.failed ||= failed;
    if (!failed && !shrinking) shape.passes++;
    this.shapes.set(key, shape);
  }

  narrowing(): Narrowing | undefined {
    const ranked = allNarrowings().flatMap((narrowing) => {
      const kept = [...this.shapes.values()].filter(({ traits }) => admits(narrowing, traits));
      const passes = kept.reduce((sum, shape) => sum + shape.passes, 0);
      const size = Object.keys(narrowing).length;
      return passes > 0 && !kept.some(({ failed }) => failed) ? [{ narrowing, size, passes }] : [];
    });
    const best = ranked.sort((a, b) => a.size - b.size || b.passes - a.passes).at(0);
    return best?.size ? best.narrowing : undefined;
  }
}

/** @param spell Writes one option as the user would give it. */
export function narrowingText(
  narrowing: Narrowing,
  spell: (name: keyof Narrowing, value: boolean | number) => string,
): string {
  const words: Record<keyof Narrowing, string> = {
    complete: "has missing or unordered edges",
    square: "is not square",
    unitMargins: "has a margin other than 1",
    feasible: "has no solution",
    minSide: `has a side shorter than ${narrowing.minSide}`,
  };
  const given = Object.entries(narrowing) as [keyof Narrowing, boolean | number][];
  return (
    `Every failure is on a problem that ${given.map(([name]) => words[name]).join(", or ")}. ` +
    `If the solver is not meant for those, narrow the cases with ` +
    `${given.map(([name, value]) => spell(name, value)).join(" and ")}.`
  );
}
