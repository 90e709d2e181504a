// The layout of a file beside a problem: an answer, margins, weights or bounds. The problem's shape
// says whether numbers on the rim are labels, and they must look the part too.
import { InputError } from "../../model/errors.js";
import type { Side } from "../../model/problem.js";
import { labelKey, labelViews } from "../label-order.js";
import type { Reading, Shape } from "../reading.js";
import { saysTotal } from "../totals.js";
import type { Block } from "./block.js";
import { areWords, bothLabelledCorner, isNumber, isText, isYear, unshielded } from "./cells.js";
import { columnLabels, rowLabels } from "./labels.js";
import { frameOf, layoutOf, withNumberLevels, type Frame, type Layout } from "./layout.js";
import { rangeText } from "./part.js";
import { areCodes, counts, type Rim, type RimReading } from "./rim.js";

export interface Fit {
  readonly block: Block;
  readonly shape: Shape;
  readonly layout: Layout;
}

export const knownLabels = ({ labels }: Side): Set<string> =>
  new Set(labels && labelViews(labels).flat());

/** Whether the last of the cells is the sum of the others. */
function endsInSum(cells: readonly string[]): boolean {
  const numbers = cells.map((cell) => Number(cell.replace(",", ".")) || 0);
  const total = numbers.pop() ?? 0;
  return (
    Math.abs(numbers.reduce((sum, number) => sum + number, 0) - total) <= 1e-3 * Math.abs(total)
  );
}

/** A year heads a column of margins, unless it is the first of them. */
function isYearHeading({ corner, top, side }: Rim, labels: boolean, { left }: Shape): boolean {
  const isDate = (cell = "") => isYear(cell.replace(/\/\d\d(\d\d)?$/, ""));
  if (!labels) return isDate(corner) && !endsInSum([corner, ...side]);
  return isDate(top[0]) && !knownLabels(left).has(labelKey(corner));
}

function isPlausible(
  rim: Rim,
  { header, labels, short }: RimReading,
  shape: Shape,
  { role }: Reading,
) {
  const { corner, top, side } = rim;
  const hasCorner = header && labels && !short;
  if (hasCorner && (corner === "" || corner === bothLabelledCorner)) return true;
  // A first row that starts with a number, or with one of the problem's row labels, is a row.
  const startsRow = shape.left.labels?.includes(corner) || (isNumber(corner) && corner !== "0");
  if (hasCorner && startsRow && !areWords(top)) return false;
  const areNames = (cells: readonly string[], wanted: Side) => {
    const known = knownLabels(wanted);
    const named = shape.totalled && saysTotal(cells.at(-1)) ? cells.slice(0, -1) : cells;
    if (areWords(cells) || named.every((cell) => known.has(labelKey(unshielded(cell)))))
      return true;
    // One number could be anything, though pandas heads an unnamed column with 0.
    if (cells.length === 1) return header && cells[0] === "0";
    return counts(named) || (areCodes(named) && named.every(isYear));
  };
  const across = labels && !short ? top : [corner, ...top].slice(0, shape.right.count);
  const down = header ? side : [corner, ...side];
  const isDated = role === "margins" && across.length === 1 && isYearHeading(rim, labels, shape);
  const isHeaderRight = header
    ? isDated || areNames(across, shape.right)
    : !areWords(across) && !(labels && (corner === "" || (isDated && shape.left.labels)));
  return (
    isHeaderRight &&
    (labels ? (header && isText(corner)) || areNames(down, shape.left) : !areWords(down))
  );
}

function fitOf(frame: Frame, shape: Shape, reading: Reading): Layout | undefined {
  const { block, rim, known } = frame;
  const fits = ({ rows, columns }: Layout) =>
    rows.length === shape.left.count && columns.length === shape.right.count;
  const extra = [rim.depth + 1 - shape.left.count, block.end - frame.column - shape.right.count];
  if (extra.some((count) => count < 0)) return undefined;
  const [header, labels] = extra.map((count) => count > 0);
  if ((known.header && !header) || (known.labels && !labels)) return undefined;
  const short = header && labels && rim.isShort;
  const areNumbers = (cells: readonly string[]) => cells.length > 0 && cells.every(isNumber);
  const byShape = [
    header && areNumbers(labels ? rim.top : [rim.corner, ...rim.top]) && "the first row",
    labels && areNumbers(rim.side) && "the first column",
  ].filter(Boolean);
  const isGuess = byShape.length > 0 && !block.corner;
  const remarks = isGuess
    ? [`${byShape.join(" and ")} read as labels, to fit the problem's shape`]
    : [];
  const taken = { header, labels, short, remarks };
  let layout = layoutOf(frame, taken);
  if (!fits(layout)) layout = withNumberLevels(block, layout);
  if (!fits(layout) || !((known.header && known.labels) || isPlausible(rim, taken, shape, reading)))
    return undefined;
  if (!shape.totalled || reading.totals) return layout;
  const ends = [rowLabels(block.grid, layout), columnLabels(block.grid, layout)];
  const saysSo = [shape.left, shape.right].every(
    ({ count }, at) => count === 1 || saysTotal(ends[at]?.at(-1)),
  );
  return saysSo ? layout : undefined;
}

/** The first of the shapes that the block can have. */
export function fitShape(block: Block, reading: Reading): Fit | undefined {
  const frame = frameOf(block, {});
  const [first, ...others] = (reading.shapes ?? []).flatMap((shape) => {
    const layout = fitOf(frame, shape, reading);
    return layout ? [{ block, shape, layout }] : [];
  });
  const rival = others.find(
    ({ shape, layout }) => shape.totalled && layout.headers.length + layout.labels.length === 0,
  );
  const { corner, top, side, inner } = frame.rim;
  const addsUp = () =>
    [[corner, ...top], ...inner.map((cells, at) => [side[at], ...cells])].every(endsInSum);
  if (!rival || (corner !== "0" && !addsUp())) return first;
  const { rows, columns } = rival.layout;
  const [asLabels, asTotals] = [1, 0].map((shift) =>
    rangeText(block.grid, {
      top: rows[shift],
      left: columns[shift],
      bottom: rows[rows.length - 2 + shift],
      right: columns[columns.length - 2 + shift],
    }),
  );
  throw new InputError(
    `the first row and column could be labels, or under --totals the last could be totals; end the ` +
      `file's name in ${asLabels} for the first, or in ${asTotals} for the second`,
  );
}
