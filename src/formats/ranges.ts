// A margin that is a range, as text: `1:3`, `:1`, `2:` or `free`.
import { marginBetween } from "../model/margins.js";
import type { NumberParser } from "../model/number-text.js";
import type { Margin } from "../model/problem.js";
import { Gap, nonFiniteGap } from "../model/vector-builder.js";

export type Ends = readonly [least: string, most: string];

/** The text on each side of the colon, or undefined if this has not the form of a range. */
export function rangeEnds(text: string): Ends | undefined {
  if (/^free$/i.test(text)) return ["", ""];
  const [least, most, ...more] = text.split(":", 3).map((end) => end.trim());
  return most === undefined || more.length > 0 || least + most === "" ? undefined : [least, most];
}

/** Each end is number text, the infinity on its own side, or empty. Its errors name no place. */
export function rangeOfEnds(ends: Ends, parser: NumberParser): Margin {
  const [least, most] = [Gap.minusInf, Gap.plusInf].map((infinity, at) =>
    ends[at] === "" || nonFiniteGap(ends[at]) === infinity ? null : parser.parse(ends[at]),
  );
  return marginBetween(least, most);
}
