// One input: text that is pasted, or a file with its sheet and its cells. Beside the table, a menu
// comes first, which also offers the other sheets of the table's own workbook.
import type { Role } from "../model/phrase.js";
import { button, html, setChildren } from "./dom.js";
import type { Sheets } from "./protocol.js";
import { inputLabel, type Input } from "./request.js";

export interface BoxText {
  readonly placeholder: string;
  /** The menu's own entries, by the text that each stands for. The first is "", for no input. */
  readonly menu?: Readonly<Record<string, string>>;
}

/** The menu's entry for cells that are clicked, which the form collects. */
export const byClicking = "clicked";
const [ownInput, sheetPrefix] = ["own", "sheet:"];

const option = (value: string, label: string) => html("option", { value }, label);

export class InputBox {
  readonly element: HTMLElement;
  /** Where the preview says how this input is read. */
  readonly status: HTMLElement;
  private readonly area: HTMLTextAreaElement;
  private readonly menu?: HTMLSelectElement;
  private readonly range: HTMLInputElement;
  private readonly sheet: HTMLSelectElement;
  private readonly rows: Record<"entry" | "file" | "sheet" | "range", HTMLElement>;
  private readonly sheetEntries = html("optgroup", { label: "Sheets of the table’s workbook" });
  private readonly fileName = html("strong");
  private file?: File;
  private isTypedOver = false;

  /** `table` is the box whose workbook's sheets the menu offers. */
  constructor(
    role: Role,
    { placeholder, menu }: BoxText,
    private readonly table?: InputBox,
  ) {
    const label = inputLabel(role);
    const named = (words: string) => ({ "aria-label": `${words}: ${label}` });
    const plain = { spellcheck: "false", autocapitalize: "off" };
    const rows = menu ? 2 : 5;
    this.area = html("textarea", {
      id: role,
      rows,
      placeholder,
      wrap: "off",
      ...plain,
      ...named("Paste"),
    });
    this.sheet = html("select", named("Sheet"));
    this.range = html("input", {
      type: "text",
      placeholder: "all, or B5:H20",
      ...plain,
      ...named("Cells"),
    });
    const picker = html("input", { type: "file", id: `${role}-file`, hidden: true });
    picker.addEventListener("input", (event) => event.stopPropagation());
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) this.take(picker.files[0]);
      picker.value = "";
    });
    const remove = () => {
      this.take(undefined);
      this.area.focus();
    };
    const choose = button("Choose a file", () => picker.click(), named("Choose a file"));
    this.rows = {
      entry: html(
        "div",
        { class: "entry" },
        html("p", {}, choose, html("span", { class: "aside" }, "or drop it here")),
        this.area,
      ),
      file: html(
        "div",
        { class: "file" },
        this.fileName,
        button("Remove", remove, { class: "quiet", ...named("Remove the file") }),
      ),
      sheet: html("label", {}, "Sheet", this.sheet),
      range: html("label", {}, "Cells", this.range),
    };
    const entries = Object.entries({ ...menu, [ownInput]: "Type, paste or choose a file…" });
    const [first, ...others] = entries.map(([value, words]) => option(value, words));
    this.menu =
      menu && html("select", { id: `${role}-source` }, first, this.sheetEntries, ...others);
    this.status = html("div", { class: "status", id: `${role}-status` });
    const { entry, file, sheet, range } = this.rows;
    this.element = html(
      "div",
      { class: `input-box ${menu ? "beside" : "main"}` },
      this.menu &&
        html("div", { class: "setting" }, html("label", { for: this.menu.id }, label), this.menu),
      picker,
      entry,
      html("div", { class: "source" }, file, sheet, range),
      this.status,
    );
    this.area.addEventListener("beforeinput", () => {
      const { selectionStart, selectionEnd, value } = this.area;
      this.isTypedOver ||= selectionEnd - selectionStart >= value.trim().length;
    });
    // A range is of one sheet.
    for (const list of [this.menu, this.sheet])
      list?.addEventListener("input", () => (this.range.value = ""));
    this.element.addEventListener("input", () => this.layOut());
    this.offerSheets(undefined, undefined);
  }

  /** The entry of the menu, or "own" where there is no menu. */
  get choice(): string {
    return this.menu?.value ?? ownInput;
  }

  /** Undefined while it is empty. */
  get value(): Input | undefined {
    const { choice } = this;
    const range = this.range.value.trim() || undefined;
    if (choice.startsWith(sheetPrefix)) {
      const data = this.table?.file;
      return data && { data, sheet: choice.slice(sheetPrefix.length), range };
    }
    if (choice !== ownInput) return choice && choice !== byClicking ? { data: choice } : undefined;
    if (this.file) return { data: this.file, sheet: this.sheet.value || undefined, range };
    return this.area.value.trim() === "" ? undefined : { data: this.area.value, range };
  }

  /** Whether a file or wholly new text has taken the place of what `setText` put here. */
  get isReplaced(): boolean {
    return this.file !== undefined || this.isTypedOver;
  }

  /** Says what having no input means just now. */
  nameDefault(words: string): void {
    if (this.menu) this.menu.options[0].textContent = words;
  }

  setText(text: string): void {
    const isEntry = [...(this.menu?.options ?? [])].some(({ value }) => value === text);
    if (this.menu) this.menu.value = isEntry ? text : ownInput;
    this.area.value = isEntry ? "" : text;
    this.isTypedOver = false;
    this.hold(undefined);
  }

  /** Takes a cure's text or range, as if it had been typed. */
  amend({ data, sheet, range }: Partial<Input>): void {
    if (typeof data === "string") this.setText(data);
    if (sheet) this.sheet.value = sheet;
    if (range !== undefined) this.range.value = range;
    this.range.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Takes a file in place of the text, which comes back when the file is removed. */
  take(file: File | undefined): void {
    if (this.menu) this.menu.value = ownInput;
    this.hold(file);
    this.element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** The sheets of its own file, and those of the table's. */
  offerSheets(own: Sheets | undefined, ofTable: Sheets | undefined): void {
    const sheets = this.file && this.choice === ownInput ? own : undefined;
    if (sheets && this.sheet.length === 0) {
      this.sheet.append(...sheets.names.map((name) => option(name, name)));
      this.sheet.value = sheets.chosen;
    }
    const others = ofTable?.names.filter((name) => name !== ofTable.chosen) ?? [];
    const listed = [...this.sheetEntries.children].map(({ textContent }) => textContent);
    if (this.menu && JSON.stringify(listed) !== JSON.stringify(others)) {
      const { value } = this.menu;
      setChildren(this.sheetEntries, ...others.map((name) => option(sheetPrefix + name, name)));
      this.menu.value = value;
      this.menu.selectedIndex = Math.max(this.menu.selectedIndex, 0);
    }
    this.sheetEntries.hidden = others.length === 0;
    this.layOut();
  }

  private hold(file: File | undefined): void {
    this.file = file;
    this.fileName.textContent = file?.name ?? "";
    this.sheet.replaceChildren();
    this.range.value = "";
    this.layOut();
  }

  private layOut(): void {
    const [isOwn, data] = [this.choice === ownInput, this.value?.data];
    this.rows.entry.hidden = !isOwn || !!this.file;
    this.rows.file.hidden = !isOwn || !this.file;
    this.rows.sheet.hidden = !isOwn || this.sheet.length < 2;
    const isTable = typeof data === "object" || (isOwn && !!data?.trim().includes("\n"));
    this.rows.range.hidden = !isTable && this.range.value === "";
  }
}
