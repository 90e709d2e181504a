// Reads a problem under its flags, and a certificate.
import { certificateFromDocument } from "../model/certificate-document.js";
import type { Certificate } from "../model/certificate.js";
import { wellPosed } from "../model/edge-data.js";
import { InputError, invariant } from "../model/errors.js";
import { defaultEdgeData } from "../model/polytope.js";
import { printable } from "../model/labels.js";
import { rescaledMargins } from "../model/rescale.js";
import {
  marginToDocument,
  partsOfDocument,
  problemOfParts,
  type ProblemParts,
} from "../model/problem-document.js";
import type { BothSides, EdgeData, Problem, Side } from "../model/problem.js";
import type { FileEdges, ListedProblem } from "../model/solution.js";
import { readContents, type Contents } from "./contents.js";
import { edgeDataOfFlags } from "./edge-flags.js";
import { fileEdgesOf } from "./file-edges.js";
import { confirmWide, marginsOfFile, marginsOfText } from "./margins.js";
import { named, nameOf, readingOf } from "./named.js";
import { balanced, checkFlags, costsOf, edgesAndTarget, noteGaps } from "./problem-flags.js";
import { slackened, splitTotals, type Costs } from "./problem-flags.js";
import type { Dialect, Reading, ReadOptions, Source } from "./reading.js";
import { markOfFlag } from "./table/decimal-mark.js";
import { noteTotals } from "./totals.js";

/** A problem, with what is needed to speak of it, and to write it back, as its file and flags did. */
export interface StatedProblem extends ListedProblem {
  readonly costs?: Costs;
  /** Whether the file or a flag gave that side's margins. */
  readonly hasMargins: BothSides<boolean>;
  readonly isTable: boolean;
  readonly dialect?: Dialect;
}

interface FileParts extends ProblemParts {
  readonly edgeData?: EdgeData;
  readonly fileEdges?: FileEdges;
  readonly costs?: Costs;
  readonly isTable: boolean;
  readonly dialect?: Dialect;
}

/** @throws InputError if the file or a flag is unusable. */
export async function readProblem(
  source: Source,
  options: ReadOptions = {},
): Promise<StatedProblem> {
  const reading = readingOf(options, "problem");
  checkFlags(reading);
  const parts = await named(source, reading, async (ofFile) => {
    const contents = await readContents(source, ofFile);
    await confirmWide(contents, ofFile);
    return partsOf(contents, ofFile);
  });
  const { matrix, fileEdges, costs, isTable, dialect, edgeData = defaultEdgeData } = parts;
  const otherMark = markOfFlag(reading.otherDecimal, "--other-decimal");
  const ofOthers = otherMark ? { ...reading, decimal: otherMark, decimalIsSure: true } : reading;
  const given = {
    left: (await marginsOfFlag(matrix.left, "left", ofOthers)) ?? parts.margins.left,
    right: (await marginsOfFlag(matrix.right, "right", ofOthers)) ?? parts.margins.right,
  };
  const bare = { ...problemOfParts({ ...parts, margins: given }, edgeData), fileEdges };
  const isInDoubt = !otherMark && (dialect?.decimal ?? markOfFlag(reading.decimal)) === ",";
  if (isInDoubt) await refuseThousands(bare, reading);
  const ofCells: Reading = isInDoubt ? { ...reading, refusesOpenNumbers: true } : ofOthers;
  checkWeights(edgeData.weights.numerator !== defaultEdgeData.weights.numerator, reading, costs);
  const inDocument = {
    lower: edgeData.lower !== defaultEdgeData.lower,
    upper: edgeData.upper !== defaultEdgeData.upper,
  };
  const margins = slackened(balanced(bare.margins, reading), reading);
  const problem = { ...bare, ...(await edgeDataOfFlags(bare, inDocument, ofCells)), margins };
  const hasMargins = { left: given.left !== undefined, right: given.right !== undefined };
  return { ...wellPosed(problem), fileEdges, costs, hasMargins, isTable, dialect };
}

function partsOf(contents: Contents, reading: Reading): FileParts {
  const isTable = contents.kind === "table";
  if (!isTable && (reading.skipRows ?? reading.skipCols) !== undefined) {
    throw new InputError("--skip-rows and --skip-cols are for tables, and this is not one");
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
  const matrix = edgesAndTarget(parts.matrix, reading, costs);
  noteGaps(parts.matrix, isTable, reading, costs);
  const objective = costs?.gamma.num === 0n ? "cheapest" : "nearest";
  const fileEdges = fileEdgesOf(parts.matrix, matrix);
  const dialect = isTable ? contents.dialect : undefined;
  const edgeData = parts.edgeDataOn?.(matrix);
  return { ...parts, matrix, edgeData, objective, fileEdges, costs, isTable, dialect };
}

function checkWeights(inDocument: boolean, reading: Reading, costs?: Costs): void {
  if (!costs || !(inDocument || reading.weights !== undefined)) return;
  if (costs.gamma.num === 0n) {
    const given = reading.weights === undefined ? `the problem's "weights"` : "--weights";
    throw new InputError(`a cheapest plan has no use for weights; leave out ${given}`);
  }
  reading.onNote("the weights apply to the distance from -C/GAMMA, so they multiply the costs too");
}

/**
 * Beside a table with decimal commas, a sum of 1.500 may be 1.5 or 1500 in a file that does not show
 * which. Unless --decimal has settled that, it stays 1.5, as programs write it, only where 1500 would
 * leave the two sides' totals apart.
 */
async function refuseThousands(problem: Problem, reading: Reading): Promise<void> {
  const withComma = { ...reading, decimal: ",", decimalIsSure: true, onNote: () => undefined };
  const other = { ...problem.margins };
  let refusal: InputError | undefined;
  for (const [side, source] of [
    ["left", reading.rowSums],
    ["right", reading.colSums],
  ] as const) {
    if (typeof source !== "object") continue;
    other[side] = await marginsOfFile(source, problem[side], side, withComma).catch((error) => {
      if (error instanceof InputError) return problem.margins[side];
      throw error;
    });
    const [taken, rival] = [problem.margins, other].map((margins) =>
      margins[side].map((margin) => `${marginToDocument(margin)}`.replace(",", ":")),
    );
    const at = taken.findIndex((text, index) => text !== rival[index]);
    if (at < 0) continue;
    refusal ??= new InputError(
      `${printable(nameOf(source))}: a sum could be ${taken[at]} or ${rival[at]}; pass ` +
        `--other-decimal . if this file has decimal points, or --other-decimal , if commas`,
    );
  }
  const isLoose = reading.rescaleMargins || reading.sumSlack !== undefined;
  if (refusal && (isLoose || !rescaledMargins(other))) throw refusal;
}

function marginsOfFlag(side: Side, name: "left" | "right", reading: Reading) {
  const [flag, value] =
    name === "left" ? ["--row-sums", reading.rowSums] : ["--col-sums", reading.colSums];
  if (value === undefined) return undefined;
  if (typeof value === "string") {
    return named(flag, reading, () => marginsOfText(value, side, name, reading));
  }
  return named(`${flag} ${nameOf(value)}`, reading, (ofFile) =>
    marginsOfFile(value, side, name, ofFile),
  );
}

/** @throws InputError if the certificate is malformed. Whether it is true is the checker's question. */
export function readCertificate(source: Source, options: ReadOptions = {}): Promise<Certificate> {
  return named(source, readingOf(options, "certificate"), async (reading) => {
    const contents = await readContents(source, reading);
    invariant(contents.kind === "json", "only JSON is read as a certificate");
    return certificateFromDocument(contents.document, reading.limits);
  });
}
