// Frank–Karzanov agrees with the reference, and its real trace obeys the paper: (9) to (13) at each
// step, Claims 1 and 2 on the λs, and the Lemma. Iterates are long, so nothing here takes a gcd.
import { InputError } from "../../model/errors.js";
import { parseNumber } from "../../model/number-text.js";
import type { Rational } from "../../model/problem.js";
import { negative, plus, times } from "../../model/rational.js";
import { stepToDocument, TooLargeForFrankKarzanov } from "../../solver/frank-karzanov/index.js";
import type { Step } from "../../solver/frank-karzanov/index.js";
import { isPlain, toRational, type Draft } from "../draft.js";
import { demand, demandAgreement, unlessRefused, type Property } from "./trial.js";

/** Enough for all but the longest numbers on a small graph. A refused problem is skipped. */
const MAX_WORK = 3e6;

const minus = (a: Rational, b: Rational) => plus(a, negative(b));
const atMost = (a: Rational, b: Rational) => a.num * b.den <= b.num * a.den;
const equal = (a: Rational, b: Rational) => a.num * b.den === b.num * a.den;
const ratio = (num: number, den = 1): Rational => ({ num: BigInt(num), den: BigInt(den) });

export const paperHolds: Property = (trial) => {
  const { draft, problem, subjects, dice, answer } = trial;
  if (!trial.small) return false;
  if (!isPlain(draft)) {
    const given = unlessRefused(InputError, () => subjects.solveFrankKarzanov(problem));
    demand(!given, () => "Frank–Karzanov answers a problem that is not the paper's");
    return false;
  }
  const steps: Step[] = [];
  const options = {
    toPaperBound: dice.pick([true, false, undefined, undefined, undefined, undefined]),
    maxWork: dice.chance(0.03) ? dice.pick([0, 1e4]) : MAX_WORK,
    onStep: dice.chance(0.95) ? (step: Step) => void steps.push(step) : undefined,
  };
  const certificate = unlessRefused(TooLargeForFrankKarzanov, () =>
    subjects.solveFrankKarzanov(problem, options),
  );
  if (certificate) demandAgreement(trial, "Frank–Karzanov", certificate);

  if (answer && steps.length > 0) {
    demandClaims(draft, steps);
    const optimum = answer.map(toRational);
    for (const step of steps) demandLemma(step, optimum);
    // These cost more than the step itself, so a few steps stand for a long trace.
    for (const i of new Set([0, dice.integer(0, steps.length - 1), steps.length - 1])) {
      demandMinimumMean(draft, steps[i]);
      if (i > 0) demandCancelled(steps[i - 1], steps[i]);
    }
    const { lambda } = stepToDocument(steps[0]);
    demand(
      equal(parseNumber(lambda, "λ"), steps[0].lambda),
      () => `the trace misprints λ as ${lambda}`,
    );
  }
  return certificate !== undefined;
};

function demandClaims({ edges, margins }: Draft, steps: readonly Step[]): void {
  const [m, n] = [edges.length, margins.left.length + margins.right.length];
  steps.forEach(({ lambda, iteration }, i) => {
    demand(
      i < 1 || atMost(lambda, steps[i - 1].lambda),
      () => `Claim 1 fails: λ rises at iteration ${iteration}`,
    );
    demand(
      i < m || atMost(lambda, times(ratio(2 * n - 1, 2 * n), steps[i - m].lambda)),
      () => `Claim 2 fails: λ falls too little in the ${m} iterations up to ${iteration}`,
    );
  });
}

/** ‖x − x*‖∞ ≤ λ·m. */
function demandLemma({ x, lambda, iteration }: Step, optimum: readonly Rational[]): void {
  const bound = times(lambda, ratio(x.length));
  x.forEach((value, edge) => {
    const error = minus(value, optimum[edge]);
    demand(
      atMost(error, bound) && atMost(negative(error), bound),
      () => `the Lemma fails on edge ${edge} at iteration ${iteration}`,
    );
  });
}

/** (9) on every arc and (10) on the circuit, which together make its mean weight −λ the least. */
function demandMinimumMean({ edges }: Draft, step: Step): void {
  const { x, lambda, potential, circuit, iteration } = step;
  // Δπ − f on an edge's arc from left to right. The arc back, where there is one, has its negative.
  const excess = edges.map(({ left, right, target }, e) =>
    minus(minus(potential.right[right], potential.left[left]), minus(x[e], toRational(target))),
  );
  demand(
    excess.every((d, e) => atMost(d, lambda) && (x[e].num === 0n || atMost(negative(d), lambda))),
    () => `the potential of iteration ${iteration} breaks (9)`,
  );
  const isTightAndJoined = ({ edge, sign }: Step["circuit"][number], i: number) => {
    const next = circuit[(i + 1) % circuit.length];
    const head = sign === 1 ? "right" : "left";
    const joined = next.sign === -sign && edges[next.edge][head] === edges[edge][head];
    return joined && equal(times(ratio(sign), excess[edge]), lambda);
  };
  demand(
    circuit.length > 0 && circuit.every(isTightAndJoined),
    () => `the arcs of iteration ${iteration} are no circuit that meets (10)`,
  );
}

/** (11) to (13): ε is λ capped by the falling edges, and x moves by ε round the circuit. */
function demandCancelled({ x, lambda, epsilon, circuit, iteration }: Step, next: Step): void {
  const caps = [lambda, ...circuit.filter(({ sign }) => sign === -1).map(({ edge }) => x[edge])];
  demand(
    caps.every((cap) => atMost(epsilon, cap)) && caps.some((cap) => equal(epsilon, cap)),
    () => `ε of iteration ${iteration} breaks (11)`,
  );
  const moved = [...x];
  for (const { edge, sign } of circuit)
    moved[edge] = plus(moved[edge], times(ratio(sign), epsilon));
  demand(
    moved.every((value, edge) => equal(value, next.x[edge])),
    () => `the step of iteration ${iteration} breaks (12) or (13)`,
  );
}
