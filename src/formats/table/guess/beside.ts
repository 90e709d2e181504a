// The layout of a table beside a problem: an answer, sums, weights or bounds. It has one of the shapes
// that the problem allows, or a line for each of the problem's cells. The shape says whether numbers
// at its edge are labels, and they must look the part too.
import { InputError, unlessRefused } from "../../../model/errors.js";
import { cure, flag, say } from "../../../model/phrase.js";
import type { BothSides, Side } from "../../../model/problem.js";
import { knownLabels, labelKey, verticesByLabel } from "../../label-order.js";
import type { Reading, Shape } from "../../reading.js";
import { saysTotal } from "../../totals.js";
import { areWords, counts, differ, endsOf, isNumber, isText, isYear } from "../cells.js";
import { unshielded } from "../cells.js";
import { bothEnds, rowsAtEachEnd, span, type Grid } from "../grid.js";
import { matchLines } from "../keys.js";
import { columnLabels, rowLabels } from "../labels.js";
import { inRange, rangeText } from "../part.js";
import type { Proposal } from "../read.js";
import { columnOf, findBlock, lineOf, untrimmedBlock, type Block } from "./block.js";
import { withMark } from "./decimal-mark.js";
import { frameOf, layoutAt, type Frame } from "./frame.js";
import { axes, type Depth } from "./levels.js";
import { Lines } from "./lines.js";
import { linesOf, looksLong } from "./long.js";
import { areCodes, endsInSum, needsLevel } from "./numbers.js";
import { linesBeside } from "./pairs.js";

const areKnown = (cells: readonly string[], side: Side) =>
  cells.every((cell) => knownLabels(side).has(labelKey(unshielded(cell))));

/** Whether the first row and column may be what this depth makes of them, where words have not said. */
function isPlausible(frame: Frame, { header, labels }: Depth, shape: Shape, isSums: boolean) {
  const [across, down] = [lineOf(frame, 0, labels), columnOf(frame, 0, header)];
  const [corner = ""] = lineOf(frame, Math.max(header - 1, 0), Math.max(labels - 1, 0));
  if (labels && corner === "") return header > 0;
  // A year heads a column of sums, unless it is the first of them.
  const isFirst = labels ? areKnown([corner], shape.left) : endsInSum(columnOf(frame, 0, 0));
  const isDated = isSums && across.length === 1 && isYear(across[0]) && !isFirst;
  const areNames = (cells: readonly string[], side: Side) => {
    const named = shape.totalled && saysTotal(cells.at(-1)) ? cells.slice(0, -1) : cells;
    if (areWords(cells) || areKnown(named, side)) return true;
    // One number could be anything, though pandas heads an unnamed column with 0.
    if (cells.length === 1) return header > 0 && cells[0] === "0";
    return counts(named) || (areCodes(named) && named.every(isYear));
  };
  // A first row that starts with a number, or with one of the problem's row labels, is a row.
  const startsRow = shape.left.labels?.includes(corner) || (isNumber(corner) && corner !== "0");
  const isHeader = !(labels && startsRow) && (isDated || areNames(across, shape.right));
  const isRow = !areWords(across) && !(labels && isDated && shape.left.labels);
  const isLabelled =
    frame.labels > 0 || (header > 0 && isText(corner)) || areNames(down, shape.left);
  return (header ? frame.header > 0 || isHeader : isRow) && (labels ? isLabelled : !areWords(down));
}

/** This depth, and each deeper one at which further numbers are labels. */
function depthsFrom(frame: Frame, depth: Depth, left: Side): Depth[] {
  const { header, labels } = depth;
  const columns = header > 0 && labels === 1 ? [0, 1] : [];
  const [numbers, ids = []] = columns.map((column) => columnOf(frame, column, header));
  const areIds = areCodes(ids) && counts(numbers) && areKnown(ids, left);
  const axis = axes.find((one) => needsLevel(frame, depth, one)) ?? (areIds && "labels");
  return [depth, ...(axis ? depthsFrom(frame, { ...depth, [axis]: depth[axis] + 1 }, left) : [])];
}

/** Words after the numbers label rows that have no names, if they differ or are the problem's labels. */
function withLastLabels(frame: Frame, layout: Proposal, left: Side): Proposal {
  const { headerRows, labelColumns, columns } = layout;
  const cellsOf = (column: number) => columnOf(frame, column - frame.start, headerRows.length);
  const areLabels = (cells: readonly string[]) =>
    (cells.length > 1 && differ(cells) && cells.every(Boolean)) ||
    cells.some((cell) => areKnown([cell], left));
  const last = span(columns[columns.length - 1] + 1, frame.end).filter((at) =>
    areLabels(cellsOf(at)),
  );
  if (last.length === 0 || !labelColumns.map(cellsOf).every(counts)) return layout;
  return { ...layout, labelColumns: [...labelColumns, ...last], skipped: frame.skipped };
}

function fitOf(frame: Frame, shape: Shape, { role, totals }: Reading): Proposal | undefined {
  const header = frame.rows.length - shape.left.count;
  for (const labels of header < frame.header ? [] : frame.labels > 0 ? [frame.labels] : [0, 1]) {
    const first = { header: frame.header || Math.min(header, 1), labels };
    const depths = depthsFrom(frame, first, shape.left).filter((depth) => depth.header === header);
    const layouts = depths.map((depth) => layoutAt(frame, depth));
    const found = layouts.find(({ columns }) => columns.length === shape.right.count);
    if (!found || !isPlausible(frame, first, shape, role === "margins")) continue;
    const layout = withLastLabels(frame, found, shape.left);
    const lacksTotal = ({ count }: Side, labelsOf: typeof rowLabels) =>
      shape.totalled && !totals && count > 1 && !saysTotal(labelsOf(frame.grid, layout)?.at(-1));
    if (lacksTotal(shape.left, rowLabels) || lacksTotal(shape.right, columnLabels)) continue;
    const byShape = axes.filter((axis) => first[axis] > frame[axis]);
    const lines = byShape.map((axis) => `the first ${axis === "header" ? "row" : "column"}`);
    const remark = `${lines.join(" and ")} read as labels, to fit the problem's shape`;
    return lines.length > 0 ? { ...layout, remarks: [...layout.remarks, remark] } : layout;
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
  const isCorner = (corner === "" || isText(corner)) && !areOf([corner], left);
  return isCorner && areOf(top, right) && areOf(columnOf(block, 0, 1), left);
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
function layoutOf(grid: Grid, problem: Shape, reading: Reading) {
  const isSums = reading.role === "margins";
  const lines = new Lines(grid);
  const block = findBlock(lines, { mirror: reading.mirror && !isSums });
  const hasLevels = block && block.left > block.start + 1;
  const fit =
    fitShape(block, reading) ?? (hasLevels ? undefined : fitShape(untrimmedBlock(lines), reading));
  if (!block) return fit && { layout: fit.layout, fits: true };
  const long = isSums ? undefined : linesBeside(block, problem, reading);
  const sample = long && { ...long.layout, rows: bothEnds(long.layout.rows) };
  if (sample && unlessRefused(() => matchLines(grid, sample, problem))) {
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
  const isLarge = block.rows.length > 2 * rowsAtEachEnd;
  if (long && (long.isPlain || isLarge || looksLong(grid, linesOf(block))))
    return { layout: long.layout, fits: false };
  const hasWords = !isNumber(lines.at(block.rows[block.rows.length - 1]).lead);
  const hasLabels = block.end - block.start > 1 && (hasBlankCorner || hasWords);
  return { layout: at(block.above > 0 || hasBlankCorner, hasLabels), fits: false };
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
