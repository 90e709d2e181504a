// The problem's own file. Two things bear on how its table is read that bear on no other file: a saved
// layout, which is followed as it stands, and the sums, which may fit only one of two layouts.
import { isObject } from "../model/document-values.js";
import { InputError, unlessRefused } from "../model/errors.js";
import { sumsKey } from "../model/flags.js";
import { quoted } from "../model/labels.js";
import { flag, say } from "../model/phrase.js";
import { exactSum } from "../model/polytope.js";
import type { BothSides, Side } from "../model/problem.js";
import { compare, total } from "../model/rational.js";
import { readContents } from "./contents.js";
import { itemsOf, marginsOfFile, marginsOfText } from "./margins.js";
import { readingOf, underFlag } from "./named.js";
import type { Contents, Reading, ReadOptions, Source } from "./reading.js";
import type { SavedLayout } from "./table/layout.js";

const switches = ["long", "shortHeader", "totals", "mirror"];
const texts = ["headerRows", "labelColumns", "rows", "columns", "skipRows", "skipCols"];
const keys = [...texts, ...switches, "sheet", "encoding", "delimiter", "decimal"];

function layoutIn(source: Source, reading: Reading): SavedLayout {
  const contents = source.contents?.({ ...reading, encoding: undefined });
  const document = contents?.kind === "json" ? contents.document : undefined;
  if (!isObject(document) || !("rows" in document && "columns" in document)) {
    throw new InputError('a layout is a JSON object with "rows" and "columns"');
  }
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  for (const [key, value] of fields) {
    if (!keys.includes(key))
      throw new InputError(`${quoted(key)} is no key of a layout; those are ${keys.join(", ")}`);
    if (switches.includes(key) ? typeof value !== "boolean" : typeof value !== "string")
      throw new InputError(
        `"${key}" must be ${switches.includes(key) ? "true or false" : "in quotes"}`,
      );
    if (key === "decimal" && value !== "." && value !== ",")
      throw new InputError('"decimal" must be "." or ","');
  }
  // A flag that is off may just be a control that was left alone.
  const rival =
    (["header", "labels", "skipRows", "skipCols"] as const).find(
      (key) => reading[key] !== undefined,
    ) ??
    (["totals", "mirror"] as const).find((key) => reading[key] && document[key] === false) ??
    (reading.long !== undefined && reading.long !== !!document.long ? "long" : undefined);
  if (!rival) return Object.fromEntries(fields) as unknown as SavedLayout;
  throw new InputError(
    say`it says how to read the table, and so does ${flag(rival, reading[rival])}; edit the layout, and leave out the other`,
  );
}

function savedLayoutOf(options: ReadOptions): SavedLayout | undefined {
  const { layout } = options;
  return (
    layout && underFlag("layout", readingOf(options, "problem"), (own) => layoutIn(layout, own))
  );
}

/** The flags, with those that their layout stands for, which bear on the other files too. */
export function withFlagsOfLayout<Flags extends ReadOptions>(
  flags: Flags,
  limits = flags.limits,
): Flags {
  const { totals, mirror, long } = (flags.layout && savedLayoutOf({ ...flags, limits })) ?? {};
  return { ...flags, ...(totals && { totals }), ...(mirror && { mirror }), ...(long && { long }) };
}

/** The one shape that the sums fit in number, or else in their totals; −1 if there is no such one. */
function shapeOfSums(shapes: readonly (BothSides<Side> | undefined)[], options: Reading): number {
  const reading = { ...options, onNote: () => undefined };
  const totalOf = (shape: BothSides<Side>, side: "left" | "right") => {
    const given = reading[sumsKey[side]] ?? "1";
    const ofText = { ...reading, decimal: reading.otherDecimal ?? ".", decimalIsSure: true };
    const margins =
      typeof given === "string"
        ? marginsOfText(given, shape[side], side, ofText)
        : marginsOfFile(given, shape[side], side, reading);
    return margins.every(exactSum) && total(margins.flatMap((margin) => exactSum(margin) ?? []));
  };
  const fitting = shapes.flatMap((shape, index) => {
    const totals = shape && unlessRefused(() => [totalOf(shape, "left"), totalOf(shape, "right")]);
    if (!totals) return [];
    const agree = !!totals[0] && !!totals[1] && compare(totals[0], totals[1]) === 0;
    return { index, agree, isSquare: shape.left.count === shape.right.count };
  });
  const isListed = [reading.rowSums, reading.colSums].some(
    (given = "1") => typeof given !== "string" || itemsOf(given).length > 1,
  );
  if (isListed && fitting.length === 1) return fitting[0].index;
  const [only, other] = fitting.filter(({ agree }) => agree);
  // On a square table, one sum for all agrees whatever the table is.
  return only && !other && (isListed || !only.isSquare) ? only.index : -1;
}

/** `reading` has the flags of its layout, if it has one. */
export function readProblemFile(source: Source, reading: Reading): Contents {
  const savedLayout = savedLayoutOf(reading);
  if (!savedLayout)
    return readContents(source, { choose: (shapes) => shapeOfSums(shapes, reading), ...reading });
  const {
    sheet = reading.sheet,
    encoding = reading.encoding,
    delimiter = reading.delimiter ?? ",",
  } = savedLayout;
  return readContents(source, { ...reading, sheet, encoding, delimiter, savedLayout });
}
