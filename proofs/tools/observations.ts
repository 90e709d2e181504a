// Calls that are made twice, in JavaScript and as Coq terms, for compare.ts. The kernel's inputs
// are whatever the fuzzer hands to the checker: right answers, tampered ones and malformed ones.
import { checkCertificate, defaultTolerance } from "../../src/certify/check.js";
import { claimOf, instanceOf, kernelAccepts } from "../../src/certify/kernel-call.js";
import { squaredDistance } from "../../src/certify/kernel/distance.js";
import { dualityGap } from "../../src/certify/kernel/duality.js";
import { isInstance, isPoint, isPotential } from "../../src/certify/kernel/input.js";
import type { Instance, Point, Potential } from "../../src/certify/kernel/input.js";
import { deriveSeed, diceOf } from "../../src/fuzz/dice.js";
import { drawProblem } from "../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../src/fuzz/generators/options.js";
import { builtInSubjects, examine } from "../../src/fuzz/properties/index.js";
import type { Certificate } from "../../src/model/certificate.js";
import type { Problem, Rational } from "../../src/model/problem.js";
import * as probes from "./probes/probes.js";

export interface Observation {
  readonly kind: string;
  /** Of type `option bool`. */
  readonly term: string;
  readonly expected: "Some true" | "Some false" | "None";
}

type Call = readonly [problem: Problem, certificate: Certificate, tolerance: Rational];

/** Coq computes on lists of bits, and would take minutes over the fuzzer's longest numbers. */
const LONGEST_TERM = 6000;
const CALLS_OF_A_KIND_PER_PROBLEM = 2;
const noMeter = () => {};

const integer = (n: bigint | number) =>
  n < 0 ? `(-0x${(-n).toString(16)})` : `0x${n.toString(16)}`;
const list = <T>(items: Iterable<T>, show: (item: T) => string) =>
  `[${Array.from(items, show).join("; ")}]`;
const integers = (items: Iterable<number>) => `(array_of ${list(items, integer)})`;
const rational = ({ num, den }: Rational) => `(${integer(num)} # ${integer(den)})`;
const rationals = (items: readonly Rational[]) => `(array_of ${list(items, rational)})`;
const point = (x: Point) => `(Build_Point' ${integers(x.edges)} ${rationals(x.values)})`;
const potential = (rho: Potential) =>
  `(Build_Potential' ${rationals(rho.left)} ${rationals(rho.right)})`;
const target = ({ target: { coefficient, unit, units } }: Instance) =>
  `(Build_Target' (int64s ${list(coefficient, integer)}) ${integers(unit)} ${rationals(units)})`;

function instance(given: Instance): string {
  const sides = [given.left, given.right].map(
    ({ margins, ends }) => `(Build_Side' ${rationals(margins)} ${integers(ends)})`,
  );
  return `(Build_Instance' ${given.complete} ${sides.join(" ")} ${target(given)})`;
}

function verdictTerm([problem, certificate, tolerance]: Call): string {
  const given = instance(instanceOf(problem));
  if (certificate.claim === "infeasible") {
    const { side, vertices } = certificate;
    return `acceptsInfeasible' ${given} ${side === "left"} ${integers(vertices)} tt`;
  }
  const { x, rho, statesDistance, squaredDistance: stated } = claimOf(certificate);
  const claim = `(Build_PointClaim' ${point(x)} ${potential(rho)} ${statesDistance} ${rational(stated)})`;
  return certificate.claim !== "bounded"
    ? `acceptsOptimal' ${given} ${claim} tt`
    : `acceptsBounded' ${given} ${claim} ${rational(certificate.radius)} ${rational(tolerance)} tt`;
}

/** A verdict is one bit. These ask for the very numerator and denominator behind it. */
function valueObservations([problem, certificate]: Call): Observation[] {
  if (certificate.claim !== "bounded") return [];
  const [given, { x, rho }] = [instanceOf(problem), certificate];
  if (!isInstance(given) || !isPoint(given, x) || !isPotential(given, rho)) return [];
  const same = (kind: string, call: string, { num, den }: Rational): Observation => ({
    kind,
    term: `let* r := ${call} tt in Some (andb (Rational'num r =? ${integer(num)}) (Rational'den r =? ${integer(den)}))`,
    expected: "Some true",
  });
  return [
    same(
      "the gap, digit for digit",
      `dualityGap' ${instance(given)} ${point(x)} ${potential(rho)}`,
      dualityGap(given, x, rho, noMeter),
    ),
    same(
      "the distance, digit for digit",
      `squaredDistance' ${target(given)} ${point(x)}`,
      squaredDistance(given.target, x, noMeter),
    ),
  ];
}

function callsOfTheFuzzer(seed: number): Call[] {
  const dice = diceOf(seed);
  const scope = scopeOf({ maxSide: 3, harsh: dice.chance(0.5), rationals: true });
  const calls: Call[] = [];
  examine(drawProblem(dice, scope), seed, {
    ...builtInSubjects,
    checkCertificate(problem, certificate, options) {
      const indices =
        certificate.claim === "infeasible" ? certificate.vertices : certificate.x.edges;
      if (indices.every(Number.isSafeInteger)) {
        calls.push([problem, certificate, options?.tolerance ?? defaultTolerance]);
      }
      return checkCertificate(problem, certificate, options);
    },
  });
  return dice.shuffle(calls);
}

export function kernelObservations(problems: number, seed: number): Observation[] {
  const observations: Observation[] = [];
  for (let index = 0; index < problems; index++) {
    const taken = new Map<string, number>();
    for (const call of callsOfTheFuzzer(deriveSeed(seed, index))) {
      const accepted = kernelAccepts(...call, noMeter);
      const kind = `${call[1].claim}, ${accepted ? "accepted" : "rejected"}`;
      const [term, count] = [verdictTerm(call), taken.get(kind) ?? 0];
      if (term.length > LONGEST_TERM || count === CALLS_OF_A_KIND_PER_PROBLEM) continue;
      taken.set(kind, count + 1);
      observations.push({ kind, term, expected: `Some ${accepted}` });
      if (count === 0) observations.push(...valueObservations(call));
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
