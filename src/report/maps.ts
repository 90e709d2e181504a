// The report's heat maps: the answer and x* on one scale, and their difference on its own.
import { edgeValues } from "../audit/certificate-views.js";
import type { AuditResult } from "../audit/index.js";
import { decimalText, toDouble } from "../model/number-text.js";
import type { Problem, Rational } from "../model/problem.js";
import { over, times } from "../model/rational.js";
import type { PointSolution } from "../model/solution.js";
import { errorScale, valueScale } from "./colours.js";
import { gridOf, largestOn, type Grid } from "./grid.js";
import { drawMap, heatMap, printValue } from "./heat-map.js";
import { paragraph } from "./html.js";

const nearestTitle = "The nearest point x*";
/** A map that is this many times fainter than its neighbour would be blank on their shared scale. */
const widestSharedScale = 20;

/** For an answer that cannot be drawn. */
export function nearestMap(problem: Problem, { certificate, report }: AuditResult): string {
  const marks = report.nonFinite?.first;
  const map = heatMap(problem, edgeValues(problem, certificate), { title: nearestTitle, marks });
  const note = marks
    ? paragraph("The numbered cells are the first that are not finite in the answer.", "aside")
    : "";
  return `<div class="maps">${map}</div>${note}`;
}

export function comparisonMaps(
  problem: Problem,
  solution: PointSolution,
  { certificate, report }: AuditResult,
  { largestError, relativeErrors }: NonNullable<AuditResult["detail"]>,
): string {
  const offEdge = (as: (value: Rational) => number) =>
    solution.offEdge.map((cell) => ({ ...cell, value: as(cell.value) }));
  const answer = gridOf(
    problem,
    { values: solution.x.approximate, offEdge: offEdge(toDouble) },
    true,
  );
  const nearest = gridOf(problem, { values: edgeValues(problem, certificate) }, true);
  const relative = offEdge((value) => toDouble(over(value, largestError)));
  const errors = gridOf(problem, { values: relativeErrors(), offEdge: relative }, false);

  const marks = report.verdict === "fail" ? report.comparison?.worst : [];
  const shared = largestOn(answer, nearest);
  const valueMap = (grid: Grid, title: string): string => {
    const own = largestOn(grid);
    const largest = shared > own * widestSharedScale ? own : shared;
    return drawMap(problem, grid, { title, marks, scale: valueScale, largest, print: printValue });
  };
  const maps = [
    valueMap(answer, "The answer"),
    valueMap(nearest, nearestTitle),
    drawMap(problem, errors, {
      marks,
      title: "The error, answer − x*",
      scale: errorScale,
      largest: largestError.num === 0n ? 0 : 1,
      print: (share) => printError(share, largestError),
    }),
  ];
  return `<div class="maps">${maps.join("\n")}</div>${poolingNote(errors)}`;
}

/** share × largest, which may be outside the doubles' range. */
function printError(share: number, largest: Rational): string {
  if (share === 0) return "0";
  const error = share * toDouble(largest);
  if (Math.abs(error) > 1e-300 && Math.abs(error) < 1e300) return printValue(error);
  // A float32 is a whole number of 2⁻¹⁴⁹.
  return decimalText(
    times({ num: BigInt(Math.round(share * 2 ** 149)), den: 1n << 149n }, largest),
    2,
  );
}

function poolingNote({ block }: Grid): string {
  if (!(block.row * block.column > 1)) return "";
  const text = `Each dot stands for up to ${block.row}×${block.column} cells, and shows the one of largest size.`;
  return paragraph(text, "aside");
}
