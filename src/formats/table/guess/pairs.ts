// Long form beside a problem, whose labels show which columns name its rows and its columns: lines
// with a value, or the pairs of an assignment.
import type { BothSides, Side } from "../../../model/problem.js";
import { knownLabels, labelKey } from "../../label-order.js";
import type { Reading } from "../../reading.js";
import { isText, unshielded } from "../cells.js";
import { bothEnds, cellOf } from "../grid.js";
import type { Proposal } from "../read.js";
import type { Block } from "./block.js";
import { isRemarks } from "./frame.js";
import { mostLevels, tally } from "./lines.js";
import { isHeadedLong, keyed, linesOf } from "./long.js";

/** `isPlain` says that its words show that it is no matrix. */
export function linesBeside(block: Block, problem: BothSides<Side>, reading: Reading) {
  const { grid, lines, start, end } = block;
  const all = linesOf(block);
  const isBlank = (at: number) => all.headerRows.some((row) => !cellOf(grid, row, all.columns[at]));
  if (block.isDeclared || (isBlank(0) && !isBlank(1))) return undefined;
  if (all.rows.length === 0 || all.columns.length < 2 || all.columns.length > 2 * mostLevels)
    return undefined;
  const known = [problem.left, problem.right].map(knownLabels);
  const names = (row: number, column: number, side: number) =>
    known[side].has(labelKey(unshielded(cellOf(grid, row, column))));
  const sample = bothEnds(all.rows).filter((row) => lines.at(row).filled > 1);
  const words = all.columns.filter(
    (column) =>
      2 * sample.filter((row) => isText(cellOf(grid, row, column))).length > sample.length,
  );

  // The keys come first, unless other columns of words have more of the problem's labels.
  let layout = keyed(grid, all);
  const score = (keys: readonly number[]) =>
    keys.flatMap((column, side) => sample.filter((row) => names(row, column, side))).length;
  const pairs = words.flatMap((a) => words.flatMap((b) => (a === b ? [] : [[a, b]])));
  const keys = pairs.reduce<readonly number[]>(
    (best, pair) => (score(pair) > score(best) && score(pair) >= sample.length ? pair : best),
    layout.labelColumns,
  );
  if (keys !== layout.labelColumns)
    layout = {
      ...all,
      labelColumns: keys,
      columns: all.columns.filter((column) => !keys.includes(column)),
    };

  // Words such as yes and no could be the answer itself, so they are no remarks.
  const isVerdict = (row: number, column: number) =>
    /^(yes|no|true|false)$/i.test(cellOf(grid, row, column));
  const isChosen =
    layout.rows.length <= Math.max(problem.left.count, problem.right.count) + mostLevels;
  const values = layout.columns.filter(
    (column) =>
      !isRemarks(block, layout.rows, column) || sample.some((row) => isVerdict(row, column)),
  );
  if (values.length > 0 || isChosen) {
    const skipped = [
      ...layout.skipped,
      ...tally([layout.columns.length - values.length, "column of remarks"]),
    ];
    layout = { ...layout, columns: values, skipped };
  }
  const isWorded =
    words.includes(keys[1]) || sample.slice(-1).some((row) => isText(cellOf(grid, row, keys[1])));
  const isPlain = isWorded || isHeadedLong(grid, layout);
  if (layout.columns.length > 1) return undefined;
  if (layout.columns.some((column) => !words.includes(column)))
    return isPlain || (reading.long && end - start === 3) ? { layout, isPlain } : undefined;
  if (reading.role !== "solution" || !isWorded) return undefined;

  // No numbers show where pairs start, so the first label does. Above it are a header and titles.
  const hasLabel = (row: number) => keys.some((column, side) => names(row, column, side));
  const isProse = (row: number) => lines.at(row).filled === 1 && !hasLabel(row);
  const top = block.rows.findIndex((row) => !isProse(row));
  const table = block.rows.slice(top, block.rows.findLastIndex((row) => !isProse(row)) + 1);
  const depth = Number(table.length > 1 && !hasLabel(table[0]));
  const skipped = [...layout.skipped, ...tally([block.rows.length - table.length, "line of text"])];
  const pairsOnly: Proposal = {
    ...layout,
    headerRows: table.slice(0, depth),
    rows: table.slice(depth),
    skipped,
  };
  return table.length > 0 ? { layout: pairsOnly, isPlain } : undefined;
}
