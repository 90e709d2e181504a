// What lies one click behind a result: the certificate's claim, its fractions and its heat map.
import { html, type Child } from "./dom.js";
import type { ExactView, FractionTable, FractionText } from "./protocol.js";

/** The only place where text becomes markup. src/report has escaped it, and it has no script. */
export function fromReport(markup: string): HTMLElement {
  const element = html("div", { class: "report" });
  element.innerHTML = markup;
  // Its headings rank one lower here than in a document of its own.
  for (const heading of element.querySelectorAll("h1, h2")) {
    heading.setAttribute("aria-level", heading.matches("h1") ? "2" : "3");
  }
  return element;
}

export function exactParts({ claim, facts, title, fractions, heatMapHtml }: ExactView): Child[] {
  const fact = ([name, value]: readonly string[]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value));
  return [
    html("p", {}, claim),
    html("dl", { class: "stats" }, ...facts.map(fact)),
    html("div", { class: "point" }, fractionFigure(title, fractions), fromReport(heatMapHtml)),
  ];
}

function fractionFigure(title: string, { columns, rows, remarks }: FractionTable): HTMLElement {
  const head = html(
    "tr",
    {},
    html("td"),
    ...columns.map((name) => html("th", { scope: "col" }, name)),
  );
  const body = rows.map(({ name, cells }) =>
    html("tr", {}, html("th", { scope: "row" }, name), ...cells.map(fractionCell)),
  );
  const table = html("table", {}, html("thead", {}, head), html("tbody", {}, ...body));
  return html(
    "figure",
    { class: "fractions" },
    html("figcaption", {}, title),
    html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": title }, table),
    ...remarks.map((remark) => html("p", { class: "aside" }, remark)),
  );
}

function fractionCell(values: readonly FractionText[]): HTMLElement {
  if (values.length === 0) return html("td", { class: "nothing", "aria-label": "no edge" }, "·");
  const isZero = values.every(({ top }) => top === "0");
  const terms = values
    .flatMap((value) => [
      " + ",
      stacked(value),
      value.decimal && html("small", {}, ` ≈ ${value.decimal}`),
    ])
    .slice(1);
  return html("td", { class: isZero && "nothing" }, ...terms);
}

/** The slash is unseen, but is read aloud and copied. */
function stacked({ top, bottom }: FractionText): Child {
  if (bottom === undefined) return top;
  const slash = html("span", { class: "unseen" }, "/");
  return html("span", { class: "stacked" }, html("span", {}, top), slash, html("span", {}, bottom));
}
