// Finds what separates the cells of a text: the delimiter that turns the most lines into numbers.
import { InputError } from "../../../model/errors.js";
import { quoted } from "../../../model/labels.js";
import { cure, say } from "../../../model/phrase.js";
import type { Reading } from "../../reading.js";
import { commentMark, isNumber, isText } from "../cells.js";
import { markOfFlag } from "../marks.js";
import { delimiterNames } from "../text-grid.js";

const [sampleLines, sampleCells, sampleLength] = [200, 200, 2 ** 20];

/** Beside a problem the shape is known, and tells one column of 0,5 from two columns. */
export function rivalsOf(best: string, flag: string | undefined, text: string, reading: Reading) {
  const hasCommas = markOfFlag(reading.decimal) === ",";
  const isColumn = (best === "," || best === ";") && mayBeColumn(text);
  const [oneColumn, cells] = isColumn ? [";", ","] : [best, best];
  const sure = hasCommas && mayBeSpaced(best, text) ? [" ", oneColumn, best] : [oneColumn, best];
  const likeliest = !hasCommas ? [] : reading.decimalIsSure ? sure : [oneColumn, cells];
  return [...new Set([...likeliest, best, flag ?? best, oneColumn, best === "," ? " " : best])];
}

export const mayBeSpaced = (best: string, text: string): boolean =>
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

/** The first lines that are no comments, with a plain word or number for each quoted cell. */
function sampleOf(text: string): string[] {
  const unquoted = text
    .slice(0, sampleLength)
    .replace(/(?<![^\s,;|])"((?:\\"(?![\s,;|])|[^"]|""){0,999})"/g, (_, inner: string) =>
      isText(inner.trim()) ? "text" : "0",
    );
  const lines = unquoted.split("\n").filter((line) => /\S/.test(line));
  const plain = lines.filter((line) => !commentMark.test(line));
  return (plain.length > 0 ? plain : lines).slice(0, sampleLines);
}

export function bestDelimiter(text: string, { decimal, role }: Reading): string {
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
  const [first, second] = [",", other].map((delimiter) => cure({ delimiter }));
  throw new InputError(
    say`${quoted(row)} could be split at its commas or at its ${other === "|" ? "bars" : "spaces"}; pass ${first} or ${second}`,
  );
}
