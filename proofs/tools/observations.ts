// Calls that are made twice, in JavaScript and as Coq terms, for compare.ts. The kernel's inputs
// are whatever the fuzzer hands to the checker: right answers, tampered ones and malformed ones.
import { checkCertificate, defaultTolerance } from "../../src/certify/check.js";
import { claimOf, instanceOf } from "../../src/certify/kernel-call.js";
import {
  accepts,
  BOUNDED,
  dualityGap,
  INFEASIBLE,
  WITHIN,
} from "../../src/certify/kernel/accept.js";
import type { Certificate } from "../../src/certify/kernel/accept.js";
import { allowedGap } from "../../src/certify/kernel/conditions/gap.js";
import { edgeDrift, gridFor } from "../../src/certify/kernel/conditions/drift.js";
import { estimateOf } from "../../src/certify/kernel/fast/estimate.js";
import { densePoint, valueAt } from "../../src/certify/kernel/input.js";
import type { Rule } from "../../src/certify/kernel/conditions/tolerance.js";
import type { Instance, Point } from "../../src/certify/kernel/input.js";
import { judge, type Answer } from "../../src/certify/kernel/judge.js";
import { vertexSums } from "../../src/certify/kernel/conditions/margins.js";
import { objectiveOf } from "../../src/certify/kernel/conditions/objective.js";
import { ONE, ZERO, type Rational } from "../../src/certify/kernel/arithmetic/rational.js";
import { sifted } from "../../src/certify/kernel/fast/screen.js";
import { deriveSeed, diceOf, type Dice } from "../../src/fuzz/dice.js";
import { drawProblem } from "../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../src/fuzz/generators/options.js";
import { builtInSubjects, examine } from "../../src/fuzz/properties/index.js";
import { vectorOfRationals } from "../../src/model/exact-vector.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import * as probes from "./probes/probes.js";
import { drawScaling } from "./scalings.js";
import * as coq from "./terms.js";
import { integer } from "./terms.js";

export interface Observation {
  readonly kind: string;
  /** Of type `option bool`. */
  readonly term: string;
  readonly expected: "Some true" | "Some false" | "None";
}

interface Call {
  readonly name: string;
  readonly instance: Instance;
  readonly claim: Certificate;
  readonly tolerance: Rational;
}

/** Coq computes on lists of bits, and would take minutes over the fuzzer's longest numbers. */
const LONGEST_TERM = 6000;
const CALLS_OF_A_KIND_PER_PROBLEM = 2;
const noMeter = () => {};

/** A verdict is one bit. These ask for the very numerator and denominator behind it. */
function valueObservations({ instance, claim }: Call): Observation[] {
  if (claim.claim === INFEASIBLE) return [];
  const { x, rho, radius } = claim;
  const same = (kind: string, call: string, { num, den }: Rational): Observation => ({
    kind: `${kind}, digit for digit`,
    term: `let* r := ${call} in Some (andb (Rational'num r =? ${integer(num)}) (Rational'den r =? ${integer(den)}))`,
    expected: "Some true",
  });
  const [given, potential] = [`${coq.instance(instance)} ${coq.point(x)}`, coq.potential(rho)];
  if (claim.claim === WITHIN) {
    const [dense, problem] = [densePoint(instance, x), coq.instance(instance)];
    const [first, size] = [valueAt(dense, 0), coq.rational(radius)];
    const steps = edgeDrift(instance, rho, 0, first, gridFor(instance, radius), noMeter);
    return [
      same(
        "the fixed-width drift",
        `(let* d := densePoint' ${given} in let* e := estimateOf' ${problem} d ${potential} ${size} tt in Some (Estimate'drift e))`,
        estimateOf(instance, dense, rho, radius, noMeter).drift,
      ),
      same(
        "an edge's drift",
        `(let* g := gridFor' ${problem} ${size} in let* n := edgeDrift' ${problem} ${potential} 0 ${coq.rational(first)} g tt in Some (n # 1))`,
        { num: steps, den: 1n },
      ),
    ];
  }
  const objective = same(
    "the objective",
    `objectiveOf' ${given} tt`,
    objectiveOf(instance, x, noMeter),
  );
  if (claim.claim !== BOUNDED) return [objective];
  const [sums, allowed] = [vertexSums(instance, x, noMeter), allowedGap(instance, radius)];
  return [
    objective,
    same(
      "the fixed-width gap",
      `(let* s := sifted' ${given} ${potential} ${coq.rational(radius)} tt in Some (Sifted'gap s))`,
      sifted(instance, x, rho, radius, noMeter).gap,
    ),
    same(
      "the gap",
      `dualityGap' ${given} ${coq.potential(sums)} ${potential} ${coq.rational(allowed)} tt`,
      dualityGap(instance, x, sums, rho, allowed, noMeter),
    ),
  ];
}

/** x itself, or x with a slip of the given size on one edge or off the edges. */
function drawAnswer(dice: Dice, count: number, { edges, values }: Point, slip: Rational): Answer {
  const [coefficient, unit] = [new BigInt64Array(count), new Int32Array(count)];
  values.coefficient.forEach((value, i) => {
    coefficient[edges[i]] = value;
    unit[edges[i]] = values.unit[i];
  });
  if (dice.chance(0.5)) {
    const edge = dice.integer(0, Math.max(0, count - 1));
    coefficient[edge] = dice.pick([-1n, 1n, 3n]);
    unit[edge] = values.units.length;
  }
  return {
    saysInfeasible: dice.chance(0.1),
    isFinite: dice.chance(0.95),
    values: { coefficient, unit, units: [...values.units, slip] },
    strays: dice.chance(0.2) ? [slip] : [],
  };
}

function auditObservation(dice: Dice, { instance, claim }: Call): Observation {
  const sizes = [defaultTolerance, { num: 1n, den: 2n }];
  const [tolerance, rtol, allowance] = [0, 1, 2].map(() => dice.pick([ZERO, ZERO, ...sizes]));
  const answer = drawAnswer(dice, instance.target.unit.length, claim.x, dice.pick(sizes));
  return judged(instance, claim, answer, { tolerance, rtol, allowance });
}

function judged(instance: Instance, claim: Certificate, answer: Answer, rule: Rule): Observation {
  const edges = answer.values.unit.map((_, edge) => edge);
  const witness = { x: { edges, values: answer.values }, rho: claim.rho };
  const verdict = judge(instance, claim, answer, rule, witness, noMeter);
  const given = [coq.instance(instance), coq.certificate(claim), coq.answer(answer)].join(" ");
  return {
    kind: `audits, ${["refused", "pass", "fail", "undecided"][verdict]}`,
    term: `let* r := judge' ${given} ${coq.rule(rule)} ${coq.witness(witness)} tt in Some (r =? ${verdict})`,
    expected: "Some true",
  };
}

function callsOfTheFuzzer(dice: Dice, seed: number): Call[] {
  const kind = dice.pick([
    {},
    { general: true },
    { general: true },
    { cheapest: true, general: true },
  ]);
  const scope = scopeOf({ maxSide: 3, harsh: dice.chance(0.5), rationals: true, ...kind });
  const calls: Call[] = [];
  examine(drawProblem(dice, scope), seed, {
    ...builtInSubjects,
    checkCertificate(problem, certificate, options) {
      calls.push({
        name: certificate.claim,
        instance: instanceOf(problem),
        claim: claimOf(certificate),
        tolerance: options?.tolerance ?? defaultTolerance,
      });
      return checkCertificate(problem, certificate, options);
    },
  });
  return dice.shuffle(calls);
}

function callOfAScaling(dice: Dice): Call {
  const { problem, certificate } = drawScaling(dice);
  const [instance, claim] = [instanceOf(problem), claimOf(certificate)];
  return { name: certificate.claim, instance, claim, tolerance: defaultTolerance };
}

/** Paths that the fuzzer seldom takes: a target beyond the scale, and a cheap plan below a bound. */
function rareObservations(): Observation[] {
  const rho = { left: [ZERO], right: [ZERO, ZERO] };
  const x = { edges: [0], values: [ONE] };
  const margins = { right: [0, 1].map(() => [0, 1]) };
  const values = vectorOfRationals([ONE, { num: -1n, den: 1n }]);
  const answer = { saysInfeasible: false, isFinite: true, values, strays: [] };
  const cases = [
    [{ matrix: [[1e30, 0]], upper: 1, margins }, "bounded"],
    [{ costs: [[0, 5]], margins }, "cheapest"],
  ] as const;
  return cases.map(([problem, claim]) => {
    const certificate = claimOf({ claim, x, rho, radius: defaultTolerance });
    return judged(instanceOf(problemFromDocument(problem)), certificate, answer, {
      tolerance: ZERO,
      rtol: ZERO,
      allowance: ZERO,
    });
  });
}

export function kernelObservations(problems: number, seed: number): Observation[] {
  const observations = rareObservations();
  for (let index = 0; index < problems; index++) {
    const caseSeed = deriveSeed(seed, index);
    const [dice, taken] = [diceOf(caseSeed), new Map<string, number>()];
    for (const call of [...callsOfTheFuzzer(dice, caseSeed), callOfAScaling(dice)]) {
      const { name, instance, claim, tolerance } = call;
      const accepted = accepts(instance, claim, tolerance, noMeter);
      const kind = `${name}, ${accepted ? "accepted" : "rejected"}`;
      const term = `accepts' ${coq.instance(instance)} ${coq.certificate(claim)} ${coq.rational(tolerance)} tt`;
      const count = taken.get(kind) ?? 0;
      if (term.length > LONGEST_TERM || count === CALLS_OF_A_KIND_PER_PROBLEM) continue;
      taken.set(kind, count + 1);
      observations.push({ kind, term, expected: `Some ${accepted}` });
      if (accepted && count === 0) observations.push(...valueObservations(call));
      if (accepted || dice.chance(0.1)) observations.push(auditObservation(dice, call));
    }
  }
  return observations;
}

const isSafe = (n: bigint) => -(2n ** 53n) < n && n < 2n ** 53n;
const isInt64 = (n: bigint) => BigInt.asIntN(64, n) === n;

/** Where each probe stays in exact integers. Everywhere else its translation must be undefined. */
const domains: Partial<Record<string, (a: bigint, b: bigint) => boolean>> = {
  quotient: (_, b) => b !== 0n,
  remainder: (_, b) => b !== 0n,
  numberProduct: (a, b) => [a, b, a * b].every(isSafe),
  numberQuotient: (a, b) => [a, b].every(isSafe) && b !== 0n && a % b === 0n,
  storeInt64: (a, b) => isInt64(a) && isInt64(a + b),
  readAt: (a) => a === 0n || a === 1n,
  storeAt: (a) => a === 0n || a === 1n,
};

export function probeObservations(): Observation[] {
  const values = [-(2n ** 63n), -7n, -1n, 0n, 1n, 2n, 14n, 2n ** 52n, 2n ** 63n - 1n];
  const pairs = values.flatMap((a) => values.map((b) => [a, b] as const));
  return Object.entries(probes).flatMap(([name, probe]) =>
    pairs.map(([a, b]): Observation => {
      const isDefined = domains[name]?.(a, b) ?? true;
      const result = integer(isDefined ? probe(a, b) : 0n);
      return {
        kind: `probes, ${isDefined ? "defined" : "undefined"}`,
        term: `let* r := Probes.${name}' ${integer(a)} ${integer(b)} in Some (r =? ${result})`,
        expected: isDefined ? "Some true" : "None",
      };
    }),
  );
}
