// Shows the table as it was understood, and under each input how that was read.
import { counted } from "../model/labels.js";
import { button, byId, html, setChildren } from "./dom.js";
import type { Form } from "./form.js";
import { gridView } from "./grid-view.js";
import { sentence } from "./message-view.js";
import type { Grid, GridCell, Message, Preview } from "./protocol.js";

const keys = { label: "Labels", number: "Numbers", total: "Totals", outside: "Left out" };
const keyOf = ({ kind }: GridCell) =>
  kind === "skipped" ? "outside" : kind === "corner" ? "label" : kind;

export class PreviewView {
  /** What each grid shows, so that an unchanged one keeps its scroll position. */
  private readonly shown = new Map<string, string>();

  /** `onHold` is called when a cell is clicked. */
  constructor(
    private readonly form: Form,
    private readonly onHold: () => void,
  ) {}

  begin(): void {
    this.form.element.setAttribute("aria-busy", "true");
  }

  show({
    layout,
    cells,
    summaries,
    notes,
    fault,
  }: Omit<Preview, "sheets" | "suggestions" | "isDocument">): void {
    const words = (message: Message) =>
      sentence(message, (changes) => this.form.apply(changes), false);
    for (const [role, box] of this.form.eachBox()) {
      const isOwn = (message: Message) => (message.role ?? "problem") === role;
      const summary = summaries[role];
      setChildren(
        box.status,
        fault && isOwn(fault) && html("p", { class: "fault", role: "alert" }, ...words(fault)),
        summary && html("p", { class: "summary" }, summary),
        ...notes.filter(isOwn).map((note) => html("p", { class: "aside" }, ...words(note))),
      );
    }
    this.draw("preview", layout ?? cells, (grid) => [
      ...(layout ? [legend(grid)] : []),
      gridView(grid, { label: "The table as it was read" }),
    ]);
    if (!byId("picker").hidden) this.draw("picker-cells", cells, (grid) => [this.picker(grid)]);
    this.showHeld();
    this.form.element.setAttribute("aria-busy", "false");
  }

  private draw(id: string, grid: Grid | undefined, view: (grid: Grid) => HTMLElement[]): void {
    const text = JSON.stringify(grid ?? null);
    if (this.shown.get(id) !== text) setChildren(byId(id), ...(grid ? view(grid) : []));
    this.shown.set(id, text);
  }

  private picker(grid: Grid): HTMLElement {
    const { held } = this.form;
    const content = ({ text, place }: GridCell, row: string, column: string) => {
      if (!place) return undefined;
      const toggle = () => {
        if (!held.delete(`${place}`)) held.set(`${place}`, place);
        this.showHeld();
        this.onHold();
      };
      return button(text, toggle, {
        "data-place": `${place}`,
        "aria-label": `${row}, ${column}: ${text}`,
      });
    };
    return gridView(grid, { label: "Cells to fix", content });
  }

  private showHeld(): void {
    const { held } = this.form;
    for (const cell of byId("picker-cells").querySelectorAll<HTMLElement>("[data-place]")) {
      cell.setAttribute("aria-pressed", `${held.has(cell.dataset.place ?? "")}`);
    }
    byId("picker-count").textContent =
      held.size === 0
        ? "Click each cell that must keep its value."
        : `${counted(held.size, "cell keeps its value", "cells keep their values")}. Click again to free one.`;
  }
}

function legend({ rows }: Grid): HTMLElement {
  const used = new Set(
    rows.flatMap(({ cells, line }) => (line ? "outside" : cells.map(keyOf))) as string[],
  );
  const items = Object.entries(keys).filter(([kind]) => used.has(kind));
  const list = items.map(([kind, name]) => html("li", { class: kind }, name));
  return html("ul", { class: "roles", "aria-label": "What the shading means" }, ...list);
}
