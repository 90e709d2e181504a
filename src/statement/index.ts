// From a table and its flags to the problem that they state. The steps, in order:
//
//   problem-flags.ts   the totals are split off, and the cells become edges with a target or a cost
//   sums.ts            the sums are read, scaled on request, and widened by the slack
//   edge-flags.ts      the edges get their weights and bounds
import { opened } from "../formats/contents.js";
import { named, readingOf } from "../formats/named.js";
import { readProblemFile, withFlagsOfLayout } from "../formats/problem-file.js";
import type { Contents, Dialect, ProblemFlags, Reading } from "../formats/reading.js";
import type { ReadOptions, Source } from "../formats/reading.js";
import { markOfFlag } from "../formats/table/marks.js";
import { noteTotals } from "../formats/totals.js";
import { wellPosed } from "../model/edge-data.js";
import { InputError } from "../model/errors.js";
import { fileKeys } from "../model/flags.js";
import { flag, say } from "../model/phrase.js";
import { defaultEdgeData } from "../model/polytope.js";
import { partsOfDocument, problemOfParts, type ProblemParts } from "../model/problem-document.js";
import type { BothSides, EdgeData } from "../model/problem.js";
import type { FileEdges, ListedProblem } from "../model/solution.js";
import { edgeDataOfFlags } from "./edge-flags.js";
import { fileEdgesOf } from "./file-edges.js";
import { checkFlags, costsOf, edgesAndTarget, noteGaps, objectiveOf } from "./problem-flags.js";
import { splitTotals, type Costs } from "./problem-flags.js";
import { scaledOnRequest } from "./rescale.js";
import { refuseThousands, slackened, sumsOfFlag } from "./sums.js";

/** A problem, with what is needed to speak of it, and to write it back, as its file and flags did. */
export type StatedProblem = ListedProblem & {
  readonly costs?: Costs;
  /** Whether the file or a flag gave that side's margins. */
  readonly hasMargins: BothSides<boolean>;
  readonly isTable: boolean;
  readonly dialect?: Dialect;
};

interface FileParts extends ProblemParts {
  readonly edgeData?: EdgeData;
  readonly fileEdges?: FileEdges;
  readonly costs?: Costs;
  readonly isTable: boolean;
  readonly dialect?: Dialect;
}

/** @throws InputError if the table or a flag is unusable. */
export function stateProblem(table: Source, options: ReadOptions): StatedProblem {
  const reading = readingOf(withFlagsOfLayout(options), "problem");
  checkFlags(reading);
  const parts = named(table, reading, (ofFile) => partsOf(readProblemFile(table, ofFile), ofFile));
  const { matrix, fileEdges, costs, isTable, dialect, edgeData = defaultEdgeData } = parts;
  const otherMark = markOfFlag(reading.otherDecimal, "otherDecimal");
  const ofOthers = otherMark
    ? { ...reading, decimal: otherMark, decimalIsSure: true }
    : { ...reading, dialect };
  const given = {
    left: sumsOfFlag(matrix, "left", ofOthers) ?? parts.margins.left,
    right: sumsOfFlag(matrix, "right", ofOthers) ?? parts.margins.right,
  };
  const hasMargins = { left: given.left !== undefined, right: given.right !== undefined };
  const origin = { fileEdges, costs, hasMargins, isTable, dialect };
  const bare = Object.assign(problemOfParts({ ...parts, margins: given }, edgeData), origin);
  const isInDoubt = !otherMark && (dialect?.decimal ?? markOfFlag(reading.decimal)) === ",";
  if (isInDoubt) refuseThousands(bare, reading);
  const ofCells: Reading = isInDoubt ? { ...reading, refusesOpenNumbers: true } : ofOthers;
  checkWeights(bare, edgeData.weights.numerator !== defaultEdgeData.weights.numerator, reading);
  const inDocument = {
    lower: edgeData.lower !== defaultEdgeData.lower,
    upper: edgeData.upper !== defaultEdgeData.upper,
  };
  const margins = slackened(scaledOnRequest(bare.margins, reading), reading);
  const { target, weights, lower, upper } = edgeDataOfFlags(bare, inDocument, ofCells);
  return wellPosed({
    ...bare,
    ...("weights" in bare && { weights }),
    target,
    lower,
    upper,
    margins,
  });
}

/** The flags, with each of their files opened so. */
export async function withFiles<Flags extends ProblemFlags>(
  flags: Flags,
  open: (file: Source) => Promise<Source>,
): Promise<Flags> {
  const files: Partial<Record<string, Source>> = {};
  for (const key of fileKeys) {
    const value = flags[key];
    if (typeof value === "object") files[key] = await open(value);
  }
  return { ...flags, ...files };
}

/** `stateProblem`, on files that are not yet opened. */
export async function readProblem(table: Source, options: ReadOptions = {}) {
  const open = (file: Source) => opened(file, options.limits);
  return stateProblem(await open(table), await withFiles(options, open));
}

function partsOf(contents: Contents, reading: Reading): FileParts {
  const isTable = contents.kind === "table";
  if (!isTable && (reading.skipRows ?? reading.skipCols) !== undefined) {
    throw new InputError(
      say`${flag("skipRows")} and ${flag("skipCols")} are for tables, and this is not one`,
    );
  }
  if (contents.kind !== "json" && contents.matrix.isVector) {
    throw new InputError(
      `this is a vector of ${contents.matrix.left.count}; a problem is a matrix`,
    );
  }
  let parts: ProblemParts =
    contents.kind === "json"
      ? partsOfDocument(contents.document, reading.limits)
      : { matrix: contents.matrix, margins: {} };
  if (reading.totals) parts = { ...parts, ...splitTotals(parts.matrix, reading) };
  else if (isTable) noteTotals(parts.matrix, reading.onNote);
  const costs = costsOf(parts, reading);
  const objective = objectiveOf(parts, reading, costs);
  const matrix = edgesAndTarget(parts.matrix, reading, costs);
  noteGaps(parts.matrix, isTable, reading, costs);
  const fileEdges = fileEdgesOf(parts.matrix, matrix);
  const dialect = isTable ? contents.dialect : undefined;
  const edgeData = parts.edgeDataOn?.(matrix);
  return {
    margins: parts.margins,
    matrix,
    edgeData,
    objective,
    isCost: costs !== undefined,
    costOn: parts.costOn,
    fileEdges,
    costs,
    isTable,
    dialect,
  };
}

function checkWeights({ objective, costs }: StatedProblem, inDocument: boolean, reading: Reading) {
  if (!inDocument && reading.weights === undefined) return;
  const given = reading.weights === undefined ? `the problem's "weights"` : flag("weights");
  switch (objective) {
    case "cheapest":
      throw new InputError(say`a cheapest plan has no use for weights; leave out ${given}`);
    case "entropy":
      throw new InputError(say`a scaling weighs each cell by its own size; leave out ${given}`);
    case "nearest":
      if (!costs) return;
      reading.onNote(
        "the weights apply to the distance from -C/GAMMA, so they multiply the costs too",
      );
  }
}
