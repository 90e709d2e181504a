// What `solve` and `check` say of a certificate: short however long its numbers are, and in the
// user's own sign.
import type { Verdict } from "../certify/check.js";
import { costFactor, type Costs } from "../statement/problem-flags.js";
import { radiusOf } from "../model/certificate.js";
import type { Certificate, PointCertificate, SparsePoint } from "../model/certificate.js";
import { explainInfeasible } from "../model/infeasible-text.js";
import { aligned, counted } from "../model/labels.js";
import { defaultLimits } from "../model/limits.js";
import { bitLength, decimalText, isExactly, parseNumber } from "../model/number-text.js";
import { rationalText, shortText, toDouble, typedText } from "../model/number-text.js";
import { worded, type Spelling } from "../model/phrase.js";
import { doublesOf, valueAt } from "../model/point.js";
import { featuresOf, slotOf, weightOf, weightsOf } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Problem, Rational } from "../model/problem.js";
import { compare, negative, one, over, reducedIfShort, times } from "../model/rational.js";
import type { Result } from "./job.js";
import { assignedEdges, pairLines, tableLines } from "./point-text.js";

/** A problem from `readProblem` knows whether its costs were gains. */
type Priced = Problem & { readonly costs?: Costs };

type Solved = Pick<Result, "certificate" | "x" | "round" | "spell"> & { readonly problem: Priced };

const longestFraction = 12;

export function sizeText(problem: Problem): string {
  const [rows, columns] = [
    counted(problem.left.count, "row"),
    counted(problem.right.count, "column"),
  ];
  return `${rows}, ${columns}, ${counted(edgeCount(problem), "edge")}`;
}

export function sizeFields(problem: Problem) {
  return { rows: problem.left.count, columns: problem.right.count, edges: edgeCount(problem) };
}

/** The square root to about 15 digits, at any magnitude. */
function roughRoot(value: Rational): Rational {
  const half = BigInt((bitLength(value.num) - bitLength(value.den)) >> 1);
  const scale = half >= 0n ? { num: 1n << half, den: 1n } : { num: 1n, den: 1n << -half };
  const root = Math.sqrt(toDouble(over(value, times(scale, scale))));
  return times(scale, { num: BigInt(Math.round(root * 2 ** 60)), den: 1n << 60n });
}

/** Exactly where that is short, and else to 12 digits. */
function amountText(value: Rational, exactText = shortText): string {
  const [exact, decimal] = [exactText(value), decimalText(value, 12)];
  const isShort = exact.length <= longestFraction || !exact.includes("/");
  if (isShort && !exact.startsWith("≈")) return exact;
  return isExactly(decimal, value) ? decimal : `≈ ${decimal}`;
}

/** Only a value whose double is 0 can be 0, so a large support needs no bigint for each edge. */
function supportOf(x: SparsePoint): number {
  const doubles = doublesOf(x);
  let count = 0;
  for (let at = 0; at < doubles.length; at++) {
    count += Number(doubles[at] !== 0 || valueAt(x, at).num !== 0n);
  }
  return count;
}

const inUsersSign = ({ costs }: Priced, cost: Rational) =>
  costs?.maximise ? negative(cost) : cost;

function isWeighted(problem: Problem): boolean {
  const { numerator, denominator } = weightsOf(problem);
  if (numerator.unit.length !== 1 || denominator.unit.length !== 1) return true;
  return compare(weightOf(problem, 0), one) !== 0;
}

/** What x costs or gains. Only a cheapest plan's certificate says so, and doubles do for the others. */
export function costFact(problem: Priced, certificate: PointCertificate): string[][] {
  const name = problem.costs?.maximise ? "total gain" : "total cost";
  if (certificate.claim === "cheapest") {
    const { cost } = certificate;
    return cost ? [[name, amountText(inUsersSign(problem, cost), typedText)]] : [];
  }
  if (!problem.costs && !featuresOf(problem).includes("costs")) return [];
  const [{ x }, prices] = [certificate, "cost" in problem ? problem.cost : problem.target];
  const priceAt = (at: number) => prices.approximate[slotOf(prices, x.edges[at])];
  const sum = doublesOf(x).reduce((sum, value, at) => sum + value * priceAt(at), 0);
  const cost = problem.costs ? sum / toDouble(costFactor(problem.costs)) : sum;
  return Number.isFinite(cost) ? [[name, `≈ ${Number(cost.toPrecision(9))}`]] : [];
}

/** Σ w(x − a)² in doubles, for a certificate that does not state it. */
function roughSquaredDistance(problem: Problem, x: SparsePoint): number {
  const [target, values] = [problem.target.approximate, doublesOf(x)];
  const { numerator: top, denominator: bottom } = weightsOf(problem);
  let sum = 0;
  for (let edge = 0, at = 0; edge < target.length; edge++) {
    const change = (x.edges[at] === edge ? values[at++] : 0) - target[edge];
    const weight = top.approximate[slotOf(top, edge)] / bottom.approximate[slotOf(bottom, edge)];
    sum += weight * change * change;
  }
  return sum;
}

/** Σ |a|(z ln z − z + 1) with z = x/a, in doubles. */
function roughDivergence({ target }: Problem, x: SparsePoint): number {
  const values = doublesOf(x);
  let sum = 0;
  for (let edge = 0, at = 0; edge < target.approximate.length; edge++) {
    const seed = Math.abs(target.approximate[edge]);
    const value = Math.abs(x.edges[at] === edge ? values[at++] : 0);
    // Near z = 1 the terms all but cancel, and log1p keeps what is left.
    const isNear = Math.abs(value - seed) < seed / 2;
    const log = isNear ? Math.log1p((value - seed) / seed) : Math.log(value) - Math.log(seed);
    sum += value === 0 ? seed : Math.max(0, value * log - (value - seed));
  }
  return sum;
}

const roughFact = (name: string, value: number) =>
  Number.isFinite(value) ? [[name, `≈ ${Number(value.toPrecision(6))}`]] : [];

function distanceFacts(
  problem: Priced,
  { claim, squaredDistance, x }: PointCertificate,
): string[][] {
  if (claim === "cheapest") return [];
  if (claim === "within") {
    return problem.costs ? [] : roughFact("divergence", roughDivergence(problem, x));
  }
  const name = isWeighted(problem) ? "distance, weighted" : "distance";
  if (squaredDistance) {
    return [
      [`squared ${name}`, amountText(squaredDistance)],
      [name, decimalText(roughRoot(squaredDistance), 12)],
    ];
  }
  return roughFact(name, Math.sqrt(roughSquaredDistance(problem, x)));
}

/** Each a name and a value. */
export function factPairs(problem: Priced, certificate: PointCertificate): string[][] {
  return [
    ["problem", sizeText(problem)],
    ...costFact(problem, certificate),
    ...distanceFacts(problem, certificate),
    ["support", counted(supportOf(certificate.x), "edge")],
  ];
}

export function meaningOf(certificate: Certificate, problem?: Priced): string {
  if (certificate.claim === "infeasible") return "the polytope is empty";
  if (certificate.claim === "cheapest") {
    return `no plan ${problem?.costs?.maximise ? "gains more" : "costs less"} than x`;
  }
  if (certificate.claim === "optimal") return "x is exactly the nearest point";
  const radius = radiusText(certificate.radius);
  return certificate.claim === "within"
    ? `x is in the polytope, and each entry is within ${radius} of the scaling`
    : `x is in the polytope, within ${radius} of the nearest point`;
}

/** Three digits, never rounded down, so that the sentence stays true. */
export function radiusText(radius: Rational): string {
  const text = decimalText(radius, 3);
  const shown = parseNumber(text, "the radius", { ...defaultLimits, exponent: Infinity });
  if (shown.num * radius.den >= radius.num * shown.den) return text;
  return decimalText(times(radius, { num: 1005n, den: 1000n }), 3);
}

/** The certificate must have been accepted. */
function detailLines(
  problem: Priced,
  certificate: Certificate,
  spell?: Spelling,
  more: string[][] = [],
): string[] {
  if (certificate.claim !== "infeasible")
    return aligned([...factPairs(problem, certificate), ...more]);
  return [`problem  ${sizeText(problem)}`, worded(explainInfeasible(problem, certificate), spell)];
}

/** The headline, and the facts under it. */
export function solveFacts({ problem, certificate, round, spell }: Solved): string[] {
  const rounding = round && [["rounded", `to multiples of ${typedText(round)}, keeping every sum`]];
  return [
    `${certificate.claim}: ${meaningOf(certificate, problem)} (certificate checked)`,
    ...detailLines(problem, certificate, spell, rounding),
  ];
}

function pairsOf({ problem, certificate, x }: Solved): number[] | undefined {
  return x && certificate.claim === "cheapest" ? assignedEdges(problem, x) : undefined;
}

export function solveText(solved: Solved): string {
  const { problem, certificate, x, round, spell } = solved;
  const pairs = pairsOf(solved);
  const name = `${round ? "rounded " : ""}${certificate.claim === "optimal" ? "x*" : "x"}`;
  const point = pairs
    ? pairLines(problem, pairs, (cost) => inUsersSign(problem, cost), spell)
    : ((x && tableLines(problem, x, name, round !== undefined)) ?? []);
  return [...solveFacts(solved), ...(point.length > 0 ? ["", ...point] : [])].join("\n");
}

const exactly = (value: Rational) => rationalText(reducedIfShort(value));

/** What --json says of an accepted certificate. */
export function certificateFields(
  problem: Priced,
  certificate: Certificate,
  spell?: Spelling,
): object {
  const head = { claim: certificate.claim, ...sizeFields(problem) };
  if (certificate.claim === "infeasible") {
    const { side, vertices, others } = certificate;
    return {
      ...head,
      side,
      vertices,
      others,
      reason: worded(explainInfeasible(problem, certificate), spell),
    };
  }
  const [{ squaredDistance, x }, radius] = [certificate, radiusOf(certificate)];
  const cost = certificate.claim === "cheapest" ? certificate.cost : undefined;
  return {
    ...head,
    support: supportOf(x),
    cost: cost && exactly(inUsersSign(problem, cost)),
    squaredDistance: squaredDistance && exactly(squaredDistance),
    distance: squaredDistance && toDouble(roughRoot(squaredDistance)),
    radius: radius && exactly(radius),
  };
}

/** What `solve --json` says. An assignment's pairs are labels, or else indices from 0. */
export function solveFields(solved: Solved): object {
  const { problem } = solved;
  const end = (side: "left" | "right", index: number) => problem[side].labels?.[index] ?? index;
  return {
    ...certificateFields(problem, solved.certificate),
    round: solved.round && exactly(solved.round),
    pairs: pairsOf(solved)?.map((edge) => [
      end("left", leftEnd(problem, edge)),
      end("right", rightEnd(problem, edge)),
    ]),
  };
}

export function verdictText(
  problem: Priced,
  certificate: Certificate,
  verdict: Verdict,
  spell?: Spelling,
): string {
  if (verdict.valid) {
    const headline = `VERIFIED ${verdict.claim}: ${meaningOf(certificate, problem)}`;
    return [headline, ...detailLines(problem, certificate, spell)].join("\n");
  }
  const { meaning, faults, hints } = rejectionOf(certificate, verdict);
  return [`REJECTED: ${meaning}`, ...faults.map((fault) => `  ${fault}`), ...hints].join("\n");
}

export function rejectionOf(
  { claim }: Certificate,
  { violations, omitted, hint }: Verdict & { valid: false },
) {
  const faults = violations.map(({ condition, message }) => `${condition}: ${message}`);
  if (omitted > 0) faults.push(`and ${counted(omitted, "more violation")}`);
  const meaning = `the certificate does not prove its claim "${claim}"`;
  return { meaning, faults, hints: hint === undefined ? [] : [hint] };
}
