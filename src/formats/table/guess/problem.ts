// The layouts that fit a problem's table. Words settle the labels as far as they go, and each line of
// numbers after them is weighed. Where one could be labels or data, both layouts are listed.
import { unlessRefused } from "../../../model/errors.js";
import { quoted } from "../../../model/labels.js";
import { cure, joined, say, term, type Phrase, type Settings } from "../../../model/phrase.js";
import type { Reading } from "../../reading.js";
import { areWords, counts, isText } from "../cells.js";
import { bothEnds, type Grid } from "../grid.js";
import { rangeText } from "../part.js";
import type { Proposal } from "../read.js";
import { withoutSkipped } from "../skip.js";
import { columnOf, findBlock, lineOf, untrimmedBlock, type Block } from "./block.js";
import { frameOf, layoutAt, type Frame } from "./frame.js";
import { axes, levelsOf, type Axis, type Depth } from "./levels.js";
import { Lines } from "./lines.js";
import { doubtOfLong, longLayout } from "./long.js";
import { countsOn, edgeOf, needsLevel, weigh, weighCorner, type Finding } from "./numbers.js";

/** One way to read a frame, so far. */
interface Choice extends Depth {
  /** What was in doubt, and the flags that settle it this way. */
  readonly doubts: readonly string[];
  readonly settings: Settings;
  readonly remarks: readonly Phrase[];
}

const words = { header: ["row", "a header"], labels: ["column", "labels"] };

/** Follows a finding on the next row, the next column or both: two choices if it is open, else one. */
function decide(frame: Frame, choice: Choice, finding: Finding, on: readonly Axis[]): Choice[] {
  if (finding === "data" || (finding === "probably data" && choice[on[0]] > 0)) return [choice];
  const { cells } = edgeOf(frame, choice, on[0]);
  const shown = quoted(cells.slice(0, 5).join(", ") + (cells.length > 5 ? ", …" : ""));
  const lines = on.map((axis) => `the ${choice[axis] > 0 ? "next" : "first"} ${words[axis][0]}`);
  const subject = `${lines.join(" and ")} (${shown})`;
  const as = on.map((axis) => words[axis][1]).join(" and ");
  const each = <T>(value: (axis: Axis) => T) => Object.fromEntries(on.map((at) => [at, value(at)]));
  const [yes, no] =
    choice[on[0]] > 0 ? afterRowNumbers(frame) : [each(() => true), each(() => false)];
  const deeper = { ...choice, ...each((axis) => choice[axis] + 1) };
  const noting = (own: Choice, remark: Phrase) => [{ ...own, remarks: [...own.remarks, remark] }];
  if (finding === "labels")
    return noting(deeper, say`${subject} read as ${as}; if data, pass ${cure(no)}`);
  if (finding !== "either")
    return noting(choice, say`${subject} read as data; if ${as}, pass ${cure(yes)}`);
  const doubts = [...choice.doubts, `${subject} could be ${as} or data`];
  return [
    { ...deeper, doubts, settings: { ...choice.settings, ...yes } },
    { ...choice, doubts, settings: { ...choice.settings, ...no } },
  ];
}

/** The flags that make labels of the column after the row numbers, and those that make data of it. */
function afterRowNumbers({ grid, rows, start, end, isShort }: Frame): Settings[] {
  const cells = { top: rows[0], left: start + 1, bottom: rows[rows.length - 1], right: end - 1 };
  const asLabels = isShort ? { skipCols: "1-1" } : { range: rangeText(grid, cells), labels: true };
  return [asLabels, { labels: true }];
}

/** With each further line of numbers that tells repeated labels apart. */
function deepened(frame: Frame, choice: Choice): Choice {
  const axis = axes.find((one) => needsLevel(frame, choice, one));
  if (!axis) return choice;
  const { heading } = edgeOf(frame, choice, axis);
  const line =
    axis === "header"
      ? frame.grid.rowName(frame.rows[choice.header])
      : `the column ${quoted(heading)}`;
  const remark = `${line} read as a level of the labels; if data, make the other labels differ`;
  const remarks = [...choice.remarks, remark];
  return deepened(frame, { ...choice, [axis]: choice[axis] + 1, remarks });
}

function choicesOf(frame: Frame, reading: Reading): Choice[] {
  const { header, labels, isSure, isShort } = frame;
  const isOpen = (axis: Axis) => !frame[axis] && reading[axis] === undefined;
  const open = countsOn(frame) ? [] : axes.filter(isOpen);
  const ofCorner = open.length === 2 ? weighCorner(frame) : "data";
  const start = { header, labels, doubts: [], settings: {}, remarks: [] };
  let choices = decide(frame, start, ofCorner, axes);
  const weighNext = (choice: Choice, axis: Axis, leastInOrder?: number) =>
    decide(frame, choice, weigh(edgeOf(frame, choice, axis), leastInOrder), [axis]);
  for (const axis of ofCorner === "data" ? open : [])
    choices = choices.flatMap((choice) => weighNext(choice, axis));
  // pandas and R number the rows of a table whose own ids may come next. Most often they do not.
  const [corner, heading = ""] = [...(isShort ? [""] : []), ...lineOf(frame, 0, 0)];
  const isFree = !isSure && (reading.labels ?? reading.skipCols) === undefined;
  const isNumbered =
    /^(Unnamed: 0)?$/.test(corner) && isText(heading) && counts(columnOf(frame, 0, 1));
  if (isFree && isNumbered && header === 1 && labels === 1) choices = weighNext(start, "labels", 5);
  return choices.map((choice) => deepened(frame, choice));
}

/**
 * The skip flags count among the numbers. But where, counted from a first level in words, they name
 * all the further levels, they mean those, and the table is left with one level.
 */
function withSkips(block: Block, frame: Frame, choice: Choice, reading: Reading): Proposal {
  const { skipRows, skipCols } = reading;
  const at = (depth: Depth) => {
    const own = depth.header < frame.header ? { ...frame, ...block } : frame;
    const layout = layoutAt(own, depth, skipCols !== undefined);
    return { ...layout, skipRows, skipCols, remarks: [...layout.remarks, ...choice.remarks] };
  };
  const deep = at(choice);
  if ((skipRows ?? skipCols) === undefined) return deep;
  const [across, down] = axes.map((axis) => levelsOf(frame, choice, axis));
  if (![across, down].some(([outermost = []]) => areWords(outermost))) return deep;
  const groups = across.findIndex((cells) => 4 * cells.filter(Boolean).length > 3 * cells.length);
  const header = groups < 0 ? choice.header : frame.isSure ? 1 : groups + 1;
  if (header === choice.header && choice.labels <= 1) return deep;
  const flat = at({ header, labels: Math.min(choice.labels, 1) });
  const kept = unlessRefused(() => withoutSkipped(frame.grid, flat));
  if (!kept || !(kept.rows[0] >= deep.rows[0] && kept.columns[0] >= deep.columns[0])) return deep;
  // Words that remain show that the flags were meant for them.
  const hasWords = (row: number) =>
    frame.grid.cells(row).some((cell, at) => isText(cell) && kept.columns.includes(at));
  if (bothEnds(kept.rows).some(hasWords)) return deep;
  const remark =
    "the skip flags left out a level of labels; to leave out numbers, name their label";
  return { ...flat, remarks: [...flat.remarks, remark] };
}

/** A triangle without its diagonal has an empty first column and last row, which are part of it. */
function blockOf(lines: Lines, reading: Reading): Block | undefined {
  const whole = reading.mirror && !reading.long && untrimmedBlock(lines);
  const hasWords = (row: number) => lines.at(row).cells.some(isText);
  const isBare = whole && whole.end === whole.rows.length && !whole.rows.slice(0, 2).some(hasWords);
  return isBare ? whole : findBlock(lines, reading);
}

interface Guess {
  readonly layouts: readonly Proposal[];
  /** Where there is more than one, it names them and the flags for each. */
  readonly question?: Phrase;
}

export function layoutsOfProblem(grid: Grid, reading: Reading): Guess | undefined {
  const block = blockOf(new Lines(grid), reading);
  if (!block) return undefined;
  if (reading.long) return { layouts: [longLayout(block, reading)] };
  const frame = frameOf(block, reading);
  const choices = choicesOf(frame, reading);
  const layouts = choices.map((choice) => withSkips(block, frame, choice, reading));
  const doubt = reading.long === false || reading.totals ? undefined : doubtOfLong(block, reading);
  if (doubt) {
    const long = unlessRefused(() => longLayout(block, reading));
    return { layouts: long ? [long, ...layouts] : layouts, question: doubt };
  }
  if (choices.length === 1) return { layouts };
  const doubts = [...new Set(choices.flatMap((choice) => choice.doubts))].join(", and ");
  const where = term(" (end the file's name in that range)", "");
  const cures = choices.map(({ settings }) => [cure(settings), settings.range ? where : ""]);
  const sizes = layouts.map(({ rows, columns }) => `${rows.length}×${columns.length}`);
  const question = say`${doubts}; pass ${joined(cures, " or ")}, for a table of ${sizes.join(" or of ")}`;
  return { layouts, question };
}
