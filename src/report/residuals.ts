// Row or column residuals as bars about a zero line.
import { abs, max } from "../audit/arithmetic.js";
import type { Figure, WorstSum } from "../audit/index.js";
import { toDouble } from "../model/number-text.js";
import type { Rational, Side } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import { largerOf, squaresOf } from "./grid.js";
import { headingOf, printValue } from "./heat-map.js";
import { escapeHtml, paragraph } from "./html.js";

/** Up to this many bars, each has its name. */
const mostNamed = 8;

export interface ResidualChart {
  readonly title: string;
  readonly side: Side;
  readonly residuals: readonly Rational[];
  readonly worst: WorstSum | undefined;
  /** The axis reaches at least this far, so that rounding does not look like a fault. */
  readonly tolerance: Figure;
}

export function residualChart({ title, side, residuals, worst, tolerance }: ResidualChart): string {
  const caption = `<figcaption>${escapeHtml(title)}</figcaption>`;
  if (!worst)
    return `<figure class="residuals">${caption}${paragraph("Every one is exactly 0.", "aside")}</figure>`;
  const size = Math.abs(worst.residual.value);
  const isSmall = size < tolerance.value;
  const reach =
    isSmall || (size > 0 && size < Number.MAX_VALUE)
      ? printValue(Math.max(size, tolerance.value))
      : worst.residual.text.replace(/^(≈ )?-?/, "");
  const bars = barHeights(residuals).map((share, i) => {
    const height = share * (isSmall ? size / tolerance.value : 1);
    const [top, kind] = height > 0 ? [-height, "over"] : [0, "under"];
    return `<rect class="${kind}" x="${i + 0.1}" width="0.8" y="${top.toFixed(3)}" height="${Math.abs(height).toFixed(3)}"/>`;
  });
  const isNamed = side.count <= mostNamed;
  const named = isNamed ? [...residuals.keys()] : [0, side.count - 1];
  const summary = `The largest is ${worst.residual.text}, at ${worst.name}.`;
  return (
    `<figure class="residuals">${caption}<div class="chart">` +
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
