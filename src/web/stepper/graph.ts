// Draws one frame on the bipartite graph. An edge's width is its x. The circuit's edges carry an
// arrow and a sign, and the falling ones are dashed, so that colour never stands alone.
import { svg } from "../dom.js";
import type { Frame, Walk } from "../protocol.js";

const width = 400;
const across = { left: 104, right: width - 104 };
const rowHeight = 58;
const tallest = 460;
const longestName = 11;

type Side = keyof typeof across;

export function drawGraph({ names, ends }: Walk, { shares, potential, step }: Frame): SVGElement {
  const height = Math.min(rowHeight * Math.max(names.left.length, names.right.length, 2), tallest);
  const down = (side: Side, index: number) => (height * (index + 0.5)) / names[side].length;
  const signs = new Map(step?.circuit.map(({ edge, sign }) => [edge, sign]));

  const curves = ends.map(({ left, right }, edge) => {
    const twins = [...ends.keys()].filter((e) => ends[e].left === left && ends[e].right === right);
    const bend = (twins.indexOf(edge) - (twins.length - 1) / 2) * Math.min(36, 90 / twins.length);
    return curve(down("left", left), down("right", right), bend);
  });
  const edges = curves.map(({ path }, edge) => {
    const kind = signs.has(edge)
      ? direction(signs.get(edge))
      : shares[edge] > 0
        ? "used"
        : "unused";
    return svg("path", { d: path, class: `edge ${kind}`, "stroke-width": 1.25 + 7 * shares[edge] });
  });
  const arrows = [...signs].map(([edge, sign]) => arrow(curves[edge], sign));
  const vertices = (["left", "right"] as const).flatMap((side) =>
    names[side].map((name, index) => vertex(side, down(side, index), name, potential[side][index])),
  );

  const label = step
    ? `The graph, with a circuit of ${signs.size} edges that the table lists`
    : "The graph at x*";
  return svg(
    "svg",
    { class: "graph", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    ...edges.filter((_, edge) => !signs.has(edge)),
    ...edges.filter((_, edge) => signs.has(edge)),
    ...arrows,
    ...vertices,
  );
}

/** `λ = 1/4`, or `λ ≈ 0.33`. */
export const equationText = (name: string, value: string) =>
  value.startsWith("≈") ? `${name} ${value}` : `${name} = ${value}`;

export const direction = (sign: number | undefined) => (sign === 1 ? "rises" : "falls");

/** A parabola from side to side, bent so that parallel edges stay apart. */
function curve(from: number, to: number, bend: number) {
  const span = across.right - across.left;
  return {
    path: `M${across.left} ${from}Q${width / 2} ${(from + to) / 2 + bend} ${across.right} ${to}`,
    at: (t: number) => ({
      x: across.left + t * span,
      y: from + t * (to - from) + 2 * t * (1 - t) * bend,
      degrees: (Math.atan2(to - from + (2 - 4 * t) * bend, span) * 180) / Math.PI,
    }),
  };
}

/** Near the arc's tail, where edges seldom cross. */
function arrow({ at }: ReturnType<typeof curve>, sign: 1 | -1): SVGElement {
  const { x, y, degrees } = at(sign === 1 ? 0.17 : 0.83);
  const turn = `rotate(${sign === 1 ? degrees : degrees + 180})`;
  return svg(
    "g",
    { class: `arrow ${direction(sign)}`, transform: `translate(${x} ${y})` },
    svg("path", { d: "M4.5 -7.8L17 0L4.5 7.8A9 9 0 1 1 4.5 -7.8Z", transform: turn }),
    svg("path", { class: "sign", d: sign === 1 ? "M-4 0H4M0 -4V4" : "M-4 0H4" }),
  );
}

function vertex(side: Side, y: number, name: string, potential: string): SVGElement {
  const letters = [...name];
  // Long names often differ only at the end.
  const cut = [...letters.slice(0, longestName - 5), "…", ...letters.slice(-4)].join("");
  const shown = letters.length > longestName ? cut : name;
  const x = across[side] + (side === "left" ? -13 : 13);
  return svg(
    "g",
    { class: "vertex", "text-anchor": side === "left" ? "end" : "start" },
    svg("title", {}, name),
    svg("circle", { cx: across[side], cy: y, r: 6.5 }),
    svg("text", { x, y: y - 1 }, shown),
    svg("text", { x, y: y + 14, class: "faint" }, equationText("π", potential)),
  );
}
