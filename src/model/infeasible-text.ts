// Says in plain words why a polytope is empty. A certificate names vertices S of one side and T of the
// other, with
//
//     least(S)  >  most(T) − lower(edges of T that miss S) + upper(edges of S that miss T),
//
// so S needs more than it can place. Totals that cannot meet are the commonest case, and come first.
import type { InfeasibleCertificate } from "./certificate.js";
import { entryOf, isZeroAt, signAt } from "./exact-vector.js";
import { sumsKey } from "./flags.js";
import { cellName, counted, labelOrIndex, sideNoun } from "./labels.js";
import { textsApart, typedText } from "./number-text.js";
import { cure, flag, ifOffered, say, term, type Phrase } from "./phrase.js";
import { exactSum, isSeeded, rangeOf, slotOf } from "./polytope.js";
import { edgeCount, leftEnd, rightEnd } from "./problem.js";
import type { Bounds, Margin, Problem, Range, Rational } from "./problem.js";
import { compare, negative, one, plus, times, total, zero } from "./rational.js";

type SideName = "left" | "right";

const namesShown = 8;
/** A shortfall this many times smaller than the largest margin may come from rounding the margins. */
const slight: Rational = { num: 20n, den: 1n };

const opposite = (side: SideName): SideName => (side === "left" ? "right" : "left");
const minus = (a: Rational, b: Rational): Rational => plus(a, negative(b));
const isExact = (margin: Margin): boolean => exactSum(margin) !== undefined;
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A few sentences, safe for a terminal, on a certificate that the checker has accepted. */
export function explainInfeasible(problem: Problem, certificate: InfeasibleCertificate): Phrase {
  const { text, shortfall } =
    unequalTotals(problem, "left") ??
    unequalTotals(problem, "right") ??
    shortage(problem, certificate);
  const isLarge = (margin: Margin): boolean =>
    Object.values(rangeOf(margin)).some(
      (end: Rational | null) =>
        end && compare(times(shortfall, slight), end.num < 0n ? negative(end) : end) <= 0,
    );
  const isSlight = problem.margins.left.some(isLarge) || problem.margins.right.some(isLarge);
  return isSlight
    ? [text, ifOffered(say` If the sums were rounded, ${slack} for whole numbers.`)]
    : text;
}

const slack = term(
  say`${flag("sumSlack", "D")} lets each miss by D, such as 0.5`,
  say`pass ${cure({ sumSlack: "0.5" })}`,
);
const setThem = say`Set them with ${flag("rowSums")} and ${flag("colSums")}`;
const noEdge = term("no edge", "only empty cells");

interface Explanation {
  readonly text: Phrase;
  readonly shortfall: Rational;
}

/** The total of one end of these margins, or undefined if one of them has no such end. */
function totalOf(margins: readonly Margin[], end: keyof Range): Rational | undefined {
  const ends = margins.map((margin) => rangeOf(margin)[end]);
  return ends.every((value) => value !== null) ? total(ends) : undefined;
}

/** Whether all of `side` needs more than all of the other side can take. */
function unequalTotals({ margins }: Problem, side: SideName): Explanation | undefined {
  const other = opposite(side);
  const [need, room] = [totalOf(margins[side], "least"), totalOf(margins[other], "most")];
  if (!need || !room || compare(need, room) <= 0) return undefined;
  const shortfall = minus(need, room);
  const all = [...margins.left, ...margins.right];
  const [needText, roomText] = textsApart(need, room);
  if (!all.every(isExact)) {
    const text = say`The ${sideNoun[side]} sums add up to at least ${needText}, but the ${sideNoun[other]} sums to at most ${roomText}.${ifOffered(say` ${setThem}.`)}`;
    return { text, shortfall };
  }
  const [rows, columns] = side === "left" ? [needText, roomText] : [roomText, needText];
  const matching = all.every((margin) => compare(exactSum(margin) ?? zero, one) === 0)
    ? say` To use each ${sideNoun[side]} at most once, pass ${cure({ [sumsKey[side]]: "0:1" })}.`
    : "";
  const scaling = say`, or pass ${cure({ rescaleMargins: true })} to scale the column sums to the rows' total`;
  const text = say`The two sides' totals differ by ${typedText(shortfall)}: the row sums add up to ${rows} and the column sums to ${columns}.${ifOffered(say` ${setThem}${ifOffered(scaling)}.`)}${ifOffered(matching)}`;
  return { text, shortfall };
}

function shortage(problem: Problem, certificate: InfeasibleCertificate): Explanation {
  const { side, vertices } = certificate;
  const other = opposite(side);
  const { others, capped, forced } = cutOf(problem, certificate);
  const marginsOf = (of: SideName, set: readonly number[]) =>
    set.map((vertex) => problem.margins[of][vertex]);
  const [needed, allowed] = [marginsOf(side, vertices), marginsOf(other, others)];
  const [need, room] = [totalOf(needed, "least") ?? zero, totalOf(allowed, "most") ?? zero];
  const [upper, lower] = [boundsOn(problem, "upper", capped), boundsOn(problem, "lower", forced)];
  const placed = plus(minus(room, lower.sum), upper.sum);
  const [needText, placedText] = textsApart(need, placed);
  const said = (text: Phrase) => ({ text, shortfall: minus(need, placed) });

  const takers = namesOf(problem, other, others);
  if (vertices.length === 0) {
    const [roomText, lowerText] = textsApart(room, lower.sum);
    const reason = `the lower bounds of ${lower.cells} add up to ${lowerText}${lower.example}`;
    const verb = others.length === 1 ? "has" : "have";
    const empty = say`${verb} ${noEdge}`;
    if (isBySigns(problem, forced, lower.sum, -1)) {
      return said(
        `${capitalised(takers)} can take at most ${roomText}, but ${verb} no negative cell, and scaling keeps every sign.`,
      );
    }
    return said(
      say`${capitalised(takers)} can take at most ${roomText}, but ${forced.length ? reason : empty}.`,
    );
  }
  const [needs, has] = vertices.length === 1 ? ["needs", "has"] : ["together need", "have"];
  const least = needed.every(isExact) ? "" : "at least ";
  const demand = `${capitalised(namesOf(problem, side, vertices))} ${needs} ${least}${needText}, but`;
  if (capped.length === 0 && others.length === 0) return said(say`${demand} ${has} ${noEdge}.`);
  if (capped.length === 0 && lower.sum.num === 0n) {
    return said(
      say`${demand} ${has} ${term("edges only to", "cells only in")} ${takers}, which can take ${placedText}.`,
    );
  }
  const zeros = zerosText(problem, side, capped);
  if (isBySigns(problem, capped, upper.sum, 1) && lower.sum.num === 0n) {
    const cells = others.length
      ? `positive cells only in ${takers}, which can take ${placedText}`
      : "no positive cell";
    return said(say`${demand} ${has} ${cells}.${zeros || " Scaling keeps every sign."}`);
  }
  const capping = `the upper bounds of ${upper.cells}`;
  if (others.length === 0) {
    return said(`${demand} ${capping} add up to ${placedText}${upper.example}.${zeros}`);
  }
  const claimed =
    lower.sum.num === 0n
      ? ""
      : `, of which the lower bounds of ${lower.cells} in other ${sideNoun[side]}s claim ` +
        `${typedText(lower.sum)}${lower.example}`;
  const elsewhere = capped.length
    ? ` In other ${sideNoun[other]}s, ${capping} add up to ${typedText(upper.sum)}${upper.example}.`
    : "";
  return said(
    `${demand} can place only ${placedText}. ` +
      `${capitalised(takers)} can take ${typedText(room)}${claimed}.${elsewhere}${zeros}`,
  );
}

/** Whether these edges' bounds add up to 0 only because no seed among them has this sign. */
function isBySigns(problem: Problem, edges: readonly number[], sum: Rational, sign: 1 | -1) {
  if (!isSeeded(problem) || edges.length === 0 || sum.num !== 0n) return false;
  return edges.every((edge) => signAt(problem.target, edge) !== sign);
}

/** A sentence on the zeros of a seed among these edges, or nothing. */
function zerosText(problem: Problem, side: SideName, edges: readonly number[]): string {
  const zeros = isSeeded(problem) ? edges.filter((edge) => isZeroAt(problem.target, edge)) : [];
  if (zeros.length === 0) return "";
  const [near, far] = [side, opposite(side)].map((of) => {
    const ends = new Set(zeros.map((edge) => (of === "left" ? leftEnd : rightEnd)(problem, edge)));
    return namesOf(
      problem,
      of,
      [...ends].sort((a, b) => a - b),
    );
  });
  return ` Scaling keeps the ${zeros.length === 1 ? "zero" : "zeros"} of ${near} in ${far} at 0; change the sums, or give such a cell a value.`;
}

/** T, the edges of S that miss T, and the edges of T that miss S. */
function cutOf(problem: Problem, { side, vertices, others }: InfeasibleCertificate) {
  const [near, far] = side === "left" ? [leftEnd, rightEnd] : [rightEnd, leftEnd];
  const inS = new Uint8Array(problem[side].count);
  const inT = new Uint8Array(problem[opposite(side)].count);
  for (const vertex of vertices) inS[vertex] = 1;
  for (const vertex of others ?? []) inT[vertex] = 1;
  const count = edgeCount(problem);
  for (let edge = 0; !others && edge < count; edge++) {
    if (inS[near(problem, edge)]) inT[far(problem, edge)] = 1;
  }
  const [capped, forced]: number[][] = [[], []];
  for (let edge = 0; edge < count; edge++) {
    const isInS = inS[near(problem, edge)];
    if (isInS !== inT[far(problem, edge)]) (isInS ? capped : forced).push(edge);
  }
  return { others: [...inT.keys()].filter((vertex) => inT[vertex]), capped, forced };
}

/** The sum of a bound over some edges, and where to look for the largest of them. */
function boundsOn(problem: Problem, key: "lower" | "upper", edges: readonly number[]) {
  const { values }: Bounds = problem[key];
  const byUnit = values.units.map(() => 0n);
  const sizeAt = (edge: number) => Math.abs(values.approximate[slotOf(values, edge)]);
  let largest = edges[0];
  for (const edge of edges) {
    const slot = slotOf(values, edge);
    byUnit[values.unit[slot]] += values.coefficient[slot];
    if (sizeAt(edge) > sizeAt(largest)) largest = edge;
  }
  const sum = total(values.units.map((unit, at) => times(unit, { num: byUnit[at], den: 1n })));
  const cells = counted(edges.length, "cell");
  if (edges.length === 0 || values.unit.length === 1) return { sum, cells, example: "" };
  const place = cellName(problem, leftEnd(problem, largest), rightEnd(problem, largest));
  return { sum, cells, example: ` (${typedText(entryOf(values, largest))} at ${place})` };
}

/** `rows "a", "b" and "c"`, or `rows 0, 1, … and 92 others`. */
function namesOf(problem: Problem, side: SideName, set: readonly number[]): string {
  const names = set.slice(0, namesShown).map((vertex) => labelOrIndex(problem[side], vertex));
  if (set.length === 1) return `${sideNoun[side]} ${names[0]}`;
  const rest = set.length - namesShown;
  const last = rest > 0 ? counted(rest, "other") : names.pop();
  return `${sideNoun[side]}s ${names.join(", ")} and ${last}`;
}
