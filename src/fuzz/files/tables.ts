// A table of numbers as a file, in any format that can hold it.
import type Fraction from "fraction.js";
import type { Source, TableFlags } from "../../formats/index.js";
import type { BothSides } from "../../model/problem.js";
import { range, type Dice } from "../dice.js";
import { isDouble } from "../documents.js";
import { bySide, sumOf, ZERO } from "../draft.js";
import { decimalText, drawNumberStyle, npyFile, placesOf, plainText } from "./spelling.js";
import { npyOfNumbers, npyOfWord, textFile } from "./spelling.js";
import { TRAPS, workbookOf, zipped, type Cell, type Trap } from "./workbook.js";

export type Labels = BothSides<readonly string[]>;

export interface Table {
  readonly labels?: Labels;
  /** At least 1×1. null is an empty cell. */
  readonly cells: readonly (readonly (Fraction | null)[])[];
}

export interface Written {
  readonly source: Source;
  /** The flags that leave a reader nothing to decide. */
  readonly settling?: TableFlags;
  /** Whether the file, without those flags, may fairly be refused as one that can be read two ways. */
  readonly isDoubtful?: boolean;
  /** Flags that it cannot do without: to any reader, it is also another table's file. */
  readonly needed?: TableFlags;
  /** What it holds that a reader must refuse. */
  readonly trap?: string;
}

const WORDS = ["north", "Süd", "east, far", 'the "west"', "Île 7", "R&D", "x-ray", "t<1"];

const NAMINGS: ((index: number, side: string) => string)[] = [
  (index, side) =>
    `${side === "left" ? "a" : "p"}${"'".repeat(index >> 3)}${"abcdefgh"[index & 7]}`,
  (index) => `${WORDS[index & 7]}${"+".repeat(index >> 3)}`,
];
const likeANote = (word: string) => (index: number) => `${word} ${index + 1}`;
const byNumber = (index: number) => `${index + 1}`;
const byYear = (index: number) => `${2019 + index}`;
const byDate = (index: number) => `${2024 + index}-03-01`;

/** @param likeNotes Whether the rows are to be named as titles and footnotes start. */
export function drawLabels(dice: Dice, counts: BothSides<number>, likeNotes: boolean): Labels {
  const noteLike = likeANote(dice.pick(["Source", "Source", "Note", "Table"]));
  const naming = {
    left: likeNotes ? noteLike : dice.pick([...NAMINGS, noteLike]),
    right: dice.pick([...NAMINGS, likeANote("Sink"), byNumber, byYear, byDate]),
  };
  return bySide((side) => range(counts[side]).map((index) => naming[side](index, side)));
}

/** With its rows and columns in another order, which only labels can undo. */
export function shuffled(dice: Dice, table: Table): Table {
  const { labels, cells } = table;
  if (!labels) return table;
  const order = bySide((side) => dice.shuffle(range(labels[side].length)));
  return {
    labels: bySide((side) => order[side].map((at) => labels[side][at])),
    cells: order.left.map((row) => order.right.map((column) => cells[row][column])),
  };
}

/** With a last column and row, which by default hold its sums. */
export function totalled({ labels, cells }: Table, given?: BothSides<readonly Fraction[]>): Table {
  const sum = (line: readonly (Fraction | null)[]) => sumOf(line.map((cell) => cell ?? ZERO));
  const { left, right } = given ?? {
    left: cells.map(sum),
    right: cells[0].map((_, column) => sum(cells.map((row) => row[column]))),
  };
  return {
    labels: labels && bySide((side) => [...labels[side], "Total"]),
    cells: [...cells.map((row, at) => [...row, left[at]]), [...right, sum(left)]],
  };
}

function gridOf(dice: Dice, { labels, cells }: Table, empty: Cell): Cell[][] {
  const body = cells.map((row) => row.map((cell) => cell ?? empty));
  if (!labels) return body;
  const corner = dice.pick([null, null, "Region"]);
  return [[corner, ...labels.right], ...body.map((row, at) => [labels.left[at], ...row])];
}

const numbersIn = (grid: readonly (readonly Cell[])[]) =>
  grid.flat().filter((cell) => cell !== null && typeof cell !== "string");

/** Lines of cells, with any delimiter and either decimal mark. */
export function delimited(dice: Dice, name: string, grid: readonly Cell[][]): Written {
  const isBare = grid.flat().every((cell) => cell !== null && typeof cell !== "string");
  const delimiter = dice.pick([",", ",", ";", "\t", isBare ? " " : "|"]);
  const mayUseComma = delimiter !== "," && grid[0].length > 1;
  const decimal = mayUseComma && dice.chance(0.4) ? "," : ".";
  const style = drawNumberStyle(dice, numbersIn(grid), decimal);
  const texts = grid.map((row) =>
    row.map((cell) => (cell === null ? "" : typeof cell === "string" ? cell : style(cell))),
  );
  const needsQuotes = (text: string) =>
    text.includes(delimiter) || text.includes('"') || (text.includes(",") && !mayUseComma);
  const lines = texts.map((row) =>
    row
      .map((text) => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text))
      .join(delimiter),
  );
  const extension = { ",": "csv", ";": "csv", "\t": "tsv", " ": "txt", "|": "txt" }[delimiter];
  return {
    source: textFile(dice, `${name}.${extension}`, lines),
    settling: {
      delimiter: { "\t": "tab", " ": "space" }[delimiter as string] ?? delimiter,
      decimal,
    },
    // 1.500 may be 1500, and a lone 1,5 may be two cells.
    isDoubtful:
      texts.flat().some((text) => /^-?[1-9]\d{0,2}[.,]\d{3}%?$/.test(text)) ||
      (decimal === "," && (isBare || delimiter === "|")),
  };
}

/** Whether the first row or column is what pandas writes above or beside the rest: 0, 1, 2, … or 1, 2, …. */
function seemsNumbered({ cells }: Table): boolean {
  const hasParts = numbersIn(cells).some((value) => value.d !== 1n);
  const [row, column] = [cells[0], cells.map((line) => line[0])];
  const counts = (line: typeof row, first: number) =>
    line.length > 1 && line.every((cell, at) => cell?.equals(first + at));
  const isIndex = (line: typeof row, other: typeof row) =>
    hasParts
      ? counts(line, 0) || counts(line, 1)
      : counts(line, 0) && other.length === line.length + 1;
  return isIndex(row, column) || isIndex(column, row);
}

function inCells(dice: Dice, name: string, table: Table, mayTrap: boolean): Written {
  const { labels, cells } = table;
  const grid = gridOf(dice, table, labels ? dice.pick([null, null, "NA"]) : "NA");
  const layout = { header: labels !== undefined, labels: labels !== undefined, long: false };
  // Numbers may be taken for labels, a header of numbers for data, and three columns for a line a cell.
  const isDoubtful = !labels || /^\d+$/.test(labels.right[0]) || grid[0].length <= 3;
  const needed = !labels && seemsNumbered(table) ? layout : undefined;
  if (grid[0].length > 26 || dice.chance(0.65)) {
    const text = delimited(dice, name, grid);
    const settling = { ...text.settling, ...layout };
    return { ...text, settling, needed, isDoubtful: isDoubtful || text.isDoubtful };
  }
  const [row, column] = [grid, grid[0]].map(({ length }) =>
    dice.integer(Math.min(1, length - 1), length - 1),
  );
  const isInside = labels && cells.length > 2 && cells[0].length > 2 && grid[row][column] !== null;
  const kind = dice.pick(Object.keys(TRAPS) as Trap["kind"][]);
  const trap = mayTrap && isInside && dice.chance(0.4) ? { kind, row, column } : undefined;
  const source = { name: `${name}.xlsx`, bytes: workbookOf(dice, grid, trap) };
  return { source, settling: layout, needed, isDoubtful, trap: trap?.kind };
}

const entriesOf = ({ cells }: Table) =>
  cells[0].flatMap((_, column) =>
    cells.flatMap((line, row) => (line[column] ? [{ row, column, value: line[column] }] : [])),
  );

/** As SciPy saves a sparse array, by columns or by coordinates. */
function sparseArray(dice: Dice, name: string, table: Table): Written {
  const { cells } = table;
  const format = dice.pick(["csc", "coo"]);
  const entries = format === "coo" ? dice.shuffle(entriesOf(table)) : entriesOf(table);
  const integers = (values: number[]) => npyOfNumbers(dice, [values.length], values, "i4");
  const rows = integers(entries.map(({ row }) => row));
  const starts = range(cells[0].length + 1).map(
    (at) => entries.filter(({ column }) => column < at).length,
  );
  const parts = {
    "format.npy": npyOfWord(format),
    "shape.npy": integers([cells.length, cells[0].length]),
    "data.npy": npyOfNumbers(
      dice,
      [entries.length],
      entries.map(({ value }) => Number(value)),
    ),
  };
  const places: Record<string, Uint8Array> =
    format === "coo"
      ? { "row.npy": rows, "col.npy": integers(entries.map(({ column }) => column)) }
      : { "indices.npy": rows, "indptr.npy": integers(starts) };
  return { source: { name: `${name}.npz`, bytes: zipped(dice, { ...parts, ...places }) } };
}

function matrixMarket(dice: Dice, name: string, table: Table): Written {
  const { cells } = table;
  const size = `${cells.length} ${cells[0].length}`;
  const entries = entriesOf(table).map((entry) => ({ ...entry, text: decimalText(entry.value) }));
  const isArray = !cells.flat().includes(null) && dice.chance(0.5);
  const lines = isArray
    ? [size, ...entries.map(({ text }) => text)]
    : [
        `${size} ${entries.length}`,
        ...dice.shuffle(entries).map(({ row, column, text }) => `${row + 1} ${column + 1} ${text}`),
      ];
  const banner = `%%MatrixMarket matrix ${isArray ? "array" : "coordinate"} real general`;
  return { source: textFile(dice, `${name}.mtx`, [banner, "% a comment", ...lines]) };
}

export function jsonFile(dice: Dice, name: string, document: unknown): Source {
  return textFile(
    dice,
    `${name}.json`,
    JSON.stringify(document, null, dice.pick([0, 0, 1])).split("\n"),
  );
}

/** @param mayTrap Whether a workbook may hold a cell that must be refused. */
export function tableFile(dice: Dice, name: string, table: Table, mayTrap = false): Written {
  const { labels, cells } = table;
  const numbers = numbersIn(cells);
  const asCells = () => inCells(dice, name, table, mayTrap);
  if (labels) return asCells();
  const texts = () => cells.map((row) => row.map((cell) => cell && plainText(cell)));
  const formats: (() => Written)[] = [
    asCells,
    asCells,
    () => ({ source: jsonFile(dice, name, texts()) }),
  ];
  if (numbers.every((value) => placesOf(value) < Infinity))
    formats.push(() => matrixMarket(dice, name, table));
  if (numbers.every(isDouble)) formats.push(() => sparseArray(dice, name, table));
  if (numbers.length === cells.flat().length && numbers.every(isDouble)) {
    const shape = [cells.length, cells[0].length];
    formats.push(() => ({ source: npyFile(dice, name, shape, numbers.map(Number)) }));
  }
  return dice.pick(formats)();
}

/** A line for each cell of a full table. Its labels come in the order in which they first occur. */
export function longFile(dice: Dice, name: string, { cells }: Table, labels: Labels): Written {
  const lines = cells.flatMap((row, u) =>
    row.map((cell, v) => [labels.left[u], labels.right[v], cell]),
  );
  return delimited(dice, name, [["origin", "destination", "value"], ...lines]);
}

/** One number after another, in a column, a list or a vector. */
export function listFile(dice: Dice, name: string, values: readonly Fraction[]): Written {
  if (values.every(isDouble) && dice.chance(0.3)) {
    return { source: npyFile(dice, name, [values.length], values.map(Number)) };
  }
  return delimited(
    dice,
    name,
    values.map((value) => [value]),
  );
}
