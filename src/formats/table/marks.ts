// The flags that name a decimal mark, and the question that asks for one.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import { cure, flag, say, type Key, type Phrase } from "../../model/phrase.js";
import type { Reading } from "../reading.js";
import { numberIn } from "./cells.js";
import type { DecimalMark } from "./layout.js";

export function markOfFlag(value?: string, key: Key = "decimal"): DecimalMark | undefined {
  if (value === undefined) return undefined;
  if (/^(\.|point|dot|period)$/i.test(value)) return ".";
  if (/^(,|comma)$/i.test(value)) return ",";
  throw new InputError(say`${flag(key)} ${quoted(value)}: give . or ,`);
}

/** The flag that speaks of this very file. */
export const markKeyOf = ({ role }: Reading): Key =>
  role === "problem" ? "decimal" : role === "solution" ? "answerDecimal" : "otherDecimal";

export const passEitherMark = (key: Key): Phrase =>
  say`pass ${cure({ [key]: "." })} for the first or ${cure({ [key]: "," })} for the second`;

export const eitherMark = (cell: string, key: Key): Phrase =>
  say`${quoted(cell)} could be ${numberIn(cell, ".") ?? ""} or ${numberIn(cell, ",") ?? ""}; ${passEitherMark(key)}`;

/** Says what was made of a cell that can be read both ways. */
export function takenAs(cell: string, mark: DecimalMark, key: Key, why: Phrase): Phrase {
  const other = mark === "." ? "," : ".";
  const [taken = "", rival = ""] = [numberIn(cell, mark), numberIn(cell, other)];
  return say`${quoted(cell)} read as ${taken}${why}; if ${rival}, pass ${cure({ [key]: other })}`;
}
