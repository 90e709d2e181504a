// Notes on answers that are right for the problem as stated, but perhaps not for the one that was
// meant. Each names the flag that states the other. They only ever lead to a note, so doubles will do.
import type { SparsePoint } from "../model/certificate.js";
import { cellName, counted, sideNoun } from "../model/labels.js";
import { doublesOf } from "../model/point.js";
import { defaultEdgeData } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Job } from "./job.js";

/** A cell that grows or shrinks by this factor has changed many times over. */
const manyTimes = 3;

const roughly = (value: number) => `${Number(value.toPrecision(6))}`;

/** One side has sums of its own, and the other still has the default. */
export function noteUnstatedSide({ problem, options }: Job): void {
  const { hasMargins, margins } = problem;
  if (hasMargins.left === hasMargins.right) return;
  const [given, other, flag, value] = hasMargins.left
    ? (["left", "right", "--col-sums", options.rowSums] as const)
    : (["right", "left", "--row-sums", options.colSums] as const);
  // Whoever gives ranges, as in --col-sums 0:1, counts on the default for the other side.
  const isDeliberate = margins[given].every((sum) => !("num" in sum) || sum.num === sum.den);
  if (value === undefined || (isDeliberate && options.sumSlack === undefined)) return;
  options.onNote(
    `each ${sideNoun[other]} must still add up to 1, the default; ${flag} sets those sums, and ` +
      `${flag} free lifts them`,
  );
}

export function noteSurprises(job: Job, x: SparsePoint): void {
  const { problem, options } = job;
  if (problem.costs || options.relative) return;
  const hasTotals = options.totals || (options.rowSums ?? options.colSums) !== undefined;
  if (problem.lower === defaultEdgeData.lower && (hasTotals || problem.isTable)) noteNegatives(job);
  if (hasTotals && problem.weights.numerator.unit.length === 1) noteDisproportion(job, x);
}

function noteNegatives({ problem, options }: Job): void {
  const target = problem.target.approximate;
  let count = 0;
  for (let edge = 0; edge < target.length; edge++) count += Number(target[edge] < 0);
  if (count === 0) return;
  options.onNote(
    `${counted(count, "negative cell")} had to become 0 or more; --relative keeps each cell's ` +
      `sign, and --lower none allows any`,
  );
}

/** Least squares moves every cell of a row by about the same amount, however small the cell is. */
function noteDisproportion({ problem, options }: Job, x: SparsePoint): void {
  const [target, values] = [problem.target.approximate, doublesOf(x)];
  let [emptied, changed] = [0, 0];
  let worst = { factor: 0, edge: 0, value: 0 };
  for (let edge = 0, at = 0; edge < edgeCount(problem); edge++) {
    const value = x.edges[at] === edge ? values[at++] : 0;
    if (!(target[edge] > 0)) continue;
    const factor = Math.max(value / target[edge], target[edge] / value);
    if (value <= 0) emptied++;
    else if (factor >= manyTimes) changed++;
    if (value > 0 && factor > worst.factor) worst = { factor, edge, value };
  }
  if (emptied + changed === 0) return;
  const { edge, value } = worst;
  const cell = cellName(problem, leftEnd(problem, edge), rightEnd(problem, edge));
  const findings = [
    emptied > 0 && `${counted(emptied, "positive cell")} became 0`,
    changed > 0 &&
      `${counted(changed, "cell")} changed by a factor of ${manyTimes} or more ` +
        `(${cell}: from ${roughly(target[edge])} to ${roughly(value)})`,
  ];
  options.onNote(
    `${findings.filter(Boolean).join(", and ")}, since small cells move as far as large ones; ` +
      `--relative changes each cell in proportion`,
  );
}
