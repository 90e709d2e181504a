// Brings an answer, or a file of weights or bounds, into the problem's order. Its labels are matched
// or it is refused: only a plain numbering 0, 1, 2, … may stand for positions.
import { hasShape, isList, mayAssign, wrongShape } from "../../model/answer-forms.js";
import type { Block, FormFlags } from "../../model/answer-forms.js";
import { InputError } from "../../model/errors.js";
import { selectEntries } from "../../model/exact-vector.js";
import { quoted, sideNoun } from "../../model/labels.js";
import { cure, flag, say } from "../../model/phrase.js";
import { edgeCount, type Problem, type Side } from "../../model/problem.js";
import type { ListedProblem } from "../../model/solution.js";
import { arePlaceholders, labelKey, orderByLabel, verticesByLabel } from "../label-order.js";
import type { Reading, Shape } from "../reading.js";
import { filled, permuted, withoutLastRowAndColumn } from "../../model/reshape.js";
import { endsInTotals } from "../totals.js";
import { EdgeNames, edgeVariable } from "./solver-file.js";

const sides = ["left", "right"] as const;

const withTotal = ({ count, labels }: Side): Side => ({ count: count + 1, labels });

/** What a table beside the problem may be: its cells, those with totals, or a list. */
export function shapesBeside(problem: ListedProblem): Shape[] {
  const { left, right, fileEdges } = problem;
  const totalled = { left: withTotal(left), right: withTotal(right), totalled: true };
  const lengths = new Set([fileEdges?.edge.length ?? edgeCount(problem), edgeCount(problem)]);
  const lists = [...lengths].map((count) => ({ left: { count }, right: { count: 1 } }));
  return [{ left, right }, totalled, ...lists];
}

export const cellsCure =
  "; give the whole table with the other cells empty, or three columns headed row, column, value, " +
  'in which a label of several levels is written as "North | Men"';

interface Matched {
  readonly block: Block;
  /** Its entries are named x0, x1, …, and now stand in the problem's own numbering. */
  readonly isByEdge?: boolean;
}

/** `subject` is such as "the solution". */
export function matched(
  read: Block,
  problem: ListedProblem,
  subject: string,
  reading: Reading,
  flags: FormFlags = {},
): Matched {
  const block = withoutTotals(read, problem, reading);
  const part = reading.mayBePart && !hasShape(block, problem) && asPart(block, problem);
  if (part) return { block: part };
  if (namesEdges(block, problem)) {
    const names = new EdgeNames(problem);
    const order = Int32Array.from(block.left.labels ?? [], (name) => names.edgeOf(name));
    names.requireAll();
    return { block: reordered(block, order), isByEdge: true };
  }
  if (hasShape(block, problem)) return { block: inProblemOrder(block, problem, reading) };
  const other =
    block.right.count === 1 ? columnInOrder(block, problem, reading, flags) : asPairs(block);
  if (!other) throw wrongShape(block, problem, subject, reading.role === "cells" ? cellsCure : "");
  return { block: other };
}

function withoutTotals(block: Block, problem: Problem, { totals, onNote }: Reading): Block {
  const isLarger = sides.every((side) => block[side].count === problem[side].count + 1);
  if (!isLarger || block.isVector || !(totals || endsInTotals(block))) return block;
  onNote("its last row and column are totals, and are not used");
  return withoutLastRowAndColumn(block);
}

/** Some rows and columns, each in its place. Undefined unless its labels suggest that. */
function asPart(block: Block, problem: Problem): Block | undefined {
  const [rows, columns] = sides.map((side) =>
    verticesByLabel(block[side].labels ?? [], problem[side].labels ?? []),
  );
  const isLabelled = sides.every((side) => block[side].labels && problem[side].labels);
  if (!isLabelled || ![...rows, ...columns].some((vertex) => vertex >= 0)) return undefined;
  for (const side of sides) {
    const seen = new Set<number>();
    for (const [at, vertex] of (side === "left" ? rows : columns).entries()) {
      const name = () => `${sideNoun[side]} ${quoted(block[side].labels?.[at] ?? "")}`;
      if (vertex < 0) throw new InputError(`the problem has no ${name()}; correct the label`);
      if (seen.has(vertex)) throw new InputError(`the ${name()} is given twice; keep one`);
      seen.add(vertex);
    }
  }
  return { ...permuted(block, rows, columns), left: problem.left, right: problem.right };
}

/** Whether a table is one column whose rows are at most numbered: a list, for all that it shows. */
export function isBareColumn({ left, right }: Block, problem: Problem): boolean {
  const { labels = [] } = left;
  if (right.count !== 1 || !arePlaceholders(labels)) return false;
  return labels.length === 0 || verticesByLabel(labels, problem.left.labels ?? []).includes(-1);
}

/** A table of another shape can only be pairs, if its labels say nothing against that. */
function asPairs(block: Block): Block | undefined {
  const [first = "", second = ""] = block.right.labels ?? [];
  if (/^col/i.test(first) && /^row/i.test(second)) {
    throw new InputError("its header puts the columns before the rows; swap the two");
  }
  return arePlaceholders(block.left.labels ?? []) ? block : undefined;
}

/** One column: a number for each edge, or a column's index for each row. */
function columnInOrder(
  column: Block,
  problem: ListedProblem,
  reading: Reading,
  flags: FormFlags,
): Block | undefined {
  const block = filled(column, reading.limits);
  const labels = block.left.labels?.map(labelKey);
  if (!labels) return block;
  if (isList(block, problem) && arePlaceholders(labels)) return block;
  // One column is also the transpose of a problem with one row.
  if (problem.left.count === 1 && labels.length > 1) return undefined;
  if (isList(block, problem) && areIndices(labels)) {
    return reordered(block, Int32Array.from(labels, Number));
  }
  if (mayAssign(problem, flags) && labels.length === problem.left.count) {
    if (labels[0] === "1" && !problem.left.labels?.includes("1") && !flags.countFrom) {
      const [one, zero] = ["1", "0"].map((countFrom) => cure({ countFrom }));
      throw new InputError(
        say`its rows count from 1, so its columns may too; pass ${one} or ${zero}`,
      );
    }
    const order = orderOf(block, problem, "left", reading);
    return order ? reordered(block, order) : block;
  }
  if (!isList(block, problem)) return undefined;
  throw new InputError(
    `the label ${quoted(labels[0])} names no edge; give each number its row and its column in two ` +
      `columns before it, or remove the labels to follow the order of the problem's file`,
  );
}

function namesEdges({ left, right }: Block, problem: Problem): boolean {
  const { labels } = left;
  if (right.count !== 1 || !labels?.every((label) => edgeVariable.test(label))) return false;
  return !labels.some((label) => problem.left.labels?.includes(label));
}

/** 0 to n − 1 in some order. */
function areIndices(labels: readonly string[]): boolean {
  const given = new Set(labels);
  return labels.every((_, index) => given.has(`${index}`));
}

/** One column, with entry i moved to `order[i]`. */
function reordered(block: Block, order: Int32Array): Block {
  const sources = new Int32Array(order.length);
  order.forEach((place, entry) => (sources[place] = entry));
  const { gaps, placeOf } = block;
  return {
    left: { count: order.length },
    right: { count: 1 },
    edges: "complete",
    values: selectEntries(block.values, sources),
    gaps: gaps && Uint8Array.from(sources, (entry) => gaps[entry]),
    placeOf: placeOf && ((row) => placeOf(sources[row], 0)),
    isVector: true,
  };
}

function orderOf(block: Block, problem: Problem, side: "left" | "right", { onNote }: Reading) {
  const labels = block[side].labels?.map(labelKey) ?? [];
  if (!problem[side].labels && !arePlaceholders(labels) && !areIndices(labels)) {
    const noun = sideNoun[side];
    throw new InputError(
      say`its ${noun}s have labels such as ${quoted(labels[0])}, and the problem's have none to match them to; label the problem, or name just the numbers, as in ${flag("range")}`,
    );
  }
  return orderByLabel(block[side], problem[side], side, onNote);
}

function inProblemOrder(block: Block, problem: Problem, reading: Reading): Block {
  const keys = ({ labels }: Side) => labels?.map(labelKey).sort().join("\n");
  const rows = keys(block.left);
  if (rows !== undefined && rows !== keys(problem.left) && rows === keys(problem.right)) {
    if (keys(block.right) === keys(problem.left)) {
      throw new InputError("its rows have the labels of the problem's columns; transpose it");
    }
  }
  const orders = sides.map((side) => orderOf(block, problem, side, reading));
  // A side that lost its labels suggests that the other's 0, 1, 2, … are no labels either.
  const numbered = sides.every((side) => arePlaceholders(block[side].labels ?? []));
  const lost = sides.some(
    (side, at) => !orders[at] && problem[side].labels && keys(block[side]) !== keys(problem[side]),
  );
  if (numbered && lost && orders.some(Boolean)) {
    throw new InputError(
      "its numbering could be positions, or the problem's labels in another order; give both " +
        "sides the problem's labels, or remove the numbering to match by position",
    );
  }
  return permuted(block, orders[0], orders[1]);
}
