// The result side of the page: what the worker's messages look like.
import { button, byId, html, setChildren, type Child } from "./dom.js";
import type { FractionTable, FractionText, FromWorker } from "./protocol.js";
import type { Outcome, PointView, Verdict, Walk } from "./protocol.js";
import { stepper } from "./stepper/stepper.js";

export interface Actions {
  readonly download: (name: string) => void;
  /** What takes the user to a flag's control, if it has one. */
  readonly revealer: (flag: string) => (() => void) | undefined;
}

export class ResultView {
  private readonly section = byId("result");
  private readonly body = byId("result-body");
  private readonly notes = html("ul", { class: "notes aside", "aria-label": "Notes" });

  constructor(private readonly actions: Actions) {}

  begin(): void {
    for (const part of [this.notes, byId("walk")]) part.replaceChildren();
    this.body.replaceChildren(this.notes);
    byId("stale").hidden = true;
    byId("phase").textContent = "Starting";
    this.setBusy(true, "");
  }

  receive(message: FromWorker): void {
    switch (message.kind) {
      case "phase":
        byId("phase").textContent = message.text;
        return;
      case "note":
        return this.notes.append(html("li", {}, ...this.withFlags(message.text)));
      case "outcome":
        return this.showOutcome(message.outcome);
      case "walk":
        return showWalk(message.walk);
      case "file":
        return save(message.name, message.blob);
      case "failure":
        return this.showFailure(message.isBug, message.message);
    }
  }

  cancel(): void {
    const meaning = "nothing was decided";
    this.body.prepend(this.banner({ tone: "neutral", word: "CANCELLED", meaning, details: [] }));
    this.setBusy(false, "Cancelled");
  }

  /** A verdict must not seem to be about input that it never saw. */
  markStale(): void {
    byId("stale").hidden = false;
  }

  /** Where the result lies below the form or has been scrolled past. */
  bringIntoView(): void {
    const { top } = this.section.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) this.section.scrollIntoView();
  }

  private setBusy(isBusy: boolean, announcement: string): void {
    this.section.setAttribute("aria-busy", `${isBusy}`);
    byId("progress").hidden = !isBusy;
    byId("announcement").textContent = announcement;
  }

  /** After an outcome, a failure is a download's, and the outcome stands. */
  private showFailure(isBug: boolean, message: string): void {
    const word = isBug ? "BUG" : "STOPPED";
    const meaning = isBug ? "a fault in matchpoint, not in your input" : "the input needs a change";
    this.body.querySelector(".failure")?.remove();
    const banner = this.banner({ tone: "neutral", word, meaning, details: [message] });
    banner.classList.add("failure");
    this.body.prepend(banner);
    this.setBusy(false, `${word}: ${message}`);
    this.bringIntoView();
  }

  private showOutcome({ verdict, reportHtml, announcement, facts, point, downloads }: Outcome) {
    const fact = ([name, value]: readonly string[]) =>
      html("div", {}, html("dt", {}, name), html("dd", {}, value));
    const buttons = downloads.map(({ name, label }) =>
      button(label, () => this.actions.download(name), { "aria-label": `Download ${label}` }),
    );
    const offers = html("p", { class: "downloads" }, html("span", {}, "Download"), ...buttons);
    setChildren(
      this.body,
      verdict && this.banner(verdict),
      reportHtml !== undefined && fromReport(reportHtml),
      facts.length > 0 && html("dl", { class: "stats" }, ...facts.map(fact)),
      point && pointSection(point),
      verdict && buttons.length > 0 && offers,
    );
    // How the input was read bears on the verdict. A report is long, so its downloads come early.
    this.body.querySelector(".verdict")?.after(this.notes, ...(verdict ? [] : [offers]));
    this.setBusy(false, announcement);
  }

  private banner({ tone, word, meaning, details }: Verdict): HTMLElement {
    const heading = html("h2", {}, html("span", { class: "badge" }, word), " ", meaning);
    const lines = details.map((detail) => html("p", {}, ...this.withFlags(detail)));
    return html(
      "div",
      { class: `verdict ${tone}` },
      html("div", { class: "words" }, heading, ...lines),
    );
  }

  /** Messages are the command line's, so each flag that they name leads to its control. */
  private withFlags(text: string): Child[] {
    return text.split(/(--[a-z]+(?:-[a-z]+)*)/).map((part) => {
      const reveal = this.actions.revealer(part);
      return reveal ? button(part, reveal, { class: "flag", title: "Go to this setting" }) : part;
    });
  }
}

/** The only place where text becomes markup. src/report has escaped it, and it has no script. */
function fromReport(markup: string): HTMLElement {
  const element = html("div", { class: "report" });
  element.innerHTML = markup;
  // Its headings rank one lower here than in a document of its own.
  for (const heading of element.querySelectorAll("h1, h2")) {
    heading.setAttribute("aria-level", heading.matches("h1") ? "2" : "3");
  }
  return element;
}

function pointSection({ name, fractions, heatMapHtml }: PointView): HTMLElement {
  const heatMap = fromReport(heatMapHtml);
  return html(
    "div",
    { class: "point" },
    heatMap,
    fractionFigure(`${name} in fractions`, fractions),
  );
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

function showWalk(walk: Walk | string): void {
  const idea =
    "The paper’s way to x*: start from any table with the right sums, and keep moving weight round " +
    "the circuit of steepest mean descent.";
  byId("walk").replaceChildren(
    html("h2", {}, "Step through Frank–Karzanov"),
    html("p", { class: "aside" }, typeof walk === "string" ? walk : idea),
    ...(typeof walk === "string" ? [] : [stepper(walk)]),
  );
}

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  // The browser opens the address after this returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
