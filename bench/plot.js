// Time against size on the Gaussian family, as an SVG with logarithmic axes.
import { median } from "./timing.js";

// Okabe and Ito's colours, which colour-blind readers can tell apart. Each line is named at its end,
// above or below it where two lines end close together.
const level = 'dx="9" dy="4"';
const lines = {
  exact: { colour: "#000000", label: 'dy="-10" text-anchor="end"' },
  bounded: { colour: "#0072b2", label: level },
  POT: { colour: "#d55e00", label: level },
  HiGHS: { colour: "#009e73", label: 'dx="9" dy="-5"' },
  CVXOPT: { colour: "#cc79a7", label: 'dx="9" dy="13"' },
  CGAL: { colour: "#e69f00", label: level },
};
const x = (n) => (70 + 250 * Math.log10(n / 40)).toFixed(1);
const y = (seconds) => (360 - 62 * Math.log10(seconds / 1e-3)).toFixed(1);
const text = (left, top, words, style = "") =>
  `<text x="${left}" y="${top}" ${style}>${words}</text>`;

export function plot(results) {
  const shown = results.filter((it) => it.family === "gaussian" && it.n >= 40 && !it.wholeCommand);
  const rule = (path) => `<path d="${path}" stroke="#e2e2e2"/>`;
  const times = { "1 ms": 1e-3, "10 ms": 0.01, "100 ms": 0.1, "1 s": 1, "10 s": 10, "100 s": 100 };
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 420" font-family="sans-serif" font-size="13">',
    '<rect width="720" height="420" fill="#fff"/>',
    text(70, 24, "Time to solve an n × n Gaussian matrix", 'font-size="15" font-weight="bold"'),
    ...Object.entries(times).flatMap(([name, seconds]) => [
      rule(`M70 ${y(seconds)}H570`),
      text(62, y(seconds), name, 'text-anchor="end" dy="4"'),
    ]),
    ...[50, 100, 300, 1000, 3000].flatMap((n) => [
      rule(`M${x(n)} 40V372`),
      text(x(n), 390, n, 'text-anchor="middle"'),
    ]),
    text(320, 410, "n", 'text-anchor="middle" font-style="italic"'),
    ...Object.keys(lines).flatMap((name) =>
      line(
        name,
        shown.filter((it) => it.solver === name),
      ),
    ),
    "</svg>\n",
  ].join("\n");
}

function line(name, runs) {
  if (runs.length === 0) return [];
  const sizes = [...new Set(runs.map((it) => it.n))].sort((a, b) => a - b);
  const timeAt = (n) => median(runs.filter((it) => it.n === n).map((it) => it.time));
  const points = sizes.map((n) => [x(n), y(timeAt(n))]);
  const isOurs = name === "exact" || name === "bounded";
  const { colour, label } = lines[name];
  return [
    `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-width="${isOurs ? 3 : 1.5}"/>`,
    ...points.map(([left, top]) => `<circle cx="${left}" cy="${top}" r="3.5" fill="${colour}"/>`),
    text(...points.at(-1), isOurs ? `matchpoint, ${name}` : name, `${label} fill="${colour}"`),
  ];
}
