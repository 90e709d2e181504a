// Text into markup. Whatever did not come from this folder passes through here.
import { printable } from "../model/labels.js";

/** Safe as an element's text and inside a quoted attribute. Invisible characters are spelled out. */
export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The same for a sentence, which must not break between "≈" and its number. */
export const prose = (text: string): string => escapeHtml(text).replaceAll("≈ ", "≈&nbsp;");

export function section(title: string, ...markup: string[]): string {
  return `<section><h2>${escapeHtml(title)}</h2>${markup.join("\n")}</section>`;
}

export function paragraph(text: string, className?: string): string {
  return `<p${className ? ` class="${className}"` : ""}>${prose(text)}</p>`;
}

/** A table of markup: a name, then numbers. On a phone each name has a line to itself. */
export function table(head: readonly string[], rows: readonly string[][]): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell, i) => `<${tag}${i > 0 ? ' class="number"' : ""}>${cell}</${tag}>`).join("")}</tr>`;
  const body = rows.map((row) => line("td", row)).join("\n");
  return `<div class="scroll"><table class="list named" style="--numbers:${head.length - 1}"><thead>${line("th", head)}</thead><tbody>${body}</tbody></table></div>`;
}
