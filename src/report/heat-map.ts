// A heat map with its legend: a table with the numbers in it while they fit, and then a picture.
import type { Problem, Side } from "../model/problem.js";
import type { Cell } from "../model/solution.js";
import {
  colourOf,
  cssColour,
  isDark,
  noEdgeColour,
  shadeOf,
  valueScale,
  type Scale,
} from "./colours.js";
import { gridOf, largestOn, type Grid } from "./grid.js";
import { escapeHtml } from "./html.js";
import { pngAddress } from "./png.js";

const largestTable = { rows: 12, columns: 8 };
const longestLabel = 16;
const shadesEachWay = 120;
/** Widths in pixels: of the room on a phone and on anything wider, and of what a table holds. */
const widths = { phone: 320, wider: 600, labels: 80, digit: 7.7, padding: 8, leastCell: 48 };

export interface MapOptions {
  readonly title: string;
  /** Cells to ring, numbered from 1. */
  readonly marks?: readonly Cell[];
}

export interface Drawing extends MapOptions {
  readonly scale: Scale;
  /** The size that takes the darkest shade. */
  readonly largest: number;
  readonly print: (value: number) => string;
}

/** A `<figure>` of one value an edge. */
export function heatMap(problem: Problem, values: ArrayLike<number>, options: MapOptions): string {
  const grid = gridOf(problem, { values }, true);
  const drawing = { ...options, scale: valueScale, largest: largestOn(grid), print: printValue };
  return drawMap(problem, grid, drawing);
}

/** About three digits, but a large number in full: 1e6 would read badly beside 711231. */
export function printValue(value: number): string {
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? "> 1e308" : "< -1e308";
  if (size >= 100 && size < 1e15) return `${Math.round(value)}`;
  if (size === 0 || (size >= 0.001 && size < 100)) return `${Number(value.toPrecision(3))}`;
  return value.toExponential(1).replace(".0e", "e").replace("+", "");
}

export function drawMap(problem: Problem, grid: Grid, drawing: Drawing): string {
  const isTable = grid.height <= largestTable.rows && grid.width <= largestTable.columns;
  const kind = isTable ? "map numbers" : "map";
  const body =
    grid.values.length === 0
      ? '<p class="aside">There are no cells.</p>'
      : (isTable ? asTable : asPicture)(problem, grid, drawing) + legend(grid, drawing);
  const cell = isTable ? `;--cell:${cellWidth(grid, drawing)}px` : "";
  return `<figure class="${kind}" style="--columns:${grid.width}${cell}"><figcaption>${escapeHtml(drawing.title)}</figcaption>${body}</figure>`;
}

const shadeIn = ({ largest }: Drawing, value: number): number =>
  value === 0 ? 0 : shadeOf(value / largest);

export function headingOf({ labels }: Side, index: number): string {
  const characters = [...(labels?.[index].slice(0, 4 * longestLabel) ?? `${index}`)];
  const cut = characters.length > longestLabel;
  return escapeHtml(
    cut ? `${characters.slice(0, longestLabel - 1).join("")}…` : characters.join(""),
  );
}

function cellWidth({ values }: Grid, { print }: Drawing): number {
  const lengths = values.map((value) => (Number.isNaN(value) ? 0 : print(value).length));
  const digits = Math.max(0, ...lengths);
  return Math.max(widths.leastCell, Math.ceil(digits * widths.digit + widths.padding));
}

/** Columns that would not fit go into a further table below, so that no number is cut off. */
function asTable(problem: Problem, grid: Grid, drawing: Drawing): string {
  const [onPhone, elsewhere] = [widths.phone, widths.wider].map((room) => {
    const most = Math.max(1, Math.floor((room - widths.labels) / cellWidth(grid, drawing)));
    const each = Math.ceil(grid.width / Math.ceil(grid.width / most));
    const columns = Array.from({ length: grid.width }, (_, column) => column);
    const starts = columns.filter((column) => column % each === 0);
    return starts
      .map((at) => tableOf(problem, grid, drawing, columns.slice(at, at + each)))
      .join("");
  });
  if (onPhone === elsewhere) return onPhone;
  return `<div class="roomy">${elsewhere}</div><div class="cramped">${onPhone}</div>`;
}

function tableOf(problem: Problem, grid: Grid, drawing: Drawing, columns: number[]): string {
  const { height, width, values } = grid;
  const cell = (row: number, column: number): string => {
    const value = values[row * width + column];
    const rank = 1 + (drawing.marks ?? []).findIndex((m) => m.row === row && m.column === column);
    const mark = rank > 0 ? `<b class="mark">${rank}</b>` : "";
    if (Number.isNaN(value)) return `<td class="no-edge" aria-label="no edge">${mark}</td>`;
    const colour = colourOf(drawing.scale, shadeIn(drawing, value));
    const tone = value === 0 ? "zero" : isDark(colour) ? "dark" : "light";
    const text = escapeHtml(drawing.print(value));
    return `<td class="${tone}" style="background:${cssColour(colour)}">${mark}${text}</td>`;
  };
  const head = columns.map((column) => `<th scope="col">${headingOf(problem.right, column)}</th>`);
  const rows = Array.from({ length: height }, (_, row) => {
    const cells = columns.map((column) => cell(row, column)).join("");
    return `<tr><th scope="row">${headingOf(problem.left, row)}</th>${cells}</tr>`;
  });
  const label = Math.max(...rows.map((_, row) => headingOf(problem.left, row).length));
  return `<div class="scroll"><table class="cells" style="--label:${label}"><tr><th></th>${head.join("")}</tr>\n${rows.join("\n")}</table></div>`;
}

function asPicture({ left, right }: Problem, grid: Grid, drawing: Drawing): string {
  const palette = Array.from({ length: 2 * shadesEachWay + 1 }, (_, place) =>
    colourOf(drawing.scale, place / shadesEachWay - 1),
  );
  const noEdge = palette.push(noEdgeColour) - 1;
  const pixels = Uint8Array.from(grid.values, (value) =>
    Number.isNaN(value) ? noEdge : Math.round(shadesEachWay * (1 + shadeIn(drawing, value))),
  );
  const percent = (index: number, { count }: Side) =>
    `${((100 * (index + 0.5)) / count).toFixed(2)}%`;
  const rings = (drawing.marks ?? []).map(
    ({ row, column }, i) =>
      `<span class="ring" style="top:${percent(row, left)};left:${percent(column, right)}"><b class="mark">${i + 1}</b></span>`,
  );
  const aspect = Math.min(3, Math.max(2 / 3, right.count / left.count)).toFixed(3);
  const alt = escapeHtml(
    `${drawing.title}: a heat map of ${left.count} rows and ${right.count} columns`,
  );
  const ends = (side: Side, noun: string): string =>
    [headingOf(side, 0), noun, headingOf(side, side.count - 1)]
      .map((text) => `<span>${text}</span>`)
      .join("");
  return (
    `<div class="plot"><div class="across">${ends(right, "columns")}</div><div class="down">${ends(left, "rows")}</div>` +
    `<div class="picture" style="aspect-ratio:${aspect}"><img alt="${alt}" src="${pngAddress(grid.width, pixels, palette)}">` +
    `${rings.reverse().join("")}</div></div>`
  );
}

function legend({ values }: Grid, { scale, largest, print }: Drawing): string {
  const noEdge = values.some(Number.isNaN)
    ? '<span class="swatch"></span><span>no edge</span>'
    : "";
  if (largest === 0) return `<div class="legend">${noEdge}</div>`;
  const lowest = values.some((value) => value < 0) ? -1 : 0;
  const stops = Array.from({ length: 33 }, (_, i) =>
    cssColour(colourOf(scale, shadeOf(lowest + ((1 - lowest) * i) / 32))),
  );
  const [low, high] = [lowest, 1].map((end) => `<span>${escapeHtml(print(end * largest))}</span>`);
  const ramp = `<span class="ramp" style="background:linear-gradient(90deg,${stops.join(",")})"></span>`;
  return `<div class="legend">${low}${ramp}${high}${noEdge}</div>`;
}
