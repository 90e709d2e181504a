// A short certificate can ask for hours of arithmetic: a sum over unrelated denominators grows with
// every term, and one long ρ is used again on every edge of its vertex. The kernel reports such
// arithmetic as it goes, and this meter ends the check when there has been too much. Work is
// counted in products of two 64-bit words, so the same input always gets the same answer.
import { rangeOf, weightsOf } from "../../model/polytope.js";
import type { Certificate, PointCertificate, SparsePoint } from "../../model/certificate.js";
import { pastLimit, type Limits } from "../../model/limits.js";
import type { Problem } from "../../model/problem.js";
import type { Solution } from "../../model/solution.js";
import { LONG, type Meter } from "../kernel/arithmetic/rational.js";

/** What any operation on bigints costs, however short they are. */
const OVERHEAD = 16;
/** V8 multiplies by Karatsuba's method from this many words on. */
const KARATSUBA_WORDS = 34;
/** Around this many words, numbers outgrow the cache and each word costs twice as much. */
const CACHE_WORDS = 20_000;
/** Work that is free for each word of input, so that honest certificates of any size pass. */
const ALLOWANCE_PER_WORD = 400;

export function workMeter(
  problem: Problem,
  certificate: Certificate,
  limits: Limits,
  answer?: Solution,
): Meter {
  let left = limits.denominatorWork;
  // Measuring the input takes a pass over it, which few checks need.
  let allowanceGranted = false;
  return (first, second) => {
    if (first < LONG && second < LONG) return;
    left -= productCost(wordsOf(first), wordsOf(second));
    if (left < 0 && !allowanceGranted) {
      allowanceGranted = true;
      left += ALLOWANCE_PER_WORD * inputWords(problem, certificate, answer);
    }
    if (left < 0) {
      throw pastLimit(limits, "denominatorWork", "the denominators demand too much arithmetic");
    }
  };
}

function productCost(first: number, second: number): number {
  const [short, long] = [Math.min(first, second), Math.max(first, second)];
  const passes = Math.min(short, KARATSUBA_WORDS * (short / KARATSUBA_WORDS) ** Math.log2(1.5));
  return OVERHEAD + long * passes * (1 + long / CACHE_WORDS);
}

/** A fraction counts by its shorter half, since `1e-5000` is long in memory but not in a file. */
function inputWords(problem: Problem, certificate: Certificate, answer?: Solution): number {
  const [{ target, lower, upper, margins }, weights] = [problem, weightsOf(problem)];
  const ranges = [...margins.left, ...margins.right].map(rangeOf);
  // An exact margin is both of its ends, and counts once.
  const ends = ranges.flatMap(({ least, most }) => [...new Set([least, most])]);
  const lists = [target.units, ends.filter((end) => end !== null)];
  // Each entry of these may bring a term of its own into a sum.
  const edgeData = [weights.numerator, weights.denominator, lower.values, upper.values];
  if ("cost" in problem) edgeData.push(problem.cost);
  const vectors = edgeData.filter(({ unit }) => unit.length > 1);
  if (certificate.claim !== "infeasible") {
    const { x, rho }: { x: SparsePoint; rho: PointCertificate["rho"] } = certificate;
    lists.push(rho.left, rho.right);
    if ("units" in x.values) vectors.push(x.values);
    else lists.push(x.values);
  }
  if (answer?.kind === "point") vectors.push(answer.x);
  let words = 0;
  for (const { unit, units } of vectors) {
    words += unit.length;
    lists.push(units);
  }
  for (const list of lists) {
    for (const { num, den } of list) words += 1 + Math.min(wordsOf(num), wordsOf(den));
  }
  return words;
}

// Lengths a quarter apart, each with ±2^(64 × length), made when first needed. JavaScript cannot
// ask a bigint for its length, but compares two of different lengths at once.
const rungs: { readonly words: number; readonly above: bigint; readonly below: bigint }[] = [];

function rung(at: number) {
  if (at === rungs.length) {
    const words = at === 0 ? 1 : Math.ceil(1.25 * rungs[at - 1].words);
    const above = 1n << BigInt(64 * words);
    rungs.push({ words, above, below: -above });
  }
  return rungs[at];
}

/** The 64-bit words of n, rounded up by at most a quarter and one. */
export function wordsOf(n: bigint): number {
  let at = 0;
  while (n >= rung(at).above || n <= rungs[at].below) at++;
  return rungs[at].words;
}
