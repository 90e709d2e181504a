// Finds what separates the cells of a text: the delimiter that turns the most lines into numbers.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { Reading } from "../reading.js";
import type { CellRange } from "../workbook/address.js";
import { fitsProblem } from "./beside.js";
import { commentMark, isNumber, isText } from "./cells.js";
import { markFlagOf, markOfFlag } from "./decimal-mark.js";
import { cropped } from "./part.js";
import { readTable, type Table } from "./table.js";
import { TextGrid } from "./text-grid.js";

// In the order that breaks ties. Two spaces stand for aligned columns whose labels have spaces.
const delimiterNames = new Map([
  ["\t", "tab"],
  [";", "semicolon"],
  [",", "comma"],
  ["|", "bar"],
  [" ", "space"],
  ["  ", "space"],
]);

const [sampleLines, sampleCells, sampleLength] = [200, 200, 2 ** 20];

export function readDelimited(whole: string, reading: Reading, range?: CellRange): Table {
  // Excel's way to declare the delimiter.
  const declared = /^"?sep=([^"\n])"?[,;\t]*(?=\n)/i.exec(whole);
  const text = declared ? whole.slice(declared[0].length) : whole;
  const flag = reading.delimiter === undefined ? undefined : delimiterOfFlag(reading.delimiter);
  const found = () => declared?.[1] ?? bestDelimiter(text, reading);
  const best = (reading.role === "problem" ? flag : undefined) ?? found();
  const delimiters = reading.role === "problem" ? [best] : rivalsOf(best, flag, text, reading);
  function* grids(some: Iterable<string>) {
    for (const delimiter of some) {
      const name = delimiterNames.get(delimiter) ?? quoted(delimiter);
      try {
        yield cropped(new TextGrid(text, delimiter, name, reading.limits), range);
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
    const name = markFlagOf(reading);
    throw new InputError(
      `its commas could separate cells or be decimal marks; pass ${name} . for the first or ` +
        `${name} , for the second`,
    );
  }
  return readTable(grids(delimiters), reading);
}

/** Beside a problem the shape is known, and tells one column of 0,5 from two columns. */
function rivalsOf(best: string, flag: string | undefined, text: string, reading: Reading) {
  const hasCommas = markOfFlag(reading.decimal) === ",";
  const isColumn = (best === "," || best === ";") && mayBeColumn(text);
  const [oneColumn, cells] = isColumn ? [";", ","] : [best, best];
  const sure = hasCommas && mayBeSpaced(best, text) ? [" ", oneColumn, best] : [oneColumn, best];
  const likeliest = !hasCommas ? [] : reading.decimalIsSure ? sure : [oneColumn, cells];
  return [...new Set([...likeliest, best, flag ?? best, oneColumn, best === "," ? " " : best])];
}

const mayBeSpaced = (best: string, text: string): boolean =>
  best === "," && rowOfTwoWays("space", sampleOf(text)) !== undefined;

/** Whether, below a heading, each comma before a digit is the decimal mark of a number or a range. */
function mayBeColumn(text: string): boolean {
  const sample = text.slice(0, sampleLength);
  const lines = sample.split("\n", sampleLines).filter((line) => /,-?\d/.test(line));
  const isValue = (line: string) => line.split(":", 3).every((end) => !isText(end.trim()));
  const isHeading = (line: string, at: number) => at === 0 && sample.trimStart().startsWith(line);
  return (
    !text.includes(";") &&
    lines.some(isValue) &&
    lines.every((line, at) => isValue(line) || isHeading(line, at) || commentMark.test(line))
  );
}

function delimiterOfFlag(flag: string): string {
  const name = flag
    .toLowerCase()
    .replace(/^\\t$/, "tab")
    .replace(/^(white)?spaces?$/, "space");
  const delimiter = [...delimiterNames].find(([, known]) => known === name)?.[0] ?? flag;
  if (delimiter.length === 1 && !/["\d\r\n\ufeff]/.test(delimiter)) return delimiter;
  throw new InputError(`--delimiter ${quoted(flag)}: give one character, or tab or space`);
}

/** The first lines that are no comments, with a plain word or number for each quoted cell. */
function sampleOf(text: string): string[] {
  const unquoted = text
    .slice(0, sampleLength)
    .replace(/(?<![^\s,;|])"((?:[^"]|""){0,999})"/g, (_, inner: string) =>
      isText(inner.trim()) ? "text" : "0",
    );
  const lines = unquoted.split("\n").filter((line) => /\S/.test(line));
  const plain = lines.filter((line) => !commentMark.test(line));
  return (plain.length > 0 ? plain : lines).slice(0, sampleLines);
}

function bestDelimiter(text: string, { decimal, role }: Reading): string {
  const sample = sampleOf(text);
  const hasCommas = markOfFlag(decimal) === ",";
  let best = { delimiter: ",", score: 0 };
  for (const delimiter of delimiterNames.keys()) {
    if (delimiter === "," && hasCommas && sample.every((line) => isNumber(line.trim()))) {
      return ";";
    }
    const spaces = delimiter[0] === " ";
    if (spaces && best.delimiter === "\t" && sample.every(isTabbed)) continue;
    if (spaces && best.delimiter === "," && hasCommaHeader(sample)) continue;
    const between = delimiter === " " ? /[ \t]+/ : spaces ? /[ \t]{2,}|\t/ : delimiter;
    let score = 0;
    for (const line of sample) {
      const cells = (spaces ? line.trim() : line).split(between, sampleCells).slice(1);
      if (cells.length === 0) continue;
      // Commas and spaces also cut numbers into pieces, so there only a word counts as a label.
      const isLabel = (cell: string) =>
        spaces || delimiter === "," ? /^ *\p{L}/u.test(cell) : isText(cell.trim());
      const afterLabels = cells.slice(cells.findIndex((cell) => !isLabel(cell)));
      const areNumbers = (some: string[]) => !some.some((cell) => isText(cell.trim()));
      // Titles have spaces too, so only a real delimiter earns anything for merely being there.
      if (spaces) score += areNumbers(cells) ? 4 : Number(areNumbers(afterLabels));
      else score += areNumbers(afterLabels) ? 4 : 1;
    }
    const isTie = delimiter === "|" && best.delimiter === "," && score === best.score && score > 0;
    if (isTie && role === "problem") refuseCommaOr("|", sample);
    if (score > best.score) best = { delimiter, score };
  }
  if (best.delimiter === "," && role === "problem") refuseCommaOr("space", sample);
  const single = sample.filter((line) => !isText(line.trim()) && !line.includes(best.delimiter));
  return best.score < single.length ? ";" : best.delimiter;
}

/** Whether tabs split the line, and leave no numbers that spaces separate: those are in labels. */
function isTabbed(line: string): boolean {
  const cells = line.split("\t", sampleCells).slice(1);
  return cells.length > 0 && cells.every((cell) => /^ *\p{L}/u.test(cell) || !isText(cell.trim()));
}

const isRow = (cells: readonly string[]) => cells.length > 1 && cells.slice(1).every(isNumber);

/** Whether commas part words from words above a row, as in `Site,Week 1` over `Plant 1,5`. */
function hasCommaHeader(sample: readonly string[]): boolean {
  const at = sample.findIndex((line) => isRow(line.split(",", sampleCells)));
  return at > 0 && sample.slice(0, at).some((line) => /^[^\s,]*,\p{L}/u.test(line));
}

/**
 * `100,5 200,5` is two numbers with decimal commas, or three of which one is `5 200`. And `a|1,5` is
 * labelled `a`, or `a|1`. Gives the first row, if all are like that.
 */
function rowOfTwoWays(other: "space" | "|", sample: readonly string[]): string | undefined {
  const rows = sample.filter((line) => isRow(line.split(",", sampleCells)));
  const twoWays = (line: string) => {
    const [lead, ...rest] = line.trim().split(other === "|" ? / *\| */ : / +/, sampleCells);
    const areValues = rest.length > 0 && !rest.some(isText);
    if (other === "|" || /\d,\d+ \d/.test(line)) return areValues;
    return areValues && !isText(lead) && !/, | ,/.test(line);
  };
  return rows.every(twoWays) ? rows[0] : undefined;
}

function refuseCommaOr(other: "space" | "|", sample: readonly string[]): void {
  const row = rowOfTwoWays(other, sample);
  if (row === undefined) return;
  const [name, value] = other === "|" ? ["bars", "'|'"] : ["spaces", other];
  throw new InputError(
    `${quoted(row)} could be split at its commas or at its ${name}; pass --delimiter , or ` +
      `--delimiter ${value}`,
  );
}
