// Matches the labels of a solution or a margins file to the problem's, so that order does not matter.
import { InputError } from "../model/errors.js";
import { labelLevels, printable, quoted, sideNoun } from "../model/labels.js";
import type { Side } from "../model/problem.js";
import type { OnNote } from "./reading.js";

/** What is left of a label after a trip through a table. */
export const labelKey = (label: string): string =>
  printable(label)
    .trim()
    .normalize("NFC")
    .replace(/^(\d\d:\d\d):00$/, "$1");

/** What is left after R too, which makes `East.Side` and `X2019` of labels, and pandas, `2019.0`. */
const looseKey = (key: string) =>
  key
    .replace(/^X(?=\d)/, "")
    .replace(/^(-?\d+)\.0$/, "$1")
    .replace(/[\s._()&,'/-]/g, ".")
    .toLowerCase();

/** For each key its place among the wanted keys, or −1. No place is given twice. */
function pairUp(keys: readonly string[], wanted: readonly string[]): Int32Array {
  const unused = new Map(wanted.map((key, index) => [key, index]));
  return Int32Array.from(keys, (key) => {
    const index = unused.get(key) ?? -1;
    unused.delete(key);
    return index;
  });
}

/** What pandas and R write where there are no labels: 0, 1, … or 1, 2, … or V1, V2, …. */
export function arePlaceholders(labels: readonly string[]): boolean {
  const counts = (prefix: string, first: number) =>
    labels.every((label, index) => label === `${prefix}${index + first}`);
  return counts("", 0) || counts("", 1) || counts("V", 1) || counts("X", 1);
}

/** The ways to read labels of several levels: whole, by one level, or by all levels but one. */
export function labelViews(labels: readonly string[]): string[][] {
  const levels = labelLevels(labels).map((level) => level.map(labelKey));
  if (levels.length === 1) return levels;
  const joined = (some: string[][]) =>
    labels.map((_, vertex) => some.flatMap((level) => level[vertex] || []).join(" | "));
  const outermost = labels.map(
    (_, vertex) => levels.find((level) => level[vertex])?.[vertex] ?? "",
  );
  const allButOne = levels.length > 2 ? levels.map((_, at) => joined(levels.toSpliced(at, 1))) : [];
  return [labels.map(labelKey), ...levels, outermost, ...allButOne];
}

const known = new WeakMap<readonly string[], Set<string>>();

/** Every key that names a vertex, on any level. */
export function knownLabels({ labels = [] }: Side): ReadonlySet<string> {
  const keys = known.get(labels) ?? new Set(labelViews(labels).flat());
  known.set(labels, keys);
  return keys;
}

/** The vertex that each key names, or −1, by the level of the labels that goes furthest. */
export function verticesByLabel(keys: readonly string[], labels: readonly string[]): Int32Array {
  let best: Int32Array | undefined;
  for (const view of labelViews(labels)) {
    const vertices = new Map(view.map((label, vertex) => [label, vertex]));
    if (vertices.size < view.length) continue;
    const found = Int32Array.from(keys, (key) => vertices.get(labelKey(key)) ?? -1);
    if (!found.includes(-1)) return found;
    if (!best || found.indexOf(-1) > best.indexOf(-1)) best = found;
  }
  return best ?? new Int32Array(keys.length).fill(-1);
}

/** Whether the keys are 0 to n − 1, or 1 to n, in any order: the row numbers of pandas or R. */
const areRowNumbers = (keys: readonly string[]) =>
  arePlaceholders(keys.map((key) => key.replace(/\.0+$/, "")).sort((a, b) => +a - +b));

/**
 * The order on which all levels agree that name each vertex once, if there are such levels. Row numbers
 * count only where nothing else is shared, or nothing that is shared contradicts them.
 */
function orderByLevel(found: readonly string[], wanted: readonly string[], noun: string) {
  const [here, there] = [found, wanted].map(labelViews);
  const ordersBy = (key: (label: string) => string, byNumber: boolean) => {
    const [own, others] = [here, there].map((views) =>
      views.filter((view) => areRowNumbers(view) === byNumber),
    );
    return own.flatMap((view) => others.map((other) => pairUp(view.map(key), other.map(key))));
  };
  const isWhole = (order: Int32Array) => !order.includes(-1);
  const [exact, loose] = [String, looseKey].map((key) => ordersBy(key, false));
  const isContradicted = (order: Int32Array) =>
    loose.some((part) => part.some((vertex, at) => vertex >= 0 && vertex !== order[at]));
  const numbered = ordersBy(looseKey, true).filter((order) => !isContradicted(order));
  const [order, ...others] =
    [exact, loose, numbered]
      .map((orders) => orders.filter(isWhole))
      .find(({ length }) => length > 0) ?? [];
  for (const other of others) {
    const at = other.findIndex((vertex, index) => vertex !== order[index]);
    if (at < 0) continue;
    throw new InputError(
      `the ${noun} ${quoted(found[at])} is ${quoted(wanted[order[at]])} by one level of its label ` +
        `and ${quoted(wanted[other[at]])} by another; correct the labels`,
    );
  }
  return order as Int32Array | undefined;
}

/** Whether the labels count, as V1, V2, V3 do, but in another order. */
function areShuffled(keys: readonly string[]): boolean {
  const prefix = keys[0].replace(/\d{1,9}$/, "");
  const numbers = keys.map((key) => (key.startsWith(prefix) ? +key.slice(prefix.length) : NaN));
  const sorted = numbers.toSorted((a, b) => a - b);
  const counts = sorted[0] <= 1 && sorted.every((number, index) => number === sorted[0] + index);
  return counts && numbers.some((number, index) => number !== sorted[index]);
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
  const order = pairUp(keys, wantedKeys);
  const stray = order.indexOf(-1);
  if (stray < 0) {
    onNote(`the ${noun}s are in another order than the problem's, and were matched by label`);
    return order;
  }
  const loosely = wanted.labels && orderByLevel(found.labels, wanted.labels, noun);
  if (loosely) {
    const [here, there] = [keys[stray], wantedKeys[loosely[stray]]];
    const how = looseKey(here) === looseKey(there) ? "up to case and punctuation" : "on one level";
    onNote(`the ${noun}s were matched by label ${how}: ${quoted(here)} is ${quoted(there)}`);
    return loosely;
  }
  if (!wanted.labels && areShuffled(keys)) {
    throw new InputError(
      `the ${noun}s are numbered out of order, and the problem's have no labels to match; put ` +
        `them in order, or number them from 0`,
    );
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
  const given = new Set(keys);
  const missing = wantedKeys.find((key) => !given.has(key));
  const instead =
    missing === undefined ? "" : `, and its ${noun} ${quoted(missing)} is missing here`;
  throw new InputError(
    `the problem has no ${noun} ${label}${instead}; correct the labels, or remove them to match by position`,
  );
}
