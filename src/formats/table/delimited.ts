// Splits text into rows and cells. The delimiter is the one that turns the most lines into numbers.
import Papa from "papaparse";
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import { pastLimit, type Limits } from "../../model/limits.js";
import type { Matrix } from "../../model/matrix.js";
import type { Reading } from "../reading.js";
import { occurrences } from "../text.js";
import { commentMark, isNumber, isText } from "./cells.js";
import type { Grid, Row } from "./grid.js";
import { readTable } from "./table.js";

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

export function readDelimited(whole: string, reading: Reading): Matrix {
  // Excel's way to declare the delimiter.
  const declared = /^"?sep=([^"\n])"?[,;\t]*(?=\n)/i.exec(whole);
  const text = declared ? whole.slice(declared[0].length) : whole;
  const flag = reading.delimiter === undefined ? undefined : delimiterOfFlag(reading.delimiter);
  const found = () => declared?.[1] ?? bestDelimiter(text, reading);
  if (reading.role === "problem")
    return readTable([gridOf(text, flag ?? found(), reading)], reading);
  // Beside a problem the shape is known, and tells one column of 0,5 from two columns.
  const first = found();
  const oneColumn = first === "," && !text.includes(";") ? ";" : first;
  const likeliest = reading.decimal === "," ? oneColumn : first;
  const delimiters = new Set([
    likeliest,
    first,
    flag ?? first,
    oneColumn,
    first === "," ? " " : first,
  ]);
  return readTable(
    lazily(delimiters, (delimiter) => gridOf(text, delimiter, reading)),
    reading,
  );
}

function* lazily<T, U>(items: Iterable<T>, convert: (item: T) => U): Generator<U> {
  for (const item of items) yield convert(item);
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

function bestDelimiter(text: string, { decimal, role }: Reading): string {
  const unquoted = text
    .slice(0, sampleLength)
    .replace(/(?<![^\s,;|])"((?:[^"]|""){0,999})"/g, (_, inner: string) =>
      isText(inner.trim()) ? "text" : "0",
    );
  const lines = unquoted.split("\n").filter((line) => /\S/.test(line));
  const plain = lines.filter((line) => !commentMark.test(line));
  const sample = (plain.length > 0 ? plain : lines).slice(0, sampleLines);
  let best = { delimiter: ",", score: 0 };
  for (const delimiter of delimiterNames.keys()) {
    if (delimiter === "," && decimal === "," && sample.every((line) => isNumber(line.trim()))) {
      return ";";
    }
    const spaces = delimiter[0] === " ";
    const between = delimiter === " " ? /[ \t]+/ : spaces ? /[ \t]{2,}|\t/ : delimiter;
    let score = 0;
    for (const line of sample) {
      const cells = (spaces ? line.trim() : line).split(between, sampleCells).slice(1);
      if (cells.length === 0) continue;
      // Titles have spaces too, so only a real delimiter earns anything for merely being there.
      if (!cells.some((cell) => isText(cell.trim()))) score += 4;
      else if (!spaces) score += 1;
    }
    if (score > best.score) best = { delimiter, score };
  }
  if (best.delimiter === "," && role === "problem") refuseCommaOrSpace(sample);
  const single = sample.filter((line) => !isText(line.trim()) && !line.includes(best.delimiter));
  return best.score < single.length ? ";" : best.delimiter;
}

/** `100,5 200,5` is two numbers with decimal commas, or three of which one is `5 200`. */
function refuseCommaOrSpace(sample: readonly string[]): void {
  const isRow = (cells: readonly string[]) => cells.length > 1 && cells.slice(1).every(isNumber);
  const rows = sample.filter((line) => isRow(line.split(",", sampleCells)));
  const twoWays = (line: string) =>
    /\d,\d+ \d/.test(line) && isRow(line.trim().split(/ +/, sampleCells));
  if (rows.length === 0 || !rows.every(twoWays)) return;
  throw new InputError(
    `${quoted(rows[0])} could be split at its commas or at its spaces; pass --delimiter , or ` +
      `--delimiter space`,
  );
}

function gridOf(text: string, delimiter: string, { limits }: Reading): Grid {
  const spaces = delimiter[0] === " ";
  checkRoom(text, delimiter, limits);
  const name = delimiterNames.get(delimiter) ?? quoted(delimiter);
  const splits = spaces || text.includes(delimiter);
  return {
    rows: spaces ? spacedRows(text, delimiter) : delimitedRows(text, delimiter),
    description: splits ? `${name}-separated` : "one column",
    delimiter: spaces ? " " : delimiter,
    usualMark: (cell) =>
      delimiter === "," || (!cell.includes(",") && !(delimiter === ";" && splits))
        ? "."
        : undefined,
    placeOf: (line, column) => `line ${line}, column ${column + 1}`,
  };
}

/** Counts before splitting, with room for blank lines and labels; the exact test comes later. */
function checkRoom(text: string, delimiter: string, limits: Limits): void {
  if (text.length <= Math.min(limits.vertices, limits.edges)) return;
  const code = delimiter.charCodeAt(0);
  let [lines, cells, cellsBefore, widest, previous] = [0, 0, 0, 0, 10];
  for (let at = 0; at <= text.length; at++) {
    const character = at < text.length ? text.charCodeAt(at) : 10;
    if (code === 32 ? character > 32 && previous <= 32 : character === code) cells++;
    previous = character;
    if (character !== 10) continue;
    lines++;
    widest = Math.max(widest, cells - cellsBefore);
    cellsBefore = cells;
  }
  const past = (count: number, limit: number) => count > 1.01 * limit + 1000;
  if (past(lines, limits.vertices)) throw pastLimit(limits, "vertices", `there are ${lines} lines`);
  if (past(widest, limits.vertices))
    throw pastLimit(limits, "vertices", `a line has ${widest} cells or more`);
  if (past(cells, limits.edges))
    throw pastLimit(limits, "edges", `there are ${cells} cells or more`);
}

/** Trimmed, and out of the `="…"` that keeps Excel from touching a value. */
function cleaned(cell: string): string {
  const text = cell.trim();
  return text[0] === "=" ? text.replace(/^="([^"]*)"$/, "$1") : text;
}

class TextRow implements Row {
  constructor(
    readonly line: number,
    private readonly text: string,
    private readonly split: (text: string) => string[],
  ) {}

  get marked(): boolean {
    return commentMark.test(this.text);
  }

  cells(): string[] {
    return this.split(this.text).map(cleaned);
  }
}

function spacedRows(text: string, gap: string): Row[] {
  const word =
    gap === " " ? /"(?:[^"]|""){0,9999}"(?![^ \t])|[^ \t]+/g : /[^ \t][^\t]*?(?= {2}| ?\t| ?$)/g;
  const unquoted = (cell: string) =>
    /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
  const split = (line: string) => {
    const cells = line.match(word) ?? [];
    return line.includes('"') ? cells.map(unquoted) : cells;
  };
  return text.split("\n").map((line, index) => new TextRow(index + 1, line, split));
}

function delimitedRows(given: string, delimiter: string): Row[] {
  const config = { delimiter, newline: "\n" } as const;
  const split = (record: string) =>
    record.includes('"') ? Papa.parse<string[]>(record, config).data[0] : record.split(delimiter);
  if (!given.includes('"')) {
    return given.split("\n").map((line, index) => new TextRow(index + 1, line, split));
  }
  // Papa Parse sees a quote only at the very start of a cell, and would see one in a comment too.
  const text = given
    .replace(/^\ufeff+/, "")
    .replace(/^(?:(?:# |% |\/\/).*\n){1,999}/, (comments) =>
      comments.replace(/^[^"\n]*"[^"\n]*$/gm, "#"),
    )
    .replace(/(^|[,;\t|]) +(?="[^"])|(") +$/gm, "$1$2");
  const rows: Row[] = [];
  let [line, start] = [1, 0];
  Papa.parse<string[]>(text, {
    ...config,
    step: ({ errors, meta }) => {
      if (errors.length > 0) {
        throw new InputError(
          `line ${line}: a quoted cell is not closed properly; end it with a quote, and double any quote inside it`,
        );
      }
      const record = text.slice(start, meta.cursor).replace(/\n$/, "");
      rows.push(new TextRow(line, record, split));
      line += occurrences(record, "\n") + 1;
      start = meta.cursor;
    },
  });
  return rows;
}
