// The layout of a table beside a problem: an answer, sums, weights or bounds. It has one of the shapes
// that the problem allows, or a line for each of the problem's cells. The shape says whether numbers
// at its edge are labels, and they must look the part too.
import { InputError, unlessRefused } from "../../../model/errors.js";
import { cure, flag, say } from "../../../model/phrase.js";
import type { BothSides, Side } from "../../../model/problem.js";
import { knownLabels, labelKey, verticesByLabel } from "../../label-order.js";
import type { Reading, Shape } from "../../reading.js";
import { saysTotal } from "../../totals.js";
import { areWords, counts, endsOf, isNumber, isText, isYear, unshielded } from "../cells.js";
import { bothEnds, cellOf, rowsAtEachEnd, span, type Grid } from "../grid.js";
import { matchLines } from "../keys.js";
import { columnLabels, rowLabels } from "../labels.js";
import { inRange, rangeText } from "../part.js";
import type { Proposal } from "../read.js";
import { columnOf, findBlock, lineOf, untrimmedBlock, type Block } from "./block.js";
import { withMark } from "./decimal-mark.js";
import { frameOf, layoutAt, type Frame } from "./frame.js";
import type { Depth } from "./levels.js";
import { Lines } from "./lines.js";
import { linesOf, looksLong } from "./long.js";
import { areCodes, endsInSum, needsLevel } from "./numbers.js";
import { linesBeside } from "./pairs.js";

function areKnown(cells: readonly string[], side: Side): boolean {
  const known = knownLabels(side);
  const named = cells.length > 1 && saysTotal(cells.at(-1)) ? cells.slice(0, -1) : cells;
  return known.size > 0 && named.every((cell) => known.has(labelKey(unshielded(cell))));
}

/** Whether the first row and column may be what this depth makes of them, where words have not said. */
function isPlausible(
  frame: Frame,
  { header, labels }: Depth,
  shape: Shape,
  { role }: Reading,
): boolean {
  const [across, down] = [lineOf(frame, 0, labels), columnOf(frame, 0, header)];
  const corner = lineOf(frame, Math.max(header - 1, 0), Math.max(labels - 1, 0))[0] ?? "";
  if (header && labels && corner === "") return true;
  // A year heads a column of sums, unless it is the first of them.
  const isDated =
    role === "margins" &&
    across.length === 1 &&
    isYear(across[0]) &&
    (labels ? !areKnown([corner], shape.left) : !endsInSum(columnOf(frame, 0, 0)));
  const areNames = (cells: readonly string[], side: Side) => {
    const named = shape.totalled && saysTotal(cells.at(-1)) ? cells.slice(0, -1) : cells;
    if (areWords(cells) || areKnown(cells, side)) return true;
    // One number could be anything, though pandas heads an unnamed column with 0.
    if (cells.length === 1) return header > 0 && cells[0] === "0";
    return counts(named) || (areCodes(named) && named.every(isYear));
  };
  // A first row that starts with a number, or with one of the problem's row labels, is a row.
  const startsRow =
    labels > 0 && (shape.left.labels?.includes(corner) || (isNumber(corner) && corner !== "0"));
  const isHeaderRight = header
    ? frame.header > 0 || (!startsRow && (isDated || areNames(across, shape.right)))
    : !areWords(across) && !(labels && (corner === "" || (isDated && shape.left.labels)));
  return (
    isHeaderRight &&
    (labels
      ? frame.labels > 0 || (header > 0 && isText(corner)) || areNames(down, shape.left)
      : !areWords(down))
  );
}

/** This depth, and each deeper one at which further numbers are labels. */
function* deeper(frame: Frame, depth: Depth, left: Side): Generator<Depth> {
  yield depth;
  const areIds = () => {
    const [numbers, ids] = [0, 1].map((column) => columnOf(frame, column, depth.header));
    return depth.header > 0 && counts(numbers) && areCodes(ids) && areKnown(ids, left);
  };
  if (needsLevel(frame, depth, "header"))
    yield* deeper(frame, { ...depth, header: depth.header + 1 }, left);
  else if (needsLevel(frame, depth, "labels") || (depth.labels === 1 && areIds()))
    yield* deeper(frame, { ...depth, labels: depth.labels + 1 }, left);
}

function fitOf(frame: Frame, shape: Shape, reading: Reading): Proposal | undefined {
  const { grid } = frame;
  const header = frame.rows.length - shape.left.count;
  if (header < frame.header) return undefined;
  for (const labels of frame.labels > 0 ? [frame.labels] : [0, 1]) {
    const first = { header: frame.header || Math.min(header, 1), labels };
    for (const depth of deeper(frame, first, shape.left)) {
      if (depth.header !== header) continue;
      const layout = layoutAt(frame, depth);
      if (layout.columns.length !== shape.right.count) continue;
      if (!isPlausible(frame, first, shape, reading)) break;
      // Words after the numbers are remarks, unless they name the problem's rows.
      const namesRows = (column: number) =>
        layout.rows.some((row) => areKnown([cellOf(grid, row, column)], shape.left));
      const last = span(layout.columns[layout.columns.length - 1] + 1, frame.end);
      const isUnnamed = labels === 0 || counts(columnOf(frame, 0, header));
      const labelColumns = [
        ...layout.labelColumns,
        ...(isUnnamed && depth.labels < 2 ? last.filter(namesRows).slice(0, 1) : []),
      ];
      const byShape = [
        first.header > frame.header && "the first row",
        labels > frame.labels && "the first column",
      ].filter(Boolean);
      const remarks =
        byShape.length > 0
          ? [`${byShape.join(" and ")} read as labels, to fit the problem's shape`]
          : [];
      const skipped = labelColumns.length > depth.labels ? frame.skipped : layout.skipped;
      const fit = { ...layout, labelColumns, skipped, remarks: [...layout.remarks, ...remarks] };
      const endsInTotal = ({ count }: Side, labelsOf: typeof rowLabels) =>
        count === 1 || saysTotal(labelsOf(grid, fit)?.at(-1));
      if (
        !shape.totalled ||
        reading.totals ||
        (endsInTotal(shape.left, rowLabels) && endsInTotal(shape.right, columnLabels))
      )
        return fit;
    }
  }
  return undefined;
}

/** The first of the shapes that the block can have. */
function fitShape(block: Block | undefined, reading: Reading) {
  if (!block) return undefined;
  const frame = frameOf(block, {});
  const [first, ...others] = (reading.shapes ?? []).flatMap((shape) => {
    const layout = fitOf(frame, shape, reading);
    return layout ? [{ shape, layout }] : [];
  });
  const rival = others.find(({ shape, layout }) => shape.totalled && isBare(layout))?.layout;
  const addsUp = () =>
    span(0, Math.min(block.rows.length, 50)).every((line) => endsInSum(lineOf(block, line, 0)));
  if (!rival || (lineOf(block, 0, 0)[0] !== "0" && !addsUp())) return first;
  const { rows, columns } = rival;
  const [asLabels, asTotals] = [1, 0].map((shift) => ({
    top: rows[shift],
    left: columns[shift],
    bottom: rows[rows.length - 2 + shift],
    right: columns[columns.length - 2 + shift],
  }));
  const range = rangeText(block.grid, asTotals);
  throw new InputError(
    say`the first row and column could be labels, or under ${flag("totals")} the last could be totals; ${inRange(block.grid, asLabels)} for the first, or in ${cure({ range })} for the second`,
  );
}

const isBare = ({ headerRows, labelColumns }: Proposal) =>
  headerRows.length + labelColumns.length === 0;

/** Whether the grid has one of the shapes that the problem allows. */
export const fitsProblem = (grid: Grid, reading: Reading): boolean =>
  !!fitShape(findBlock(new Lines(grid), { mirror: reading.mirror }), reading);

/** Whether a corner that is no row's label and no value has only the problem's labels beside it. */
function startsWithLabels(block: Block, { left, right }: BothSides<Side>): boolean {
  const [corner = "", ...top] = lineOf(block, 0, 0);
  const areOf = (cells: readonly string[], { labels = [] }: Side) =>
    cells.length > 0 && !verticesByLabel(cells, labels).includes(-1);
  return (
    (corner === "" || isText(corner)) &&
    !areOf([corner], left) &&
    areOf(top, right) &&
    areOf(columnOf(block, 0, 1), left)
  );
}

/** The grid with one of its ends in the place of each range, such as `1:3`, so that it is a number. */
function withoutRanges(grid: Grid, { left }: Shape): Grid {
  const labels = knownLabels(left);
  // Times of day that start each of several lines label them.
  const isTime = (row: number) =>
    row < grid.height && /^\d\d?:\d\d,/.test(grid.cells(row, 2).join());
  const areTimes = [0, 1].some((row) => isTime(row) && isTime(row + 1));
  const standIn = (cell: string, column: number) => {
    const ends = endsOf(cell);
    if (!ends || labels.has(labelKey(cell)) || (areTimes && column === 0)) return cell;
    // Its sign keeps it from passing for a code or a year.
    return `+${(ends.find((end) => /[.,]/.test(end)) ?? "0").replace(/^[-+\u2212]/, "")}`;
  };
  const cells = (row: number, count?: number) => grid.cells(row, count).map(standIn);
  return Object.assign(Object.create(grid) as Grid, { cells });
}

/** `fits` is false where the layout only serves to say what is wrong with the file. */
function layoutOf(
  grid: Grid,
  problem: Shape,
  reading: Reading,
): { layout: Proposal; fits: boolean } | undefined {
  const isSums = reading.role === "margins";
  const lines = new Lines(grid);
  const block = findBlock(lines, { mirror: reading.mirror && !isSums });
  const hasLevels = block && block.left > block.start + 1;
  const fit =
    fitShape(block, reading) ?? (hasLevels ? undefined : fitShape(untrimmedBlock(lines), reading));
  if (!block) return fit && { layout: fit.layout, fits: true };
  const long = isSums ? undefined : linesBeside(block, problem, reading);
  if (
    long &&
    unlessRefused(() =>
      matchLines(grid, { ...long.layout, rows: bothEnds(long.layout.rows) }, problem),
    )
  ) {
    if (long.isPlain || !(fit?.shape === problem || fit?.shape.totalled))
      return { layout: long.layout, fits: true };
    throw new InputError(
      say`this could be a table, or under ${flag("long")} a line for each cell; for the first put row\\column in a corner with labels, and for the second head it row,column,value`,
    );
  }
  const at = (header: boolean, labels: boolean) => {
    const frame = frameOf(block, { header, labels });
    return layoutAt(frame, frame);
  };
  const hasBlankCorner = lineOf(block, 0, 0)[0] === "";
  if (reading.mayBePart && !fit?.layout.headerRows.length && startsWithLabels(block, problem)) {
    if (!(fit && isBare(fit.layout) && hasBlankCorner))
      return { layout: at(true, true), fits: true };
    throw new InputError(
      "this could be the whole table, or a part of it under labels; for the first write NA in its " +
        "corner, and for the second row\\column",
    );
  }
  if (fit) return { layout: fit.layout, fits: true };
  const isLong =
    long &&
    (long.isPlain ||
      long.layout.rows.length > 2 * rowsAtEachEnd ||
      looksLong(grid, linesOf(block)));
  const hasWords = !isNumber(lines.at(block.rows[block.rows.length - 1]).lead);
  const hasLabels = block.end - block.start > 1 && (hasBlankCorner || hasWords);
  return {
    layout: isLong ? long.layout : at(block.above > 0 || hasBlankCorner, hasLabels),
    fits: false,
  };
}

/** The first of the grids that has a shape which the problem allows, or else the first. */
export function layoutBeside(grids: Iterable<Grid>, reading: Reading) {
  const [problem] = reading.shapes ?? [];
  let first: { grid: Grid; seen: Grid; layout: Proposal } | undefined;
  for (const grid of grids) {
    const seen = reading.role === "margins" ? withoutRanges(grid, problem) : grid;
    const found = layoutOf(seen, problem, reading);
    if (found && (found.fits || !first)) first = { grid, seen, layout: found.layout };
    if (found?.fits) break;
  }
  return first && { grid: first.grid, layout: withMark(first.seen, first.layout, reading) };
}
