// The report's heat maps: the answer and the certified point on one scale, and their difference on its
// own. A map that would show nothing new is left out.
import { edgeValues } from "../audit/certificate-views.js";
import type { AuditResult } from "../audit/index.js";
import { decimalText, toDouble } from "../model/number-text.js";
import { edgeCount, type Rational } from "../model/problem.js";
import { over, times } from "../model/rational.js";
import { errorScale, valueScale } from "./colours.js";
import { gridOf, largestOn, type Grid } from "./grid.js";
import { drawMap, heatMap, printValue } from "./heat-map.js";
import { paragraph } from "./html.js";

type Detail = NonNullable<AuditResult["detail"]>;

/** A map that is this many times fainter than its neighbour would be blank on their shared scale. */
const widestSharedScale = 20;

const titleOfPoint = ({ problem }: AuditResult): string =>
  ({ nearest: "The nearest point x*", cheapest: "An optimal plan", entropy: "The scaling x*" })[
    problem.objective
  ];

/** For an answer that cannot be drawn. */
export function pointMap(result: AuditResult): string {
  const { problem, certificate, report } = result;
  const marks = report.nonFinite?.first;
  const title = titleOfPoint(result);
  const map = heatMap(problem, edgeValues(problem, certificate), { title, marks });
  const note = marks
    ? paragraph("The numbered cells are the first that are not finite in the answer.", "aside")
    : "";
  return `<div class="maps">${map}</div>${note}`;
}

export function comparisonMaps(result: AuditResult, { cells, largestError }: Detail): string {
  const { problem, certificate, report } = result;
  const { x, offEdge } = cells.solution;
  const strays = (as: (value: Rational) => number) =>
    offEdge.map((cell) => ({ ...cell, value: as(cell.value) }));
  const answer = gridOf(problem, { values: x.approximate, offEdge: strays(toDouble) }, true);
  const point = gridOf(problem, { values: edgeValues(problem, certificate) }, true);

  const marks = report.verdict === "fail" ? report.comparison?.worst : [];
  const shared = largestOn(answer, point);
  const valueMap = (grid: Grid, title: string): string => {
    const own = largestOn(grid);
    const largest = shared > own * widestSharedScale ? own : shared;
    return drawMap(problem, grid, { title, marks, scale: valueScale, largest, print: printValue });
  };
  const maps = [valueMap(answer, "The answer")];
  if (report.diagnosis !== "exact") maps.push(valueMap(point, titleOfPoint(result)));
  if (largestError && largestError.num > 0n && report.comparison?.isSharp) {
    const values = new Float32Array(edgeCount(problem));
    cells.eachError(largestError, (cell, error) => (values[cells.edges[cell]] = error));
    const relative = strays((value) => toDouble(over(value, largestError)));
    maps.push(
      drawMap(problem, gridOf(problem, { values, offEdge: relative }, false), {
        marks,
        title: "The error, answer − x*",
        scale: errorScale,
        largest: 1,
        print: (share) => printError(share, largestError),
      }),
    );
  }
  return `<div class="maps">${maps.join("\n")}</div>${poolingNote(answer)}`;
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
