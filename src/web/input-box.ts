// One input: a text area to paste into, or a file that was chosen or dropped on it.
import { button, html } from "./dom.js";
import type { Input } from "./protocol.js";

export interface InputBoxText {
  readonly label: string;
  readonly placeholder: string;
  readonly rows: number;
  /** The flag that it stands for. */
  readonly flag?: string;
}

function sizeText(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export class InputBox {
  readonly element: HTMLElement;
  private readonly area: HTMLTextAreaElement;
  private readonly card = html("div", { class: "file-card", hidden: true });
  private file?: File;

  constructor(
    id: string,
    private readonly text: InputBoxText,
  ) {
    const { label, placeholder, rows, flag } = text;
    const plain = { wrap: "off", spellcheck: "false", autocapitalize: "off" };
    this.area = html("textarea", { id, rows, placeholder, ...plain });
    const picker = html("input", { type: "file", id: `${id}-file`, hidden: true });
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) this.take(picker.files[0]);
      picker.value = "";
    });
    const choose = button("Choose a file", () => picker.click(), {
      class: "quiet",
      "aria-label": `Choose a file: ${label}`,
    });
    const name = html("label", { for: id }, label, flag && html("code", {}, flag));
    const head = html("div", { class: "input-head" }, name, choose);
    const attributes = { class: "input-box", "data-flag": flag };
    this.element = html("div", attributes, head, picker, this.area, this.card);
  }

  /** Undefined while it is empty. */
  get value(): Input | undefined {
    return this.file ?? (this.area.value.trim() === "" ? undefined : this.area.value);
  }

  setText(text: string): void {
    this.area.value = text;
    this.show(undefined);
  }

  /** Takes a file in place of the text, which comes back when the file is removed. */
  take(file: File | undefined): void {
    this.show(file);
    this.element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  private show(file: File | undefined): void {
    this.file = file;
    this.area.hidden = file !== undefined;
    this.card.hidden = file === undefined;
    if (file === undefined) return;
    const remove = () => {
      this.take(undefined);
      this.area.focus();
    };
    this.card.replaceChildren(
      html("strong", {}, file.name),
      html("span", {}, sizeText(file.size)),
      button("Remove", remove, {
        class: "quiet",
        "aria-label": `Remove the file: ${this.text.label}`,
      }),
    );
  }
}
