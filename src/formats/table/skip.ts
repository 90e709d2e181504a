// --skip-rows and --skip-cols: which rows or columns a list such as `72-79,Total` names, and how a
// message names one so that the flag will take it.
import { InputError } from "../../model/errors.js";
import { labelLevels, quoted } from "../../model/labels.js";

/** The rows or the columns of a table's numbers, before any is left out. */
export interface Axis {
  readonly flag: "--skip-rows" | "--skip-cols";
  readonly places: readonly number[];
  readonly labels?: readonly string[];
}

/** Each label, whole and by level. */
const namesOf = ({ labels = [] }: Axis) => [labels, ...labelLevels(labels)];

/** The indices of those that the list leaves. Positions count from 1, and `72-` runs to the end. */
export function keptOf(axis: Axis, list?: string): number[] {
  const { flag, places } = axis;
  if (list === undefined) return places.map((_, index) => index);
  const names = namesOf(axis);
  const skip = new Uint8Array(places.length);
  const isOneLabel = names.some((level) => level.includes(list));
  for (const word of isOneLabel ? [list] : list.split(",").map((part) => part.trim())) {
    const [, first, last = first] = /^(\d+)(?:-(\d*))?$/.exec(word) ?? [];
    const [from, to] = [Number(first), last === "" ? places.length : Number(last)];
    const isPosition = from >= 1 && from <= to && to <= places.length;
    const level = word === "" ? axis.labels : names.find((own) => own.includes(word));
    const at = level?.indexOf(word) ?? -1;
    if (at >= 0 && isPosition && (at + 1 !== from || from !== to)) {
      throw new InputError(
        `${flag}: ${quoted(word)} is both a label and a position; write ${at + 1}-${at + 1} for the ` +
          `label or ${from}-${to} for the position`,
      );
    }
    if (at >= 0) level?.forEach((label, index) => (skip[index] ||= Number(label === word)));
    else if (isPosition) skip.fill(1, from - 1, to);
    else {
      throw new InputError(
        `${flag}: ${quoted(word)} is no label, and no position from 1 to ${places.length}`,
      );
    }
  }
  return places.flatMap((_, index) => (skip[index] ? [] : [index]));
}

/** The flag that leaves out these too, by position, on top of the list that it has. */
export function skipFlag(
  { flag }: Axis,
  list: string | undefined,
  indices: readonly number[],
): string {
  const runs: [number, number][] = [];
  for (const index of indices) {
    const run = runs.at(-1);
    if (run?.[1] === index) run[1]++;
    else runs.push([index + 1, index + 1]);
  }
  const positions = runs.map((run) => run.join("-")).join(",");
  if (list === undefined) return `${flag} ${positions}`;
  return /^[\w,.-]+$/.test(list) ? `${flag} ${list},${positions}` : `${positions} added to ${flag}`;
}
