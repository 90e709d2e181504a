// The result: the verdict, the table before and after, and the downloads. The rest is folded away.
import { isMention } from "../model/phrase.js";
import { button, byId, html, setChildren, type Child } from "./dom.js";
import { exactParts, fromReport } from "./exact-view.js";
import { gridView } from "./grid-view.js";
import { sentence, withCures, type OnCure } from "./message-view.js";
import type { Download, Figure, FromWorker, Grid, Message } from "./protocol.js";
import type { Outcome, ToWorker, Verdict, Walk } from "./protocol.js";
import { stepper } from "./stepper/stepper.js";

const keyOf = (message: Message) => JSON.stringify(message);

export class ResultView {
  private readonly section = byId("result");
  private readonly body = byId("result-body");
  private readonly noteList = html("ul", { class: "notes aside" });
  private readonly walk = html("div", { id: "walk" });
  /** By their text, since a second download repeats the first's. */
  private readonly notes = new Map<string, Message>();

  constructor(
    private readonly send: (message: ToWorker) => void,
    private readonly onCure: OnCure,
  ) {}

  clear(): void {
    this.notes.clear();
    for (const part of [this.noteList, this.walk, this.body]) part.replaceChildren();
    byId("stale").hidden = this.section.hidden = true;
  }

  begin(): void {
    this.clear();
    this.section.hidden = false;
    byId("phase").textContent = "Starting";
    this.setBusy(true, "");
  }

  receive(message: FromWorker): void {
    switch (message.kind) {
      case "phase":
        byId("phase").textContent = message.text;
        return;
      case "note":
        this.notes.set(keyOf(message.note), message.note);
        return this.showNotes();
      case "outcome":
        return this.showOutcome(message.outcome);
      case "walk":
        return this.showWalk(message.walk);
      case "file":
        return save(message.name, message.blob);
      case "failure":
        return this.showFailure(message.isBug, message.message);
    }
  }

  cancel(): void {
    const meaning = "Nothing was decided";
    this.body.prepend(banner({ tone: "neutral", word: "CANCELLED", meaning }, []));
    this.setBusy(false, "Cancelled");
  }

  /** A verdict must not seem to be about input that it never saw. */
  markStale(): void {
    byId("stale").hidden = false;
  }

  bringIntoView(): void {
    this.section.scrollIntoView();
  }

  private setBusy(isBusy: boolean, announcement: string): void {
    this.section.setAttribute("aria-busy", `${isBusy}`);
    byId("progress").hidden = !isBusy;
    byId("announcement").textContent = announcement;
  }

  private showNotes(): void {
    const notes = [...this.notes.values()];
    setChildren(
      this.noteList,
      ...notes.map((note) => html("li", {}, ...sentence(note, this.onCure))),
    );
  }

  /** After an outcome, a failure is a download's, and the outcome stands. */
  private showFailure(isBug: boolean, message: Message): void {
    const word = isBug ? "BUG" : "STOPPED";
    const meaning = isBug ? "A fault in matchpoint, not in your input" : "The input needs a change";
    this.body.querySelector(".failure")?.remove();
    const element = banner({ tone: "neutral", word, meaning }, [sentence(message, this.onCure)]);
    element.classList.add("failure");
    this.body.prepend(element);
    if (!this.noteList.isConnected) this.body.append(this.noteList);
    this.setBusy(false, element.textContent ?? word);
    this.bringIntoView();
  }

  private showOutcome(outcome: Outcome): void {
    const { verdict, reportHtml, cautions = [], figures = [], table, exact, downloads } = outcome;
    for (const caution of cautions) this.notes.delete(keyOf(caution));
    this.showNotes();
    const offers = downloads.length > 0 && this.downloadButtons(downloads);
    const reading =
      this.notes.size > 0 &&
      html("div", { class: "reading" }, html("h3", {}, "How the files were read"), this.noteList);
    const details = verdict?.details.map((detail) => withCures(detail, this.onCure)) ?? [];
    const command = () => [html("pre", { class: "command" }, html("code", {}, outcome.command))];
    const askForWalk = () => {
      this.send({ kind: "walk" });
      return [this.walk];
    };
    setChildren(
      this.body,
      verdict && banner(verdict, details),
      reportHtml !== undefined && fromReport(reportHtml),
      // Only a caution with a cure asks for attention.
      ...cautions.map((caution) =>
        html(
          "p",
          { class: caution.parts.some(isMention) ? "notice caution" : "aside caution" },
          ...sentence(caution, this.onCure),
        ),
      ),
      figures.length > 0 && html("dl", { class: "stats figures" }, ...figures.map(figure)),
      table && comparison(table),
      offers,
      reading,
      html(
        "div",
        {},
        exact && folded("Exact fractions, and what is proved", () => exactParts(exact)),
        outcome.hasWalk && folded("Step through the paper’s algorithm", askForWalk),
        folded("The same as a command", command),
      ),
    );
    // A report is long, so its downloads come early, with the reading that its verdict rests on.
    const cures =
      outcome.cures && html("p", { class: "notice" }, ...sentence(outcome.cures, this.onCure));
    if (!verdict)
      this.body
        .querySelector(".verdict")
        ?.after(...[cures, offers, reading].filter((part) => !!part));
    this.setBusy(false, outcome.announcement);
  }

  private downloadButtons(downloads: readonly Download[]): HTMLElement {
    const buttons = downloads.map(({ name, label }, at) => {
      const attributes = at === 0 ? { class: "primary" } : { "aria-label": `Download: ${label}` };
      const words = at === 0 ? `Download the ${label[0].toLowerCase()}${label.slice(1)}` : label;
      return button(words, () => this.send({ kind: "download", name }), attributes);
    });
    return html("p", { class: "downloads" }, ...buttons);
  }

  private showWalk(walk: Walk | string): void {
    const idea =
      "Frank and Karzanov’s way to x*: start from any table with the right sums, and keep moving " +
      "weight round the circuit of steepest mean descent.";
    const isDrawn = typeof walk !== "string";
    setChildren(
      this.walk,
      html("p", { class: "aside" }, isDrawn ? idea : walk),
      isDrawn && stepper(walk),
    );
  }
}

function banner(
  { tone, word, meaning }: Omit<Verdict, "details">,
  details: Child[][],
): HTMLElement {
  const heading = html("h2", {}, html("span", { class: "badge" }, word), " ", meaning);
  const lines = details.map((detail) => html("p", {}, ...detail));
  return html(
    "div",
    { class: `verdict ${tone}` },
    html("div", { class: "words" }, heading, ...lines),
  );
}

function figure({ name, value, detail }: Figure): HTMLElement {
  const more = detail && html("dd", { class: "aside" }, detail);
  return html("div", {}, html("dt", {}, name), html("dd", {}, value), more);
}

/** Its contents are made when it is first opened. */
function folded(title: string, contents: () => Child[]): HTMLElement {
  const inside = html("div");
  const element = html("details", {}, html("summary", {}, title), inside);
  element.addEventListener("toggle", () => setChildren(inside, ...contents()), { once: true });
  return element;
}

const views = { all: "Before and after", after: "After only", change: "Change only" };

/** The table, and where it has changes, a choice of how much each cell shows. */
function comparison(table: Grid): HTMLElement {
  const grid = gridView(table, { label: "The result" });
  const hasChanges = table.rows.some(({ cells }) => cells.some(({ change }) => change));
  if (!hasChanges) return html("div", { class: "comparison" }, grid);
  const buttons = Object.entries(views).map(([value, words], at) =>
    html(
      "label",
      {},
      html("input", { type: "radio", name: "view", value, checked: at === 0 }),
      words,
    ),
  );
  const key = html(
    "span",
    { class: "aside key-all" },
    "Each cell shows its new value, its old value and the change.",
  );
  const choice = html(
    "div",
    { class: "tabs", role: "radiogroup", "aria-label": "Show" },
    ...buttons,
  );
  return html("div", { class: "comparison" }, html("div", { class: "views" }, choice, key), grid);
}

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  // The browser opens the address after this returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
