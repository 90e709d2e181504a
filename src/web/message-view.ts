// A message in the page's words, with a button for each control that it names.
import { isMention, worded } from "../model/phrase.js";
import { button, html, type Child } from "./dom.js";
import type { Message } from "./protocol.js";
import { inputLabel } from "./request.js";
import { changesOf, inPageWords, type Change } from "./wording.js";

export type OnCure = (changes: readonly Change[]) => void;

/** The message as it stands, in the middle of other text or not. */
export function withCures({ parts, role }: Message, onCure: OnCure): Child[] {
  return parts.map((part) => {
    const words = worded(part, inPageWords);
    if (!isMention(part)) return words;
    return button(words, () => onCure(changesOf(part, role)), { class: "cure" });
  });
}

/** The message as a sentence. Away from its input, it starts with that input's name. */
export function sentence(message: Message, onCure: OnCure, isAway = true): Child[] {
  const { role, file } = message;
  const children = withCures(message, onCure);
  const [first, last] = [children[0], children.at(-1)];
  if (typeof last !== "string" || !/[.?]$/.test(last)) children.push(".");
  if (role && isAway)
    return [html("b", {}, inputLabel(role)), file ? ` (${file}): ` : ": ", ...children];
  if (typeof first === "string") {
    children[0] = first.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());
  }
  return children;
}
