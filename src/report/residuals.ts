// By how much each row or column sum misses its margin, as bars about a zero line. A side whose bars
// would be too short to see gets no chart.
import { abs, max } from "../audit/arithmetic.js";
import type { AuditReport, Figure, WorstSum } from "../audit/index.js";
import { unsigned } from "../audit/wording.js";
import { toDouble } from "../model/number-text.js";
import type { BothSides, Problem, Rational, Side } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import { largerOf, squaresOf } from "./grid.js";
import { headingOf, printValue } from "./heat-map.js";
import { escapeHtml, paragraph, section } from "./html.js";

/** Up to this many bars, each has its name. */
const mostNamed = 8;
/** The axis reaches at least to the tolerance, and this share of it is about three pixels. */
const shortestBar = 0.05;

export function residualSection(
  problem: Problem,
  { feasibility = {}, tolerance }: AuditReport,
  residuals: BothSides<readonly Rational[]>,
): string {
  const sides = [
    ["left", "Row sum − margin", feasibility.rowSum],
    ["right", "Column sum − margin", feasibility.columnSum],
  ] as const;
  const charts = sides.flatMap(([side, title, worst]) =>
    worst && Math.abs(worst.residual.value) >= shortestBar * tolerance.value
      ? [chart(title, problem[side], residuals[side], worst, tolerance)]
      : [],
  );
  if (charts.length === 0) return "";
  return section("Row and column sums", `<div class="charts">${charts.join("")}</div>`);
}

function chart(
  title: string,
  side: Side,
  residuals: readonly Rational[],
  worst: WorstSum,
  tolerance: Figure,
): string {
  const size = Math.abs(worst.residual.value);
  const isSmall = size < tolerance.value;
  const reach =
    isSmall || (size > 0 && size < Number.MAX_VALUE)
      ? printValue(Math.max(size, tolerance.value))
      : unsigned(worst.residual).replace("≈ ", "");
  const bars = barHeights(residuals).map((share, i) => {
    const height = share * (isSmall ? size / tolerance.value : 1);
    const [top, kind] = height > 0 ? [-height, "over"] : [0, "under"];
    return `<rect class="${kind}" x="${i + 0.1}" width="0.8" y="${top.toFixed(3)}" height="${Math.abs(height).toFixed(3)}"/>`;
  });
  const isNamed = side.count <= mostNamed;
  const named = isNamed ? [...residuals.keys()] : [0, side.count - 1];
  const summary = `The largest is ${worst.residual.text}, at ${worst.name}.`;
  return (
    `<figure class="residuals"><figcaption>${title}</figcaption><div class="chart">` +
    `<div class="down"><span>+${escapeHtml(reach)}</span><span>0</span><span>−${escapeHtml(reach)}</span></div>` +
    `<svg viewBox="0 -1 ${bars.length} 2" preserveAspectRatio="none" role="img" aria-label="${escapeHtml(summary)}">` +
    `${bars.join("")}<path d="M0 0H${bars.length}"/></svg>` +
    `<div class="across${isNamed ? " each" : ""}">${named.map((v) => `<span>${headingOf(side, v)}</span>`).join("")}</div>` +
    `</div>${paragraph(summary, "aside")}</figure>`
  );
}

/** From −1 to 1. A bar that stands for several vertices shows the worst of them. */
function barHeights(residuals: readonly Rational[]): number[] {
  const largest = residuals.map(abs).reduce(max, zero);
  const heights: number[] = [];
  squaresOf(residuals.length).forEach((bar, v) => {
    heights[bar] = largerOf(heights[bar] ?? 0, toDouble(over(residuals[v], largest)));
  });
  return heights;
}
