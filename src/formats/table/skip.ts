// --skip-rows and --skip-cols: which rows or columns a list such as `72-79,Total` names, and how a
// message names one so that the flag will take it.
import { InputError } from "../../model/errors.js";
import { counted, labelLevels, quoted } from "../../model/labels.js";
import type { Reading } from "../reading.js";
import type { Grid } from "./grid.js";
import { columnLabels, rowLabels } from "./labels.js";
import type { Layout } from "./layout.js";

/** The rows or the columns of a table's numbers, before any is left out. */
interface Axis {
  readonly flag: "--skip-rows" | "--skip-cols";
  readonly places: readonly number[];
  readonly labels?: readonly string[];
}

/** Each label, whole and by level. */
const namesOf = ({ labels = [] }: Axis) => [labels, ...labelLevels(labels)];

/** The indices of those that the list leaves. Positions count from 1, and `72-` runs to the end. */
function keptOf(axis: Axis, list: string): number[] {
  const { flag, places } = axis;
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
function skipFlag({ flag }: Axis, list: string | undefined, indices: readonly number[]): string {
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

function sideWithout(axis: Axis, list: string | undefined, noun: string) {
  const { places, labels } = axis;
  const kept = list === undefined ? undefined : keptOf(axis, list);
  const select = <T>(all: readonly T[]) => kept?.map((index) => all[index]) ?? all;
  const isKept = new Set(kept);
  const gone = kept ? places.flatMap((_, index) => (isKept.has(index) ? [] : [index])) : [];
  const names = gone.slice(0, 3).map((index) => (labels ? quoted(labels[index]) : index + 1));
  const shown = `${names.join(", ")}${gone.length > names.length ? ", …" : ""}`;
  return {
    places: select(places),
    side: { count: places.length - gone.length, ...(labels && { labels: select(labels) }) },
    skipped: gone.length > 0 ? [`${counted(gone.length, noun)} (${shown})`] : [],
    hint: (indices: readonly number[]) =>
      skipFlag(
        axis,
        list,
        indices.map((index) => kept?.[index] ?? index),
      ),
  };
}

/** The layout and its labels without what the flags name, and the flags that would leave out more. */
export function withoutSkipped(grid: Grid, all: Layout, { role, skipRows, skipCols }: Reading) {
  const [rows, columns] = role === "problem" ? [skipRows, skipCols] : [];
  const down = { flag: "--skip-rows", places: all.rows, labels: rowLabels(grid, all) } as const;
  const across = {
    flag: "--skip-cols",
    places: all.columns,
    labels: columnLabels(grid, all),
  } as const;
  const [left, right] = [sideWithout(down, rows, "row"), sideWithout(across, columns, "column")];
  const skipped = [...all.skipped, ...left.skipped, ...right.skipped];
  return {
    layout: { ...all, rows: left.places, columns: right.places, skipped },
    sides: { left: left.side, right: right.side },
    hints: { left: left.hint, right: right.hint },
  };
}
