// Draws a grid so that no number is ever cut. Every column is as wide as the longest number, the
// columns divide the room beside the labels exactly, and scrolling sideways stops between two of them.
import { html, type Child } from "./dom.js";
import type { Grid, GridCell } from "./protocol.js";

/** In pixels: a cell's padding and rule, and the most that a column takes unless a number needs more. */
const [padding, widestColumn] = [15, 150];
/** In pixels too: longer words and names go on in another line. */
const [widestWord, widestName] = [115, 220];
/** The share of the room that a column takes for a word's sake, so that a phone shows three. */
const mostForWords = 0.295;
/** With more rows the grid scrolls on its own, under its header. */
const mostRowsUnscrolled = 30;

interface GridOptions {
  readonly label: string;
  /** What a cell shows, in place of its text. */
  readonly content?: (cell: GridCell, row: string, column: string) => Child;
}

function cellElement(cell: GridCell, content: Child): HTMLElement {
  const { text, kind, before, change } = cell;
  const way = change?.startsWith("+") ? "rises" : change?.startsWith("−") ? "falls" : "level";
  return html(
    "td",
    { class: kind, title: !isFigure(cell) && text.length > 20 && text },
    content ?? html("span", { class: "now" }, text),
    before !== undefined && html("small", { class: "before" }, before),
    change !== undefined && html("small", { class: `change ${way}` }, change),
  );
}

const isFigure = ({ kind, text }: GridCell) =>
  kind === "number" || kind === "total" || kind === "empty" || !/\p{L}/u.test(text);

const wordsOf = (text: string) => text.split(/[\s-]/);

const longest = (texts: readonly string[]) =>
  texts.toSorted((a, b) => b.length - a.length).slice(0, 20);

export function gridView(
  { columns, rows, remark }: Grid,
  { label, content }: GridOptions,
): HTMLElement {
  const heading = (name: string, scope: string) =>
    html("th", { scope, title: name.length > 20 && name }, html("span", {}, name));
  const body = rows.map(({ name, cells, line }) =>
    html(
      "tr",
      {},
      heading(name, "row"),
      line !== undefined &&
        html("td", { class: "line", colspan: columns.length }, html("span", {}, line)),
      ...cells.map((cell, at) => cellElement(cell, content?.(cell, name, columns[at]))),
    ),
  );
  const head = html("tr", {}, html("td"), ...columns.map((name) => heading(name, "col")));
  const table = html("table", {}, html("thead", {}, head), html("tbody", {}, ...body));
  const tall = rows.length > mostRowsUnscrolled ? " tall" : "";
  const region = { class: `scroll${tall}`, tabindex: 0, role: "region", "aria-label": label };
  const scroll = html("div", region, table);
  const sideways = html("span", {}, "Scroll sideways for more columns. ");
  const figure = html(
    "div",
    { class: "sheet" },
    scroll,
    html("p", { class: "aside" }, sideways, tall && "Scroll down for more rows. ", remark),
  );

  const cells = rows.flatMap((row) => row.cells);
  const numbers = cells
    .filter(isFigure)
    .flatMap(({ text, before = "", change = "" }) => [text, before, change]);
  const labels = cells.filter((cell) => !isFigure(cell)).map(({ text }) => text);
  const names = rows.map(({ name }) => name);
  const samples = {
    numbers: longest(numbers),
    words: longest([...columns, ...labels].flatMap(wordsOf)),
    names: longest(names.flatMap((name) => name.split("\n"))),
    nameWords: longest(names.flatMap(wordsOf)),
  };
  const hasLabels = rows.some((row) => row.cells.at(0)?.kind === "label") && columns.length > 2;
  const observer = new ResizeObserver(() => {
    if (scroll.clientWidth === 0) return;
    const inView = fit(scroll, columns.length, samples);
    sideways.hidden = inView === columns.length;
    scroll.classList.toggle("pinned", hasLabels && inView > 2);
  });
  observer.observe(figure);
  return figure;
}

type Samples = Record<"numbers" | "words" | "names" | "nameWords", string[]>;

/** Sets the widths, and says how many of the columns are in view. */
function fit(scroll: HTMLElement, count: number, samples: Samples): number {
  const widthOf = (texts: string[], weight = 400) => {
    const probe = html("div", { class: "probe" }, texts.join("\n"));
    probe.style.fontWeight = `${weight}`;
    scroll.append(probe);
    const width = probe.offsetWidth + padding;
    probe.remove();
    return width;
  };
  const room = scroll.clientWidth;
  // A word may break where room is short. A number never does.
  const word = Math.min(widthOf(samples.words), room * mostForWords, widestWord);
  const needed = Math.ceil(Math.max(widthOf(samples.numbers, 600), word));
  const forNames = Math.max(
    Math.min(room / 4, widestName),
    Math.min(widthOf(samples.nameWords), room * 0.36),
  );
  const names = Math.min(widthOf(samples.names), forNames, Math.max(room - needed, 0));
  const inView = Math.max(1, Math.min(count, Math.floor((room - names) / needed)));
  const even = Math.max(needed, Math.floor((room - names) / inView));
  const column = inView === count ? Math.min(even, Math.max(needed, widestColumn)) : even;
  const first = inView === count ? names : Math.max(room - inView * column, 0);
  const lengths = { names: first, column, table: first + count * column, room };
  for (const [name, length] of Object.entries(lengths)) {
    scroll.style.setProperty(`--${name}`, `${length}px`);
  }
  return inView;
}
