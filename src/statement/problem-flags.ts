// What the problem flags do to a matrix, in this order: --totals, --drop-nan, --fill or --drop-zeros,
// then --pattern or --cost. Those for weights and bounds follow, in edge-flags.ts.
import { InputError } from "../model/errors.js";
import { isZeroAt, zeroVector } from "../model/exact-vector.js";
import { counted } from "../model/labels.js";
import { entryPlace, keepEntries, withoutGaps, type Matrix } from "../model/matrix.js";
import { parseTolerance } from "../model/number-text.js";
import { cure, flag, say, term, type Phrase } from "../model/phrase.js";
import { isSeeded } from "../model/polytope.js";
import type { ProblemParts } from "../model/problem-document.js";
import type { Problem, Rational } from "../model/problem.js";
import { negative, one, over, zero } from "../model/rational.js";
import { Gap } from "../model/vector-builder.js";
import type { Reading } from "../formats/reading.js";
import { filled, scaled, withoutLastRowAndColumn } from "../model/reshape.js";
import { checkTotalsAreLast, marginsOfTotals } from "../formats/totals.js";

type Objective = Problem["objective"];

/** What the matrix stands for, where it is a cost or a gain. */
export interface Costs {
  /** 0 asks for a cheapest plan. */
  readonly gamma: Rational;
  readonly maximise: boolean;
  /** γ multiplies an entropy, and not a sum of squares. */
  readonly isEntropy?: boolean;
}

/** Refuses flags that make no sense together, before any file is read. */
export function checkFlags(reading: Reading): void {
  const { fill, dropZeros, relative, pattern } = reading;
  if (fill && dropZeros)
    throw new InputError(say`${flag("fill")} undoes ${flag("dropZeros")}; pass one of them`);
  if (relative && pattern) {
    throw new InputError(
      say`${flag("pattern")} makes every cell 0, and ${flag("relative")} holds it there; pass one of them`,
    );
  }
}

/** A document's `costs` are costs without a flag, and `--cost GAMMA` regularises them. */
export function costsOf(parts: ProblemParts, reading: Reading): Costs | undefined {
  const { cost, maximise = false, relative, limits } = reading;
  const isEntropy = reading.entropy || isSeeded(parts);
  if (parts.costOn && (cost !== undefined || maximise)) {
    throw new InputError(
      say`this problem has a seed with its own "costs" beside it; leave out ${flag(maximise ? "maximise" : "cost")}`,
    );
  }
  if (cost === undefined && !parts.isCost) {
    if (!maximise) return undefined;
    throw new InputError(
      say`${flag("maximise")} says that the costs are gains, so it needs ${flag("cost")}; add ${cure({ cost: isEntropy ? "1" : "0" })}`,
    );
  }
  if (relative) {
    throw new InputError(
      say`${flag("relative")} keeps a table's cells in proportion, but this table holds costs; leave out one of the two`,
    );
  }
  const gamma = parseTolerance(cost, limits, flag("cost")) ?? (isSeeded(parts) ? one : zero);
  return { gamma, maximise, isEntropy };
}

/** What the file and the flags ask for. Refuses the flags that entropy has no use for. */
export function objectiveOf(parts: ProblemParts, reading: Reading, costs?: Costs): Objective {
  const isCheapest = costs?.gamma.num === 0n;
  if (!reading.entropy && !isSeeded(parts)) return isCheapest ? "cheapest" : "nearest";
  const entropy = reading.entropy ? flag("entropy") : `"distance": "entropy"`;
  if (isCheapest) {
    throw new InputError(
      say`${entropy} scales exp(-C/GAMMA), so ${flag("cost")} needs a GAMMA above 0; for a cheapest plan, leave out ${entropy}`,
    );
  }
  if (reading.relative) {
    throw new InputError(
      say`${entropy} and ${flag("relative")} are two ways to keep cells in proportion, by scaling and by least squares; leave out one of the two`,
    );
  }
  if (reading.pattern && !costs) {
    throw new InputError(
      say`${flag("pattern")} makes every cell 0, and ${entropy} holds it there; for a seed of ones on the same cells, add ${cure({ cost: "1" })}`,
    );
  }
  return "entropy";
}

/** The last column and the last row as margins. The grand total in the corner is not used. */
export function splitTotals(matrix: Matrix, reading: Reading): ProblemParts {
  const [rows, columns] = [matrix.left.count - 1, matrix.right.count - 1];
  const full = rows > 0 && columns > 0 ? filled(matrix, reading.limits) : undefined;
  if (full?.edges !== "complete") {
    throw new InputError(
      say`${flag("totals")} needs a table of at least 2×2, with one entry a cell`,
    );
  }
  checkTotalsAreLast(full);
  return {
    matrix: withoutLastRowAndColumn(matrix),
    margins: {
      left: reading.rowSums === undefined ? marginsOfTotals(full, "left") : undefined,
      right: reading.colSums === undefined ? marginsOfTotals(full, "right") : undefined,
    },
  };
}

export const isBlank = (gap: number): boolean => gap !== 0 && gap < Gap.nan;

const noEdge = term("no edge", "left empty");

/** Says how many cells hold no number, and what becomes of them. */
export function noteGaps(
  { gaps }: Matrix,
  isTable: boolean,
  reading: Reading,
  costs?: Costs,
): void {
  if (!gaps) return;
  const counts = new Int32Array(8);
  for (let entry = 0; entry < gaps.length; entry++) counts[gaps[entry]]++;
  const note = (count: number, noun: string, fate: Phrase) => {
    if (count > 0)
      reading.onNote(say`${counted(count, noun)} ${count === 1 ? "is" : "are"} ${fate}`);
  };
  const blank = counts.reduce((sum, count, gap) => sum + (isBlank(gap) ? count : 0), 0);
  const fate = reading.fill
    ? "read as 0"
    : say`${noEdge}; ${cure({ fill: true })} reads such cells as 0`;
  if (isTable) note(blank, "empty, NA or dash cell", fate);
  note(counts[Gap.nan], "NaN", noEdge);
  const infinite = counts[Gap.plusInf] + counts[Gap.minusInf];
  note(infinite, costs?.maximise ? "infinite loss" : "infinite cost", noEdge);
}

/** The edges, and their target or cost. What a flag forbids stays no edge under --fill. */
export function edgesAndTarget(read: Matrix, reading: Reading, costs?: Costs): Matrix {
  let matrix = reading.fill ? filled(read, reading.limits) : read;
  const forbidding = costs && (costs.maximise ? Gap.minusInf : Gap.plusInf);
  const gaps = matrix.gaps?.map((gap) => {
    if (gap === forbidding || (gap === Gap.nan && reading.dropNan)) return Gap.null;
    return reading.fill && isBlank(gap) ? 0 : gap;
  });
  const endless = costs?.maximise ? (gaps?.indexOf(Gap.plusInf) ?? -1) : -1;
  if (endless >= 0) {
    throw new InputError(
      say`${entryPlace(matrix, endless)}: a gain cannot be infinite; under ${flag("maximise")}, -Infinity is ${noEdge}`,
    );
  }
  matrix = withoutGaps({ ...matrix, gaps });
  const { values } = matrix;
  if (reading.dropZeros) matrix = keepEntries(matrix, (entry) => !isZeroAt(values, entry));
  if (reading.dropZeros && matrix.values.unit.length === 0) {
    reading.onNote(
      say`every entry is 0, as in a pattern file, so ${flag("dropZeros")} leaves no edge`,
    );
  }
  if (reading.pattern) return { ...matrix, values: zeroVector(matrix.values.unit.length) };
  const factor = costs && costFactor(costs);
  return factor && factor !== one ? { ...matrix, values: scaled(matrix.values, factor) } : matrix;
}

/** The problem's numbers over the user's: −1/γ, 1/γ under entropy, or 1; the negative for gains. */
export function costFactor({ gamma, maximise, isEntropy }: Costs): Rational {
  const factor = gamma.num === 0n ? one : over(isEntropy ? one : negative(one), gamma);
  return maximise ? negative(factor) : factor;
}
