// A message in the page's words, with a button for each cure that it names.
import { button, html, type Child } from "./dom.js";
import type { Message } from "./protocol.js";
import { inputLabels } from "./request.js";
import { inPageWords, type Cure } from "./wording.js";

export type OnCure = (cure: Cure) => void;

/** The message as it stands, in the middle of other text or not. */
export function withCures({ text, role }: Message, onCure: OnCure): Child[] {
  return inPageWords(text, role).map((part) =>
    typeof part === "string" ? part : cureButton(part, onCure),
  );
}

function cureButton(cure: Cure, onCure: OnCure): HTMLElement {
  return button(cure.words, () => onCure(cure), { class: "cure" });
}

/** The message as a sentence. Away from its input, it starts with that input's name. */
export function sentence(message: Message, onCure: OnCure, isAway = true): Child[] {
  const { role, file } = message;
  const text = /[.?]$/.test(message.text) ? message.text : `${message.text}.`;
  if (!role || !isAway) {
    const capitalised = text.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());
    return withCures({ role, text: capitalised }, onCure);
  }
  const name = html("b", {}, inputLabels[role]);
  return [name, file ? ` (${file}): ` : ": ", ...withCures({ role, text }, onCure)];
}
