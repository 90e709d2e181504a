// A table's last row and column as totals: taking them for margins, and noticing them where they were
// read as data. Noticing only ever leads to a note or a refusal, so there doubles will do.
import { InputError } from "../model/errors.js";
import { selectEntries } from "../model/exact-vector.js";
import { labelLevels, quoted, sideNoun } from "../model/labels.js";
import { marginsOfEntries } from "../model/margins.js";
import { entryPlace, type Matrix } from "../model/matrix.js";
import { cure, flag, say, term } from "../model/phrase.js";
import type { Margin, Side } from "../model/problem.js";
import { Gap } from "../model/vector-builder.js";
import type { OnNote } from "./reading.js";

type SideName = "left" | "right";

const totalWord =
  /(^|\P{L})(tota(ls?|le|al|lt|les|ux)|sum(me?|a|ma)?|somme|(ins)?gesamt|all|итого|всего|[合总總][计計]|σ|∑)($|\P{L})/iu;

export const saysTotal = (label = ""): boolean => totalWord.test(label);

// Published totals are rounded.
const slack = 1e-3;

const endsInTotal = ({ labels }: Side) => saysTotal(labels?.at(-1));

/** Whether the last row and the last column are both labelled as totals. */
export const endsInTotals = ({ left, right }: Matrix): boolean => [left, right].every(endsInTotal);

/**
 * The margins of one side, from a matrix that has an entry in every cell. A line with no number
 * may have none for its total either, which is then 0.
 */
export function marginsOfTotals(full: Matrix, side: SideName): Margin[] {
  const [lines, length] = [full[side].count - 1, full[side === "left" ? "right" : "left"].count];
  const [lineStep, step] = side === "left" ? [length, 1] : [1, lines + 1];
  const entries = Int32Array.from(
    { length: lines },
    (_, line) => line * lineStep + (length - 1) * step,
  );
  const isBlank = (entry: number) => !!full.gaps?.[entry] && full.gaps[entry] < Gap.nan;
  const gaps = Uint8Array.from(entries, (entry) => {
    let blanks = 0;
    while (blanks < length && isBlank(entry - blanks * step)) blanks++;
    return blanks === length ? 0 : (full.gaps?.[entry] ?? 0);
  });
  const totals = { values: selectEntries(full.values, entries), gaps };
  return marginsOfEntries(totals, (index) => entryPlace(full, entries[index]));
}

const marginWord = /demand|suppl|capacit|target|margin|requir|availab|output|need|stock|limit/i;

/** Refuses --totals where the labels say that the last row or column is data. */
export function checkTotalsAreLast(full: Matrix): void {
  const { left, right, values } = full;
  const sumOf = (count: number, at: (index: number) => number) =>
    Array.from({ length: count - 1 }, (_, index) => values.approximate[at(index)]).reduce(
      (a, b) => a + b,
    );
  const down = sumOf(left.count, (row) => (row + 1) * right.count - 1);
  const across = sumOf(right.count, (column) => (left.count - 1) * right.count + column);
  const isNear = (a: number, b: number) => Math.abs(a - b) <= slack * Math.abs(a);
  const agree = isNear(down, across);
  const corner = values.unit.length - 1;
  for (const [side, other] of [
    ["left", "right"],
    ["right", "left"],
  ] as const) {
    const [labels = [], noun] = [full[side].labels, sideNoun[side]];
    const last = labels.at(-1);
    if (last === "" || saysTotal(last) || marginWord.test(last ?? "")) continue;
    // Without a label, a corner that is empty or sums the other totals shows that this is no data.
    const endsOthers =
      full.gaps?.[corner] || isNear(side === "left" ? down : across, values.approximate[corner]);
    if (last === undefined && endsOthers) continue;
    const taken = say`${flag("totals")} takes the last ${noun}${last ? `, ${quoted(last)},` : ""} for totals`;
    const elsewhere = labels.find((label) => /^(grand )?\S+$/i.test(label) && saysTotal(label));
    if (elsewhere === undefined && (agree || !endsInTotal(full[other]))) continue;
    const stray = elsewhere === undefined ? other : side;
    const fault =
      elsewhere === undefined
        ? `only the last ${sideNoun[other]} is labelled so; ${last ? "label it Total" : "empty its last cell"} if it is`
        : `the ${noun} ${quoted(elsewhere)} is labelled so; move that to the end`;
    const skip = flag(stray === "left" ? "skipRows" : "skipCols");
    throw new InputError(
      say`${taken}, but ${fault}, or instead of ${flag("totals")} leave the totals out with ${skip} and pass ${flag("rowSums")} and ${flag("colSums")}`,
    );
  }
}

/** Whether each line but the last ends in the sum of what comes before, and not all are 0. */
function endInSums(lines: number, length: number, at: (line: number, index: number) => number) {
  let some = false;
  for (let line = 0; line < lines - 1; line++) {
    let sum = 0;
    for (let index = 0; index < length - 1; index++) sum += at(line, index);
    if (!(Math.abs(sum - at(line, length - 1)) <= slack * Math.abs(sum))) return false;
    some ||= sum !== 0;
  }
  return some && length > 2;
}

export function noteTotals(matrix: Matrix, onNote: OnNote): void {
  const { left, right, values, edges, skipHint } = matrix;
  // A word that the first label has too, as in "Fertility rate, total", marks nothing.
  const isMarked = (side: Side) =>
    endsInTotal(side) && !(side.count > 1 && saysTotal(side.labels?.[0]));
  if (!skipHint) return;
  for (const side of ["left", "right"] as const) {
    const labels = matrix[side].labels?.slice(0, -1) ?? [];
    const at = labelLevels(labels)
      .map((level) => level.findIndex((label) => /^(sub)?total\b/i.test(label)))
      .find((index) => index >= 0);
    if (at === undefined) continue;
    onNote(say`${quoted(labels[at])} was read as data; ${skipHint(side, at)} leaves it out`);
  }
  const at = (row: number, column: number) => values.approximate[row * right.count + column];
  const isFull = edges === "complete";
  const adds = {
    left: isFull && endInSums(right.count, left.count, (column, row) => at(row, column)),
    right: isFull && endInSums(left.count, right.count, at),
  };
  if ((adds.left || isMarked(left)) && (adds.right || isMarked(right))) {
    onNote(
      say`the last row and column look like totals, but were read as data; if they are the ${term("margins", "totals to reach")}, pass ${cure({ totals: true })}`,
    );
    return;
  }
  const across = { left: right.count, right: left.count };
  const side = (["left", "right"] as const).find(
    (name) => isMarked(matrix[name]) || (adds[name] && across[name] > 3),
  );
  if (!side) return;
  const hint = skipHint(side, matrix[side].count - 1);
  onNote(
    say`the last ${sideNoun[side]} looks like totals, but was read as data; ${hint} leaves it out`,
  );
}
