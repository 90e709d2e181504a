// The input side of the page: the task, its inputs and the settings, to and from a Request.
import { byId, html } from "./dom.js";
import type { Example } from "./examples.js";
import { InputBox } from "./input-box.js";
import type { InputRole, Request, Task } from "./protocol.js";
import { settingList, type Setting, type Settings } from "./settings.js";

const tasks: Record<Task, { verb: string; files: InputRole[]; about: string; tolerance: string }> =
  {
    solve: {
      verb: "Solve",
      files: ["problem"],
      about: "Find the nearest non-negative table with given row and column sums (1 unless set).",
      tolerance: "exact",
    },
    check: {
      verb: "Check",
      files: ["problem", "certificate"],
      about: "Test whether anyone’s certificate proves its claim about your problem.",
      tolerance: "1e-6",
    },
    audit: {
      verb: "Audit",
      files: ["problem", "solution"],
      about: "Hold another solver’s answer against the exact one, and see where it is off.",
      tolerance: "1e-6",
    },
  };

const sums = { rows: 1, placeholder: "One number for all, or a list: 3,4,5" };

export class Form {
  readonly element = byId<HTMLFormElement>("form");
  private readonly controls = new Map(settingList.map((setting) => [setting, controlOf(setting)]));
  private readonly boxes: Record<InputRole, InputBox> = {
    problem: new InputBox("problem", {
      label: "Problem",
      rows: 7,
      placeholder:
        "Paste cells from a spreadsheet,\nor drop a file: CSV, Excel, JSON,\nMatrix Market or NumPy.",
    }),
    certificate: new InputBox("certificate", {
      label: "Certificate",
      rows: 7,
      placeholder: "Paste or drop a certificate (JSON).",
    }),
    solution: new InputBox("solution", {
      label: "Answer to audit",
      rows: 7,
      placeholder: "Paste or drop the other solver’s table.",
    }),
    rowSums: new InputBox("row-sums", { label: "Row sums", flag: "--row-sums", ...sums }),
    colSums: new InputBox("col-sums", { label: "Column sums", flag: "--col-sums", ...sums }),
  };

  constructor() {
    const { problem, certificate, solution, rowSums, colSums } = this.boxes;
    byId("inputs").append(problem.element, certificate.element, solution.element);
    byId("group-margins").append(rowSums.element, colSums.element);
    for (const [{ group }, control] of this.controls) byId(`group-${group}`).append(control.row);
    this.element.addEventListener("input", () => this.showTask());
    this.acceptDrops();
  }

  private get taskButtons(): RadioNodeList {
    return this.element.elements.namedItem("task") as RadioNodeList;
  }

  get task(): Task {
    return this.taskButtons.value as Task;
  }

  request(): Request {
    const { task } = this;
    const roles: InputRole[] = [...tasks[task].files, "rowSums", "colSums"];
    const given = [...this.controls]
      .filter(([setting]) => (setting.task ?? task) === task)
      .map(([{ key }, control]) => [key, control.read()])
      .filter(([, value]) => value !== undefined);
    const inputs = Object.fromEntries(roles.map((role) => [role, this.boxes[role].value]));
    return { task, inputs, settings: Object.fromEntries(given) as Settings };
  }

  load({ task, inputs, settings = {} }: Example): void {
    this.taskButtons.value = task;
    for (const [role, box] of Object.entries(this.boxes))
      box.setText(inputs[role as InputRole] ?? "");
    for (const [{ key }, control] of this.controls) control.write(settings[key]);
    for (const group of this.element.querySelectorAll("details")) group.open = this.isInUse(group);
    this.showTask();
  }

  /** What takes the user to the control of a flag, if the page has one. */
  revealer(flag: string): (() => void) | undefined {
    const rows = this.element.querySelectorAll<HTMLElement>("[data-flag]");
    const row = [...rows].find(({ dataset }) => dataset.flag === flag.replace("--no-", "--"));
    if (row === undefined) return undefined;
    return () => {
      row.closest("details")?.setAttribute("open", "");
      row.querySelector<HTMLElement>(":is(input, select, textarea):not([hidden])")?.focus();
      row.scrollIntoView({ block: "center" });
    };
  }

  private isInUse(group: Element): boolean {
    const boxes = Object.values(this.boxes).filter((box) => box.value !== undefined);
    const controls = [...this.controls.values()].filter((control) => control.read() !== undefined);
    const used = [...boxes.map(({ element }) => element), ...controls.map(({ row }) => row)];
    return used.some((element) => group.contains(element));
  }

  private showTask(): void {
    const { verb, files, about, tolerance } = tasks[this.task];
    byId("run").textContent = verb;
    byId("about-task").textContent = about;
    byId<HTMLInputElement>("setting-tolerance").placeholder = tolerance;
    for (const role of ["certificate", "solution"] as const) {
      this.boxes[role].element.hidden = !files.includes(role);
    }
    for (const [{ task = this.task }, { row }] of this.controls) row.hidden = task !== this.task;
    // A closed group must not hide that it changes the problem.
    for (const group of this.element.querySelectorAll("details")) {
      (group.querySelector(".in-use") as HTMLElement).hidden = !this.isInUse(group);
    }
  }

  /** A file goes to the box that it is dropped on, and anywhere else to the problem. */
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

interface Control {
  readonly row: HTMLElement;
  readonly read: () => string | boolean | undefined;
  readonly write: (value: string | boolean | undefined) => void;
}

function controlOf({ key, flag, label, choices, placeholder }: Setting): Control {
  const id = `setting-${key}`;
  const rowWith = (field: HTMLElement) => {
    const name = html("span", {}, label, html("code", {}, flag));
    return html("label", { class: "setting", "data-flag": flag }, name, field);
  };
  if (choices) {
    const menu = html(
      "select",
      { id },
      ...choices.map((choice) => html("option", {}, choice.label)),
    );
    return {
      row: rowWith(menu),
      read: () => choices[menu.selectedIndex].value,
      write: (value) =>
        (menu.selectedIndex = choices.findIndex((choice) => choice.value === value)),
    };
  }
  if (placeholder) {
    const field = html("input", { id, type: "text", placeholder, spellcheck: "false" });
    return {
      row: rowWith(field),
      read: () => field.value.trim() || undefined,
      write: (value) => (field.value = `${value ?? ""}`),
    };
  }
  const box = html("input", { id, type: "checkbox" });
  return {
    row: rowWith(box),
    read: () => box.checked || undefined,
    write: (value) => (box.checked = value === true),
  };
}
