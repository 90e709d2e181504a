// Leaves out the rows or columns that a list such as `72-79,Total` names, and words the list that
// would leave out more.
import { InputError } from "../../model/errors.js";
import { counted, labelLevels, quoted, sideNoun } from "../../model/labels.js";
import { cure, flag, say, type Phrase } from "../../model/phrase.js";
import { runsOf, type Grid } from "./grid.js";
import { columnLabels, rowLabels } from "./labels.js";
import type { Layout } from "./layout.js";

const skipKeys = { left: "skipRows", right: "skipCols" } as const;

type SideName = keyof typeof skipKeys;

/** 1 for each that the list names. Positions count from 1, and `72-` runs to the end. */
function named(list: string, side: SideName, count: number, labels: readonly string[] = []) {
  const names = [labels, ...labelLevels(labels)];
  const skip = new Uint8Array(count);
  const refusal = (fault: string) => new InputError(say`${flag(skipKeys[side])}: ${fault}`);
  const isOneLabel = names.some((level) => level.includes(list));
  for (const word of isOneLabel ? [list] : list.split(",").map((part) => part.trim())) {
    const [, first, last = first] = /^(\d+)(?:-(\d*))?$/.exec(word) ?? [];
    const [from, to] = [Number(first), last === "" ? count : Number(last)];
    const isPosition = from >= 1 && from <= to && to <= count;
    const level = word === "" ? labels : names.find((own) => own.includes(word));
    const at = level?.indexOf(word) ?? -1;
    if (at >= 0 && isPosition && (at + 1 !== from || from !== to)) {
      throw refusal(
        `${quoted(word)} is both a label and a position; write ${at + 1}-${at + 1} for the label ` +
          `or ${from}-${to} for the position`,
      );
    }
    if (at >= 0) level?.forEach((label, index) => (skip[index] ||= Number(label === word)));
    else if (isPosition) skip.fill(1, from - 1, to);
    else throw refusal(`${quoted(word)} is no label, and no position from 1 to ${count}`);
  }
  return skip;
}

/** One side's numbers and labels, without those that the layout skips. */
export function keptOf(grid: Grid, layout: Layout, side: SideName) {
  const [list, all] = [layout[skipKeys[side]], side === "left" ? layout.rows : layout.columns];
  const labels = (side === "left" ? rowLabels : columnLabels)(grid, layout);
  const skip = list === undefined ? undefined : named(list, side, all.length, labels);
  const kept = <T>(items: readonly T[]) => (skip ? items.filter((_, at) => !skip[at]) : items);
  const gone = skip ? [...all.keys()].filter((at) => skip[at]) : [];
  const names = gone.slice(0, 3).map((at) => (labels ? quoted(labels[at]) : at + 1));
  const shown = `${names.join(", ")}${gone.length > names.length ? ", …" : ""}`;
  /** The flag that leaves out these of the kept ones too. */
  const hint = (indices: readonly number[]): Phrase => {
    const positions = kept([...all.keys()]);
    const runs = runsOf(indices.map((at) => positions[at] + 1)).map((run) => run.join("-"));
    if (list === undefined || /^[\w,.-]+$/.test(list))
      return cure({ [skipKeys[side]]: [list ?? [], runs].flat().join(",") });
    return say`${runs.join(",")} added to ${flag(skipKeys[side])}`;
  };
  return {
    places: kept(all),
    side: { count: all.length - gone.length, ...(labels && { labels: kept(labels) }) },
    skipped: gone.length > 0 ? [`${counted(gone.length, sideNoun[side])} (${shown})`] : [],
    hint,
  };
}

/** The layout with the skipped rows and columns taken out of it. */
export function withoutSkipped(grid: Grid, layout: Layout): Layout {
  const { skipRows, skipCols, ...rest } = layout;
  const rows = skipRows === undefined ? layout.rows : keptOf(grid, layout, "left").places;
  const columns = skipCols === undefined ? layout.columns : keptOf(grid, layout, "right").places;
  return { ...rest, rows, columns };
}
