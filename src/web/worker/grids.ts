// A problem's cells as grids to show: as they were read, before and after, and as a plan.
import type { StatedProblem } from "../../statement/index.js";
import { costFactor } from "../../statement/problem-flags.js";
import { span } from "../../formats/table/grid.js";
import type { SparsePoint } from "../../model/certificate.js";
import { labelLevels, printable } from "../../model/labels.js";
import { toDouble } from "../../model/number-text.js";
import { doublesOnEdges } from "../../model/point.js";
import { boundOf } from "../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Side } from "../../model/problem.js";
import { compare } from "../../model/rational.js";
import type { Figure, Grid, GridCell } from "../protocol.js";
import { changeText, printerFor } from "./figures.js";

export const [mostRows, mostColumns] = [120, 100];
const mostPairs = 500;
const longestLabel = 120;

/** Someone else's text, on one line and of a length that a page can hold. */
export function shownText(text: string): string {
  const line = printable(text.slice(0, longestLabel).replace(/\s+/g, " "));
  return text.length > longestLabel ? `${line}…` : line;
}

/** The label, or else the index from 0, as messages have it. */
const labelOf = ({ labels }: Side, index: number) => shownText(labels?.[index] ?? `${index}`);

/** With a line for each level. */
function labelsOf({ count, labels }: Side, most: number): string[] {
  const first = labels?.slice(0, most) ?? span(0, Math.min(count, most)).map(String);
  const levels = labelLevels(first);
  return first.map((_, at) => levels.flatMap((level) => shownText(level[at]) || []).join("\n"));
}

export const markOf = ({ dialect }: StatedProblem) => dialect?.decimal ?? ".";

/** The numbers that the user gave, one an edge: with costs, in their own sign and scale. */
function givenValues(problem: StatedProblem): Float64Array {
  const { target, costs } = problem;
  if (!costs) return target.approximate;
  const factor = toDouble(costFactor(costs));
  return ("cost" in problem ? problem.cost : target).approximate.map((value) => value / factor);
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

function sumsOf(problem: Problem, values: Float64Array) {
  const [left, right] = [problem.left, problem.right].map(({ count }) => new Float64Array(count));
  values.forEach((value, edge) => {
    left[leftEnd(problem, edge)] += value;
    right[rightEnd(problem, edge)] += value;
  });
  return { left, right, all: sumOf(left) };
}

/** The first rows and columns. `cellOf` gets a cell's edges, of which there may be several. */
function gridOf(
  problem: Problem,
  cellOf: (edges: number[], row: number, column: number) => GridCell,
): Grid {
  const { left, right } = problem;
  const [names, columns] = [labelsOf(left, mostRows), labelsOf(right, mostColumns)];
  const edges = names.map(() => columns.map((): number[] => []));
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    edges[leftEnd(problem, edge)]?.[rightEnd(problem, edge)]?.push(edge);
  }
  const cut = [
    names.length < left.count && `${names.length} of ${left.count} rows`,
    columns.length < right.count && `${columns.length} of ${right.count} columns`,
  ].filter(Boolean);
  return {
    columns,
    rows: names.map((name, row) => ({
      name,
      cells: edges[row].map((own, column): GridCell => {
        return own.length > 0 ? cellOf(own, row, column) : { text: "", kind: "empty" };
      }),
    })),
    remark: cut.length > 0 ? `The first ${cut.join(" and ")} are shown.` : undefined,
  };
}

function withTotals(grid: Grid, totalOf: (side: "left" | "right" | "all", at: number) => GridCell) {
  const foot = [...grid.columns.map((_, at) => totalOf("right", at)), totalOf("all", 0)];
  const rows = grid.rows.map((row, at) => ({ ...row, cells: [...row.cells, totalOf("left", at)] }));
  return {
    ...grid,
    columns: [...grid.columns, "Total"],
    rows: [...rows, { name: "Total", cells: foot }],
  };
}

const sumAt = (values: Float64Array, edges: number[]) => sumOf(edges.map((edge) => values[edge]));

export function cellsAsRead(problem: StatedProblem): Grid {
  const values = givenValues(problem);
  const print = printerFor(values, markOf(problem));
  return gridOf(problem, (edges, row, column) => ({
    text: print(sumAt(values, edges)),
    kind: "number",
    place: [row, column],
  }));
}

function isHeld({ lower, upper }: Problem, edge: number): boolean {
  const [least, most] = [boundOf(lower, edge), boundOf(upper, edge)];
  return !!least && !!most && least.num !== 0n && compare(least, most) === 0;
}

export interface Shown {
  readonly table: Grid;
  readonly figures: Figure[];
}

/** A rounded point is shown to all its places. */
const placesOf = (isRounded: boolean) => (isRounded ? 6 : undefined);

/** Each cell and each total with its old value and its change, and the largest changes. */
export function beforeAndAfter(problem: StatedProblem, x: SparsePoint, isRounded: boolean): Shown {
  const [old, now, mark] = [givenValues(problem), doublesOnEdges(problem, x), markOf(problem)];
  const [printOld, print] = [printerFor(old, mark), printerFor(now, mark, placesOf(isRounded))];
  const hasOld = old.some((value) => value !== 0);
  const compared = (before: number, after: number, kind: GridCell["kind"]): GridCell => {
    // Sums of doubles differ in their last bits where the numbers do not.
    const isSame = Math.abs(after - before) <= 1e-13 * Math.abs(before);
    const change = changeText(before, isSame ? before : after, mark);
    return { text: print(after), kind, ...(hasOld && { before: printOld(before), change }) };
  };
  const cells = gridOf(problem, (edges) => {
    const cell = compared(sumAt(old, edges), sumAt(now, edges), "number");
    return edges.every((edge) => isHeld(problem, edge)) ? { ...cell, change: "fixed" } : cell;
  });
  const [was, is] = [sumsOf(problem, old), sumsOf(problem, now)];
  const all = compared(was.all, is.all, "total");
  const table = withTotals(cells, (side, at) =>
    side === "all" ? all : compared(was[side][at], is[side][at], "total"),
  );
  const extreme = (name: string, sign: 1 | -1): Figure[] => {
    let [edge, most] = [-1, 1e-13];
    for (let at = 0; at < old.length; at++) {
      const share = (sign * (now[at] - old[at])) / Math.abs(old[at]);
      if (share > most && share < Infinity) [edge, most] = [at, share];
    }
    if (edge < 0) return [];
    const row = labelOf(problem.left, leftEnd(problem, edge));
    const column = labelOf(problem.right, rightEnd(problem, edge));
    const detail = `Row “${row}”, column “${column}”: from ${printOld(old[edge])} to ${print(now[edge])}`;
    return [{ name, value: changeText(old[edge], now[edge], mark), detail }];
  };
  const detail = all.change ? `${all.change}, from ${all.before}` : undefined;
  const total = { name: "Grand total", value: all.text, detail };
  return { table, figures: [total, ...extreme("Largest rise", 1), ...extreme("Largest fall", -1)] };
}

/** The amount in each cell, over its cost or gain. */
export function planGrid(problem: StatedProblem, x: SparsePoint, isRounded: boolean): Grid {
  const [costs, amounts, mark] = [
    givenValues(problem),
    doublesOnEdges(problem, x),
    markOf(problem),
  ];
  const [printCost, print] = [
    printerFor(costs, mark),
    printerFor(amounts, mark, placesOf(isRounded)),
  ];
  const cells = gridOf(problem, (edges) => {
    const amount = sumAt(amounts, edges);
    const before = `at ${edges.map((edge) => printCost(costs[edge])).join(", ")}`;
    return { text: print(amount), kind: amount === 0 ? "empty" : "number", before };
  });
  const sums = sumsOf(problem, amounts);
  return withTotals(cells, (side, at) => ({
    text: print(side === "all" ? sums.all : sums[side][at]),
    kind: "total",
  }));
}

/** An assignment, a line for each pair. */
export function pairGrid(problem: StatedProblem, edges: readonly number[]): Grid {
  const costs = givenValues(problem);
  const shown = edges.slice(0, mostPairs);
  const print = printerFor(
    shown.map((edge) => costs[edge]),
    markOf(problem),
  );
  return {
    columns: ["is assigned to", problem.costs?.maximise ? "gain" : "cost"],
    rows: shown.map((edge) => ({
      name: labelOf(problem.left, leftEnd(problem, edge)),
      cells: [
        { text: labelOf(problem.right, rightEnd(problem, edge)), kind: "label" },
        { text: print(costs[edge]), kind: "number" },
      ],
    })),
    remark:
      shown.length < edges.length
        ? `The first ${shown.length} of ${edges.length} pairs are shown.`
        : undefined,
  };
}
