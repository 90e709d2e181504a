// What `solve` and `check` say of a certificate: short however long its numbers are. Free of Node.
import type { Verdict } from "../certify/check.js";
import type { Certificate, PointCertificate, ListedPoint } from "../model/certificate.js";
import { explainInfeasible } from "../model/infeasible-text.js";
import { aligned, counted, printable } from "../model/labels.js";
import {
  bitLength,
  decimalText,
  parseNumber,
  rationalText,
  shortText,
  toDouble,
} from "../model/number-text.js";
import { defaultLimits } from "../model/limits.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Problem, Rational, Side } from "../model/problem.js";
import { over, reducedIfShort, times } from "../model/rational.js";

const largestSideShown = 12;
const widestTable = 100;
const longestLabel = 16;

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

const isShort = (value: Rational) => !shortText(value).startsWith("≈");

const supportOf = (x: ListedPoint) => x.values.filter(({ num }) => num !== 0n).length;

function namesOf({ count, labels }: Side): string[] {
  return Array.from({ length: count }, (_, index) => {
    const label = printable(labels?.[index] ?? `${index}`);
    return label.length > longestLabel ? `${label.slice(0, longestLabel - 1)}…` : label;
  });
}

/** x as a table, with a dot where there is no edge, and parallel edges as a sum. */
function tableOf(problem: Problem, x: ListedPoint, text: (value: Rational) => string): string[] {
  const values = new Map(x.edges.map((edge, place) => [edge, text(x.values[place])]));
  const columns = namesOf(problem.right);
  const cells = namesOf(problem.left).map((name) => [name, ...columns.map(() => ".")]);
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const [row, column] = [cells[leftEnd(problem, edge)], 1 + rightEnd(problem, edge)];
    const value = values.get(edge) ?? "0";
    row[column] = row[column] === "." ? value : `${row[column]} + ${value}`;
  }
  return aligned([["", ...columns], ...cells], "padStart");
}

/** x in fractions if they are short, else in decimals, and not at all if it is large. */
function pointLines(problem: Problem, { claim, x }: PointCertificate): string[] {
  const { rows, columns, edges } = sizeFields(problem);
  if (edges === 0 || Math.max(rows, columns) > largestSideShown) return [];
  if (edges > largestSideShown ** 2) return [];
  const fits = (lines: string[]) => lines.every((line) => line.length <= widestTable);
  const name = claim === "optimal" ? "x*" : "x";
  const exact = tableOf(problem, x, shortText);
  if (x.values.every(isShort) && fits(exact)) return ["", `${name} =`, ...exact];
  const rounded = tableOf(problem, x, (value) => decimalText(value, 6));
  return fits(rounded) ? ["", `${name} ≈`, ...rounded] : [];
}

/** Each a name and a value. */
export function factPairs(problem: Problem, certificate: PointCertificate): string[][] {
  const { squaredDistance, x } = certificate;
  const facts = [["problem", sizeText(problem)]];
  if (squaredDistance) {
    const rounded = `≈ ${decimalText(squaredDistance, 12)}`;
    facts.push([
      "squared distance",
      isShort(squaredDistance) ? shortText(squaredDistance) : rounded,
    ]);
    facts.push(["distance", decimalText(roughRoot(squaredDistance), 12)]);
  }
  facts.push(["support", counted(supportOf(x), "edge")]);
  return facts;
}

export function meaningOf(certificate: Certificate): string {
  if (certificate.claim === "infeasible") return "the polytope is empty";
  if (certificate.claim === "cheapest") return "no point of the polytope costs less than x";
  if (certificate.claim === "optimal") return "x is exactly the nearest point";
  return `x is in the polytope, within ${radiusText(certificate.radius)} of the nearest point`;
}

/** Three digits, never rounded down, so that the sentence stays true. */
function radiusText(radius: Rational): string {
  const text = decimalText(radius, 3);
  const shown = parseNumber(text, "the radius", { ...defaultLimits, exponent: Infinity });
  if (shown.num * radius.den >= radius.num * shown.den) return text;
  return decimalText(times(radius, { num: 1005n, den: 1000n }), 3);
}

/** The certificate must have been accepted. */
function detailLines(problem: Problem, certificate: Certificate): string[] {
  if (certificate.claim !== "infeasible") return aligned(factPairs(problem, certificate));
  return [`problem  ${sizeText(problem)}`, explainInfeasible(problem, certificate)];
}

export function solveText(problem: Problem, certificate: Certificate): string {
  const { claim } = certificate;
  return [
    `${claim}: ${meaningOf(certificate)} (certificate checked)`,
    ...detailLines(problem, certificate),
    ...(certificate.claim === "infeasible" ? [] : pointLines(problem, certificate)),
  ].join("\n");
}

/** What --json says of an accepted certificate. */
export function certificateFields(problem: Problem, certificate: Certificate): object {
  const head = { claim: certificate.claim, ...sizeFields(problem) };
  if (certificate.claim === "infeasible") {
    const { side, vertices } = certificate;
    return { ...head, side, vertices, reason: explainInfeasible(problem, certificate) };
  }
  const exactly = (value: Rational) => rationalText(reducedIfShort(value));
  const { squaredDistance, x } = certificate;
  return {
    ...head,
    support: supportOf(x),
    squaredDistance: squaredDistance && exactly(squaredDistance),
    distance: squaredDistance && toDouble(roughRoot(squaredDistance)),
    radius: certificate.claim === "bounded" ? exactly(certificate.radius) : undefined,
  };
}

export function verdictText(problem: Problem, certificate: Certificate, verdict: Verdict): string {
  if (verdict.valid) {
    const headline = `VERIFIED ${verdict.claim}: ${meaningOf(certificate)}`;
    return [headline, ...detailLines(problem, certificate)].join("\n");
  }
  const { violations, omitted } = verdict;
  return [
    `REJECTED: the certificate does not prove its claim "${certificate.claim}"`,
    ...violations.map(({ condition, message }) => `  ${condition}: ${message}`),
    ...(omitted > 0 ? [`  and ${counted(omitted, "more violation")}`] : []),
  ].join("\n");
}
