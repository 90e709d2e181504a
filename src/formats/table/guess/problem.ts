// The layouts that fit a problem's table. Words settle the labels as far as they go, and each line of
// numbers after them is weighed. Where one could be labels or data, both layouts are listed.
import { unlessRefused } from "../../../model/errors.js";
import { quoted } from "../../../model/labels.js";
import { cure, joined, say, type Phrase, type Settings } from "../../../model/phrase.js";
import type { Reading } from "../../reading.js";
import { counts, isText } from "../cells.js";
import { bothEnds, type Grid } from "../grid.js";
import { rangeText } from "../part.js";
import type { Proposal } from "../read.js";
import { withoutSkipped } from "../skip.js";
import { findBlock, lineOf, untrimmedBlock, type Block } from "./block.js";
import { frameOf, layoutAt, type Frame } from "./frame.js";
import { levelsOf, type Axis, type Depth } from "./levels.js";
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

const axes = ["header", "labels"] as const;
const words = { header: ["row", "a header"], labels: ["column", "labels"] };

/** Follows a finding on the next row, the next column or both: two choices if it is open, else one. */
function decide(
  frame: Frame,
  choice: Choice,
  finding: Finding,
  on: readonly Axis[],
  asLabels?: Settings,
): Choice[] {
  if (finding === "data") return [choice];
  const { cells } = edgeOf(frame, choice, on[0]);
  const shown = quoted(cells.slice(0, 5).join(", ") + (cells.length > 5 ? ", …" : ""));
  const lines = on.map((axis) => `the ${choice[axis] > 0 ? "next" : "first"} ${words[axis][0]}`);
  const [subject, as] = [
    `${lines.join(" and ")} (${shown})`,
    on.map((axis) => words[axis][1]).join(" and "),
  ];
  const flags = (value: boolean) => Object.fromEntries(on.map((axis) => [axis, value]));
  // After the row numbers, the flag for labels says that those are all there are.
  const [yes, no] = asLabels ? [asLabels, flags(true)] : [flags(true), flags(false)];
  const deeper = { ...choice, ...Object.fromEntries(on.map((axis) => [axis, choice[axis] + 1])) };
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

/** With each further line of numbers that tells repeated labels apart. */
function deepened(frame: Frame, choice: Choice): Choice {
  const axis = axes.find((one) => needsLevel(frame, choice, one));
  if (!axis) return choice;
  const line =
    axis === "header"
      ? frame.grid.rowName(frame.rows[choice.header])
      : `the column ${quoted(edgeOf(frame, choice, axis).heading ?? "")}`;
  const remarks = [
    ...choice.remarks,
    `${line} read as a level of the labels; if data, make the other labels differ`,
  ];
  return deepened(frame, { ...choice, [axis]: choice[axis] + 1, remarks });
}

function choicesOf(frame: Frame, reading: Reading): Choice[] {
  const { grid, rows, start, end, header, labels } = frame;
  let choices: Choice[] = [{ header, labels, doubts: [], settings: {}, remarks: [] }];
  const open = countsOn(frame)
    ? []
    : axes.filter((axis) => !frame[axis] && reading[axis] === undefined);
  const ofCorner = open.length === 2 ? weighCorner(frame) : "data";
  if (ofCorner !== "data") choices = decide(frame, choices[0], ofCorner, axes);
  for (const axis of ofCorner === "data" ? open : [])
    choices = choices.flatMap((choice) =>
      decide(frame, choice, weigh(edgeOf(frame, choice, axis)), [axis]),
    );
  // pandas and R number the rows of a table whose own ids come next.
  const afterNumbering = (choice: Choice) => {
    const isNumbered =
      choice.header === 1 && choice.labels === 1 && counts(levelsOf(frame, choice, "labels")[0]);
    const edge =
      isNumbered &&
      !frame.isSure &&
      (reading.labels ?? reading.skipCols) === undefined &&
      edgeOf(frame, choice, "labels");
    if (
      !edge ||
      !isText(edge.heading ?? "") ||
      !(frame.isShort || /^(Unnamed: 0)?$/.test(lineOf(frame, 0, 0)[0]))
    )
      return [choice];
    const range = rangeText(grid, {
      top: rows[0],
      left: start + 1,
      bottom: rows[rows.length - 1],
      right: end - 1,
    });
    const finding = weigh(edge, true);
    return decide(
      frame,
      choice,
      finding === "probably data" ? "data" : finding,
      ["labels"],
      frame.isShort ? { skipCols: "1-1" } : { range, labels: true },
    );
  };
  return choices.flatMap(afterNumbering).map((choice) => deepened(frame, choice));
}

/**
 * The skip flags count among the numbers. But where, counted from the first level of labels, they name
 * all the further levels, they mean those, and the table is left with one level.
 */
function withSkips(
  block: Block,
  frame: Frame,
  choice: Choice,
  { skipRows, skipCols }: Reading,
): Proposal {
  const at = (depth: Depth) => {
    const own = depth.header < frame.header ? { ...frame, ...block } : frame;
    const layout = layoutAt(own, depth, skipCols !== undefined);
    return { ...layout, skipRows, skipCols, remarks: [...layout.remarks, ...choice.remarks] };
  };
  const deep = at(choice);
  if ((skipRows ?? skipCols) === undefined) return deep;
  const groups = levelsOf(frame, choice, "header").findIndex((cells) => !cells.includes(""));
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

/** Where there is more than one layout, `question` names them and the flags for each. */
export function layoutsOfProblem(
  grid: Grid,
  reading: Reading,
): { layouts: Proposal[]; question?: Phrase } | undefined {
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
  const cures = joined(
    choices.map(({ settings }) => cure(settings)),
    " or ",
  );
  const sizes = layouts.map(({ rows, columns }) => `${rows.length}×${columns.length}`);
  return {
    layouts,
    question: say`${doubts}; pass ${cures}, for a table of ${sizes.join(" or of ")}`,
  };
}
