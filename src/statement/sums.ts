// The flags that give the sums.
import { marginsOfFile, marginsOfText } from "../formats/margins.js";
import { nameOf, underFlag } from "../formats/named.js";
import type { Reading } from "../formats/reading.js";
import { InputError, unlessRefused } from "../model/errors.js";
import { printable } from "../model/labels.js";
import { sumsKey } from "../model/flags.js";
import { parseTolerance } from "../model/number-text.js";
import { cure, flag, say } from "../model/phrase.js";
import { rangeOf } from "../model/polytope.js";
import { marginToDocument } from "../model/problem-document.js";
import type { BothSides, Margin, Problem, Side } from "../model/problem.js";
import { negative, plus } from "../model/rational.js";
import { rescaledMargins } from "../model/rescale.js";

export function sumsOfFlag(sides: BothSides<Side>, side: "left" | "right", reading: Reading) {
  const value = reading[sumsKey[side]];
  if (value === undefined) return undefined;
  return underFlag(sumsKey[side], reading, (ofFlag) =>
    typeof value === "string"
      ? marginsOfText(value, sides[side], side, ofFlag)
      : marginsOfFile(value, sides[side], side, ofFlag),
  );
}

/**
 * Beside a table with decimal commas, a sum of 1.500 may be 1.5 or 1500 in a file that does not show
 * which. Unless a flag has settled that, it stays 1.5, as programs write it, only where 1500 would
 * leave the two sides' totals apart.
 */
export function refuseThousands(problem: Problem, reading: Reading): void {
  const withComma = { ...reading, decimal: ",", decimalIsSure: true, onNote: () => undefined };
  const other = { ...problem.margins };
  let refusal: InputError | undefined;
  for (const side of ["left", "right"] as const) {
    const source = reading[sumsKey[side]];
    if (typeof source !== "object") continue;
    other[side] = unlessRefused(() => sumsOfFlag(problem, side, withComma)) ?? other[side];
    const [taken, rival] = [problem.margins, other].map((margins) =>
      margins[side].map((margin) => `${marginToDocument(margin)}`.replace(",", ":")),
    );
    const at = taken.findIndex((text, index) => text !== rival[index]);
    if (at < 0) continue;
    const [points, commas] = [".", ","].map((otherDecimal) => cure({ otherDecimal }));
    refusal ??= new InputError(
      say`${printable(nameOf(source))}: a sum could be ${taken[at]} or ${rival[at]}; pass ${points} if this file has decimal points, or ${commas} if commas`,
    );
  }
  const isLoose = reading.rescaleMargins || reading.sumSlack !== undefined;
  if (refusal && (isLoose || !rescaledMargins(other))) throw refusal;
}

/** Each margin widened by the slack at both ends. */
export function slackened(margins: Problem["margins"], reading: Reading): Problem["margins"] {
  const slack = parseTolerance(reading.sumSlack, reading.limits, flag("sumSlack"));
  if (!slack || slack.num === 0n) return margins;
  const widened = (margin: Margin): Margin => {
    const { least, most } = rangeOf(margin);
    return { least: least && plus(least, negative(slack)), most: most && plus(most, slack) };
  };
  return { left: margins.left.map(widened), right: margins.right.map(widened) };
}
