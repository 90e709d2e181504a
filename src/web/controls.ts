// A setting as a control: radio buttons, a menu, a text field or a checkbox.
import { html } from "./dom.js";
import type { Choice, Setting, Value } from "./settings.js";

export interface Control {
  readonly row: HTMLElement;
  readonly read: () => Value;
  readonly write: (value: Value) => void;
}

const indexOf = (choices: readonly Choice[], value: Value) =>
  choices.findIndex((choice) => choice.value === value);

function radioButtons(name: string, label: string, choices: readonly Choice[]): Control {
  const buttons = choices.map(() => html("input", { type: "radio", name }));
  const rows = choices.map(({ label, hint }, at) => {
    const words = html("span", {}, html("b", {}, label), html("small", {}, hint));
    return html("label", { class: "option" }, buttons[at], words);
  });
  return {
    row: html("div", { class: "options", role: "radiogroup", "aria-label": label }, ...rows),
    read: () => choices[buttons.findIndex(({ checked }) => checked)]?.value,
    write: (value) => (buttons[indexOf(choices, value)].checked = true),
  };
}

export function controlOf(key: string, { label, choices, placeholder }: Setting): Control {
  const id = `setting-${key}`;
  const rowWith = (field: HTMLElement) =>
    html("div", { class: "setting" }, html("label", { for: id }, label), field);
  if (choices?.[0].hint) return radioButtons(id, label, choices);
  if (choices) {
    const options = choices.map((choice) => html("option", {}, choice.label));
    const menu = html("select", { id }, ...options);
    return {
      row: rowWith(menu),
      read: () => choices[menu.selectedIndex].value,
      write: (value) => (menu.selectedIndex = indexOf(choices, value)),
    };
  }
  if (placeholder) {
    const field = html("input", { id, type: "text", placeholder, spellcheck: "false" });
    // Where one number is wanted, a comma can only be a decimal mark.
    const isNumber = /^\d/.test(placeholder);
    return {
      row: rowWith(field),
      read: () =>
        (isNumber ? field.value.replace(/,(?!\d{3}\s*$)/, ".") : field.value).trim() || undefined,
      write: (value) => (field.value = `${value ?? ""}`),
    };
  }
  const box = html("input", { id, type: "checkbox" });
  return {
    row: html("label", { class: "option" }, box, label),
    read: () => box.checked || undefined,
    write: (value) => (box.checked = value === true),
  };
}
