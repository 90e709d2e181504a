// Says in plain words why a polytope is empty.
import { plainMargins } from "./plain.js";
import type { InfeasibleCertificate } from "./certificate.js";
import { counted, labelOrIndex, sideNoun } from "./labels.js";
import { exactDecimalText, shortText } from "./number-text.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "./problem.js";
import { negative, plus, total } from "./rational.js";

const namesShown = 8;

/** Margins are typed as decimals, so `100.5` reads better than `201/2`. */
function amount(value: Rational): string {
  const decimal = value.den < 1n << 128n ? exactDecimalText(value) : undefined;
  return decimal !== undefined && decimal.length <= 32 ? decimal : shortText(value);
}

/** One or two sentences, safe for a terminal, on a certificate that the checker has accepted. */
export function explainInfeasible(problem: Problem, certificate: InfeasibleCertificate): string {
  const [rows, columns] = [total(plainMargins(problem).left), total(plainMargins(problem).right)];
  const difference = plus(rows, negative(columns));
  if (difference.num === 0n) return shortage(problem, certificate);
  const size = amount(difference.num < 0n ? negative(difference) : difference);
  return (
    `The two sides' totals differ by ${size}: the row sums add up to ${amount(rows)} and the ` +
    `column sums to ${amount(columns)}. Set them with --row-sums and --col-sums, or pass ` +
    `--rescale-margins to scale the column sums to the rows' total.`
  );
}

function shortage(problem: Problem, { side, vertices }: InfeasibleCertificate): string {
  const other = side === "left" ? "right" : "left";
  const neighbours = neighboursOf(problem, side, vertices);
  const margins = plainMargins(problem);
  const sum = (of: typeof side, set: readonly number[]) =>
    amount(total(set.map((vertex) => margins[of][vertex])));
  const names = namesOf(problem, side, vertices);
  const subject = names[0].toUpperCase() + names.slice(1);
  const [needs, has] = vertices.length === 1 ? ["needs", "has"] : ["together need", "have"];
  const demand = `${subject} ${needs} ${sum(side, vertices)}, but ${has}`;
  if (neighbours.length === 0) return `${demand} no edge.`;
  const takers = namesOf(problem, other, neighbours);
  return `${demand} edges only to ${takers}, which can take ${sum(other, neighbours)}.`;
}

function neighboursOf(problem: Problem, side: "left" | "right", set: readonly number[]): number[] {
  const [near, far] = side === "left" ? [leftEnd, rightEnd] : [rightEnd, leftEnd];
  const inSet = new Uint8Array(problem[side].count);
  for (const vertex of set) inSet[vertex] = 1;
  const reached = new Uint8Array(problem[side === "left" ? "right" : "left"].count);
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    if (inSet[near(problem, edge)]) reached[far(problem, edge)] = 1;
  }
  return [...reached.keys()].filter((vertex) => reached[vertex]);
}

/** `rows "a", "b" and "c"`, or `rows 0, 1, … and 92 more rows`. */
function namesOf(problem: Problem, side: "left" | "right", set: readonly number[]): string {
  const names = set.slice(0, namesShown).map((vertex) => labelOrIndex(problem[side], vertex));
  if (set.length === 1) return `${sideNoun[side]} ${names[0]}`;
  const rest = set.length - namesShown;
  const last = rest > 0 ? counted(rest, "other") : names.pop();
  return `${sideNoun[side]}s ${names.join(", ")} and ${last}`;
}
