// Matches the labels of a solution or a margins file to the problem's, so that order does not matter.
import { InputError } from "../model/errors.js";
import { printable, quoted, sideNoun } from "../model/labels.js";
import type { Side } from "../model/problem.js";
import type { OnNote } from "./options.js";

/** What is left of a label after a trip through a table. */
export const labelKey = (label: string): string => printable(label).trim().normalize("NFC");

/** What pandas and R write where there are no labels: 0, 1, … or 1, 2, … or V1, V2, …. */
function arePlaceholders(labels: readonly string[]): boolean {
  const counts = (prefix: string, first: number) =>
    labels.every((label, index) => label === `${prefix}${index + first}`);
  return counts("", 0) || counts("", 1) || counts("V", 1) || counts("X", 1);
}

/**
 * For each label of the file, its vertex in the problem; undefined where position decides.
 * The two sides have the same count.
 */
export function orderByLabel(
  found: Side,
  wanted: Side,
  side: "left" | "right",
  onNote: OnNote,
): Int32Array | undefined {
  if (!found.labels) return undefined;
  const noun = sideNoun[side];
  const keys = found.labels.map(labelKey);
  const wantedKeys = wanted.labels?.map(labelKey) ?? keys.map((_, index) => `${index}`);
  if (keys.every((key, index) => key === wantedKeys[index])) return undefined;
  const unused = new Map(wantedKeys.map((key, index) => [key, index]));
  const order = Int32Array.from(keys, (key) => {
    const index = unused.get(key) ?? -1;
    unused.delete(key);
    return index;
  });
  const stray = order.indexOf(-1);
  if (stray < 0) {
    onNote(`the ${noun}s are in another order than the problem's, and were matched by label`);
    return order;
  }
  if (!wanted.labels || arePlaceholders(keys)) {
    const why = wanted.labels ? "are only numbered" : "have labels and the problem's do not";
    onNote(`the ${noun}s ${why}, so they were matched by position`);
    return undefined;
  }
  const label = quoted(found.labels[stray]);
  if (wantedKeys.includes(keys[stray])) {
    throw new InputError(
      `the ${noun} label ${label} is repeated; keep the problem's order, or rename one`,
    );
  }
  const [missing] = unused.keys();
  const instead =
    missing === undefined ? "" : `, and its ${noun} ${quoted(missing)} is missing here`;
  throw new InputError(
    `the problem has no ${noun} ${label}${instead}; correct the labels, or remove them to match by position`,
  );
}
