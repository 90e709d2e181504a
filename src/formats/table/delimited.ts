// Delimited text as a table. A file beside a problem is tried with each delimiter that it may have.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import { flag, say } from "../../model/phrase.js";
import type { Reading, Table } from "../reading.js";
import type { CellRange } from "../workbook/address.js";
import { fitsProblem } from "./guess/beside.js";
import { bestDelimiter, mayBeSpaced, rivalsOf } from "./guess/delimiter.js";
import { readTable } from "./index.js";
import { markKeyOf, passEitherMark } from "./marks.js";
import { cropped } from "./part.js";
import { delimiterNames, TextGrid } from "./text-grid.js";

export function readDelimited(whole: string, reading: Reading, range?: CellRange): Table {
  // Excel's way to declare the delimiter.
  const declared = /^"?sep=([^"\n])"?[,;\t]*(?=\n)/i.exec(whole);
  const text = declared ? whole.slice(declared[0].length) : whole;
  const given = reading.delimiter === undefined ? undefined : delimiterOfFlag(reading.delimiter);
  const found = () => declared?.[1] ?? bestDelimiter(text, reading);
  const best = (reading.role === "problem" ? given : undefined) ?? found();
  const delimiters = reading.role === "problem" ? [best] : rivalsOf(best, given, text, reading);
  function* grids(some: Iterable<string>) {
    for (const delimiter of some) {
      try {
        yield cropped(new TextGrid(text, delimiter, reading.limits), range);
      } catch (error) {
        // Quotes that make no sense with a rival delimiter only rule that one out.
        if (delimiter === best || !(error instanceof InputError)) throw error;
      }
    }
  }
  const mayBeOneColumn =
    reading.role !== "margins" &&
    !text.includes(";") &&
    [";", ","].every((one, at) => delimiters[at] === one);
  const rival = mayBeOneColumn ? ";" : reading.role !== "problem" && mayBeSpaced(best, text) && " ";
  const fits = (delimiter: string) =>
    [...grids([delimiter])].some((one) => fitsProblem(one, reading));
  if (rival && !reading.decimalIsSure && fits(rival) && fits(",")) {
    const cures = passEitherMark(markKeyOf(reading));
    throw new InputError(say`its commas could separate cells or be decimal marks; ${cures}`);
  }
  return readTable(grids(delimiters), reading);
}

function delimiterOfFlag(text: string): string {
  const name = text
    .toLowerCase()
    .replace(/^\\t$/, "tab")
    .replace(/^(white)?spaces?$/, "space");
  const delimiter = [...delimiterNames].find(([, known]) => known === name)?.[0] ?? text;
  if (/^([^"\d\r\n\ufeff]| {2})$/.test(delimiter)) return delimiter;
  throw new InputError(
    say`${flag("delimiter")} ${quoted(text)}: give one character, or tab or space`,
  );
}
