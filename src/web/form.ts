// The page's questions, to and from a Request. Two of them the table itself can answer, and it does,
// in plain sight, until the user has.
import type { Role } from "../model/phrase.js";
import { fileKeys, flagTable, type FileKey } from "../model/flags.js";
import { controlOf, type Control } from "./controls.js";
import { byId } from "./dom.js";
import type { Example } from "./examples.js";
import { byClicking, InputBox, type BoxText } from "./input-box.js";
import type { Preview } from "./protocol.js";
import { hasCosts, isScaling } from "./request.js";
import type { Place, Request, Settings, Suggestions, Task } from "./request.js";
import { homeOf, settingKeys, settingTable } from "./settings.js";
import type { Change } from "./wording.js";

const verbs: Record<Task, string> = {
  solve: "Balance the table",
  check: "Check the certificate",
  audit: "Audit the answer",
};

const sums: BoxText = {
  placeholder:
    "A column of cells, a list like 30, 45, 25,\none number for all, or a range like 0:1",
  menu: { "": "", free: "No totals: any sum will do" },
};
const cellwise = "One number for all, or a table of the same shape";
const boxTexts: Partial<Record<Role, BoxText>> = {
  certificate: { placeholder: "Or paste the certificate (JSON)." },
  solution: { placeholder: "Or paste the other solver’s table." },
  rowSums: sums,
  colSums: sums,
  fix: {
    placeholder: "A table of the same shape, with a number\nonly in the cells that are known",
    menu: { "": "None", [byClicking]: "Those that I click" },
  },
  lower: {
    placeholder: cellwise,
    menu: { "": "As usual", none: "None: a cell may turn negative" },
  },
  upper: { placeholder: cellwise, menu: { "": "As usual" } },
  weights: {
    placeholder: "A table of the same shape: the larger\na weight, the less its cell changes",
    menu: { "": "All alike" },
  },
  layout: { placeholder: "Or paste the layout (JSON).", menu: { "": "None" } },
};
const onlyFor: Partial<Record<Role, Task>> = { certificate: "check", solution: "audit" };
const suggested = ["totals", "goal"] as const;

export class Form {
  readonly element = byId<HTMLFormElement>("form");
  readonly boxes: Record<Role, InputBox>;
  /** The clicked cells, by `${place}`. */
  readonly held = new Map<string, Place>();
  private readonly controls = Object.fromEntries(
    settingKeys.map((key) => [key, controlOf(key, settingTable[key])]),
  ) as Record<keyof Settings, Control>;
  private readonly unanswered = new Set<keyof Suggestions>();
  private hasRun = false;
  private isDocument = false;

  constructor() {
    const problem = new InputBox("problem", {
      placeholder: "Or paste cells from a spreadsheet, with their labels.",
    });
    const others = (["certificate", "solution", ...fileKeys] as const).map((role) => [
      role,
      new InputBox(role, boxTexts[role] ?? { placeholder: "", menu: { "": "None" } }, problem),
    ]);
    this.boxes = { problem, ...Object.fromEntries(others) };
    for (const key of settingKeys) {
      byId(`group-${settingTable[key].group}`).append(this.controls[key].row);
    }
    for (const [role, { element }] of this.eachBox()) {
      const own = document.getElementById(`box-${role}`);
      (own ?? byId(`group-${homeOf[flagTable[role as FileKey].group]}`)).append(element);
    }
    for (const key of suggested) {
      this.controls[key].row.addEventListener("click", () => this.unanswered.delete(key));
      this.controls[key].row.addEventListener("input", () => this.unanswered.delete(key));
    }
    // A clicked cell is a place in one reading of one table.
    byId("step-table").addEventListener("input", () => this.held.clear());
    problem.element.addEventListener("input", ({ target }) => {
      const isNewFile = target === problem.element;
      if (isNewFile || target instanceof HTMLSelectElement) this.unanswered.add("totals");
      // How one file had to be read says nothing of the next.
      const ofReading = settingKeys.filter((key) => settingTable[key].group === "reading");
      if (isNewFile) for (const key of ofReading) this.controls[key].write(undefined);
    });
    byId("tasks").addEventListener("input", () => this.changeTask());
    this.element.addEventListener("input", () => this.layOut());
    this.acceptDrops();
    this.load(undefined);
  }

  private get taskButtons(): RadioNodeList {
    return this.element.elements.namedItem("task") as RadioNodeList;
  }

  get task(): Task {
    return this.taskButtons.value as Task;
  }

  eachBox() {
    return Object.entries(this.boxes) as [Role, InputBox][];
  }

  request(): Request {
    const { task } = this;
    const inputs = this.eachBox()
      .filter(([role]) => (onlyFor[role] ?? task) === task)
      .map(([role, box]) => [role, box.value]);
    const settings = settingKeys
      .filter((key) => !this.controls[key].row.hidden)
      .map((key) => [key, this.controls[key].read()]);
    const given = (pairs: unknown[][]) =>
      Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
    return {
      task,
      inputs: given(inputs),
      settings: given(settings),
      // A guess about a file never decides a verdict.
      unanswered: task === "solve" ? [...this.unanswered] : [],
      held: this.boxes.fix.choice === byClicking ? [...this.held.values()] : [],
    };
  }

  /** An example, or else a blank form. With `keepTable`, the table stays as it is. */
  load(example: Example | undefined, keepTable = false): void {
    if (example) this.taskButtons.value = example.task;
    for (const [role, box] of this.eachBox()) {
      if (role !== "problem" || !keepTable) box.setText(example?.inputs[role] ?? "");
    }
    for (const key of settingKeys) this.controls[key].write(example?.settings?.[key]);
    for (const key of suggested) this.unanswered[example ? "delete" : "add"](key);
    this.held.clear();
    this.hasRun = false;
    this.layOut();
    for (const group of this.groups()) group.open = this.isInUse(group);
  }

  /** The answers that stood when something was solved are the user's, if they go on to check it. */
  noteRun(): void {
    this.hasRun = true;
  }

  follow({ sheets, suggestions, isDocument }: Preview): void {
    for (const [role, box] of sheets ? this.eachBox() : [])
      box.offerSheets(sheets?.[role], sheets?.problem);
    if (this.task === "solve")
      for (const key of this.unanswered) this.controls[key].write(suggestions[key]);
    this.isDocument = isDocument;
    this.layOut();
  }

  /** Makes the changes, and takes the user to the control of the last. */
  apply(changes: readonly Change[]): void {
    let row: HTMLElement = this.element;
    for (const change of changes) {
      row =
        "setting" in change ? this.controls[change.setting].row : this.boxes[change.input].element;
      if (!change.to) continue;
      if ("input" in change) this.boxes[change.input].amend(change.to);
      else {
        this.controls[change.setting].write(change.to.value);
        row.dispatchEvent(new Event("input", { bubbles: true }));
      }
    }
    row.closest("details")?.setAttribute("open", "");
    const fields = [...row.querySelectorAll<HTMLElement>("input, select, textarea")];
    const visible = fields.filter((field) => field.offsetParent !== null);
    (visible.find((field) => field.matches(":checked")) ?? visible.at(0))?.focus();
    row.scrollIntoView({ block: "center" });
    row.animate({ boxShadow: ["0 0 0 4px #d9781c", "0 0 0 4px transparent"] }, 2500);
  }

  private changeTask(): void {
    if (this.hasRun) this.unanswered.clear();
    for (const key of this.unanswered) this.controls[key].write(undefined);
  }

  private groups(): HTMLDetailsElement[] {
    return [...this.element.querySelectorAll<HTMLDetailsElement>("details:has(.in-use)")];
  }

  private isInUse(group: Element): boolean {
    const boxes = Object.values(this.boxes).filter((box) => box.value !== undefined);
    const rows = Object.values(this.controls).filter(
      (it) => !it.row.hidden && it.read() !== undefined,
    );
    return [...boxes.map(({ element }) => element), ...rows.map(({ row }) => row)].some((element) =>
      group.contains(element),
    );
  }

  private layOut(): void {
    const { task, controls, boxes } = this;
    const goal = { goal: controls.goal.read(), sinkhorn: controls.sinkhorn.read() } as Settings;
    for (const key of settingKeys)
      controls[key].row.hidden = settingTable[key].tasks?.includes(task) === false;
    controls.gamma.row.hidden = controls.sinkhorn.row.hidden = !hasCosts(goal);
    byId<HTMLInputElement>("setting-gamma").placeholder = isScaling(goal) ? "1" : "0";
    for (const part of this.element.querySelectorAll<HTMLElement>("[data-task]")) {
      part.hidden = !part.dataset.task?.includes(task);
    }
    byId("questions").hidden = byId("about-table").hidden = boxes.problem.value === undefined;
    byId("picker").hidden = boxes.fix.choice !== byClicking;
    byId("document-note").hidden = !this.isDocument;
    byId("run").textContent =
      task === "solve" && hasCosts(goal) ? "Find the best plan" : verbs[task];
    byId<HTMLInputElement>("setting-tolerance").placeholder =
      task === "solve"
        ? isScaling(goal)
          ? "1e-9"
          : "exact"
        : task === "audit"
          ? "about 1e-6"
          : "1e-6";
    for (const [role, line, other] of [
      ["rowSums", "row", "column"],
      ["colSums", "column", "row"],
    ] as const) {
      const byDefault = this.isDocument ? "As in the file, or else 1 each" : `1 for each ${line}`;
      boxes[role].nameDefault(controls.totals.read() ? `The table’s last ${other}` : byDefault);
    }
    // A closed group must not hide that it changes the problem.
    for (const group of this.groups()) {
      (group.querySelector(".in-use") as HTMLElement).hidden = !this.isInUse(group);
    }
  }

  /** A file goes to the box that it is dropped on, and anywhere else to the table's. */
  private acceptDrops(): void {
    const boxes = Object.values(this.boxes);
    const boxAt = ({ target }: DragEvent) =>
      boxes.find(({ element }) => element.contains(target as Node)) ?? this.boxes.problem;
    const highlight = (chosen?: InputBox) => {
      for (const box of boxes) box.element.classList.toggle("drop-here", box === chosen);
    };
    document.addEventListener("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      highlight(boxAt(event));
    });
    document.addEventListener("dragleave", () => highlight());
    document.addEventListener("drop", (event) => {
      const files = event.dataTransfer?.files ?? [];
      if (files.length === 0) return;
      event.preventDefault();
      highlight();
      byId("drop-note").hidden = files.length === 1;
      if (files.length === 1) boxAt(event).take(files[0]);
    });
  }
}
