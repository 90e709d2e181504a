// Notes on answers that are right for the problem as stated, but perhaps not for the one that was
// meant. Each names the flag that states the other. They only ever lead to a note, so doubles will do.
import type { SparsePoint } from "../model/certificate.js";
import { sumsKey } from "../model/flags.js";
import { cellName, counted, sideNoun } from "../model/labels.js";
import { cure, flag, say } from "../model/phrase.js";
import { doublesOf } from "../model/point.js";
import { defaultEdgeData, isSeeded, weightsOf } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Job } from "./job.js";

/** A cell that grows or shrinks by this factor has changed many times over. */
const manyTimes = 3;

const roughly = (value: number) => `${Number(value.toPrecision(6))}`;

/** One side has sums of its own, and the other still has the default. */
export function noteUnstatedSide({ problem, flags, onNote }: Job): void {
  const { hasMargins, margins } = problem;
  if (hasMargins.left === hasMargins.right) return;
  const [given, other] = hasMargins.left
    ? (["left", "right"] as const)
    : (["right", "left"] as const);
  if (flags[sumsKey[given]] === undefined) return;
  // Whoever gives ranges, as in --col-sums 0:1, counts on the default for the other side.
  const isDeliberate = margins[given].every((sum) => !("num" in sum) || sum.num === sum.den);
  if (isDeliberate && flags.sumSlack === undefined) return;
  const key = sumsKey[other];
  onNote(
    say`each ${sideNoun[other]} must still add up to 1, the default; ${flag(key)} sets those sums, and ${cure({ [key]: "free" })} lifts them`,
  );
}

const inProportion = cure({ relative: true });

export function noteSurprises(job: Job, x: SparsePoint): void {
  const { problem, flags } = job;
  if (problem.costs || flags.relative || isSeeded(problem)) return;
  const hasTotals = flags.totals || (flags.rowSums ?? flags.colSums) !== undefined;
  if (problem.lower === defaultEdgeData.lower && (hasTotals || problem.isTable)) noteNegatives(job);
  if (hasTotals && weightsOf(problem).numerator.unit.length === 1) noteDisproportion(job, x);
}

function noteNegatives({ problem, onNote }: Job): void {
  const target = problem.target.approximate;
  let count = 0;
  for (let edge = 0; edge < target.length; edge++) count += Number(target[edge] < 0);
  if (count === 0) return;
  onNote(
    say`${counted(count, "negative cell")} had to become 0 or more; ${inProportion} keeps each cell's sign, and ${cure({ lower: "none" })} allows any`,
  );
}

/** Least squares moves every cell of a row by about the same amount, however small the cell is. */
function noteDisproportion({ problem, onNote }: Job, x: SparsePoint): void {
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
  onNote(
    say`${findings.filter(Boolean).join(", and ")}, since small cells move as far as large ones; ${inProportion} changes each cell in proportion`,
  );
}
