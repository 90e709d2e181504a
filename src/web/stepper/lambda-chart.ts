// λ against the iteration, on a logarithmic scale, where a geometric fall is a straight line.
import { svg } from "../dom.js";

const [width, height] = [360, 150];
const plot = { left: 46, right: width - 12, top: 10, bottom: height - 24 };

/** `logs` holds log₁₀ λ for each step, and `current` may be one past the last. */
export function drawLambdaChart(logs: readonly number[], current: number): SVGElement {
  const highest = Math.ceil(logs[0]);
  const decadesApart = Math.max(Math.ceil((highest - Math.min(...logs)) / 4), 1);
  const gaps = Math.max(Math.ceil((highest - Math.min(...logs)) / decadesApart), 1);
  const x = (step: number) =>
    plot.left + ((plot.right - plot.left) * step) / Math.max(logs.length - 1, 1);
  const y = (log: number) =>
    plot.top + ((plot.bottom - plot.top) * (highest - log)) / (gaps * decadesApart);
  const points = logs.map((log, step) => `${x(step)},${y(log)}`);

  const grid = Array.from({ length: gaps + 1 }, (_, i) => highest - i * decadesApart).flatMap(
    (power) => [
      svg("path", { class: "grid", d: `M${plot.left} ${y(power)}H${plot.right}` }),
      tick(
        plot.left - 7,
        y(power) + 4,
        "end",
        Math.abs(power) < 3 ? `${1 / 10 ** -power}` : `1e${power}`,
      ),
    ],
  );
  const label = `λ over ${logs.length} iterations, on a logarithmic scale`;
  return svg(
    "svg",
    { class: "lambda", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    ...grid,
    tick(plot.left, height - 5, "middle", "1"),
    tick((plot.left + plot.right) / 2, height - 5, "middle", "λ by iteration"),
    logs.length > 1 && tick(plot.right, height - 5, "middle", `${logs.length}`),
    svg("polyline", { class: "ahead", points: points.join(" ") }),
    svg("polyline", { class: "behind", points: points.slice(0, current + 1).join(" ") }),
    current < logs.length && svg("circle", { cx: x(current), cy: y(logs[current]), r: 4.5 }),
  );
}

function tick(x: number, y: number, anchor: string, text: string): SVGElement {
  return svg("text", { x, y, class: "faint", "text-anchor": anchor }, text);
}
