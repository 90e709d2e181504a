// Bare numbers can be a matrix, a list, or an assignment in one of several forms. They are read in
// every form that fits, and the audit gives a verdict only if all those readings get the same.
import { AssignmentReader } from "./assignment.js";
import { LazyList, mapList, type List } from "./document-values.js";
import { InputError, unlessRefused } from "./errors.js";
import { entryOf } from "./exact-vector.js";
import type { answerForms } from "./flags.js";
import { counted } from "./labels.js";
import type { Matrix } from "./matrix.js";
import { toDouble } from "./number-text.js";
import { cure, flag, say, type Settings } from "./phrase.js";
import { isListLength, placedAsList, placedByCell, placedByEdge, solutionOf } from "./placement.js";
import { rangeOf } from "./polytope.js";
import { edgeCount, leftEnd, rightEnd, type Problem } from "./problem.js";
import type { ListedProblem, PointSolution } from "./solution.js";
import { Gap } from "./vector-builder.js";

export type AnswerForm = (typeof answerForms)[number];

export interface FormFlags {
  readonly answerAs?: AnswerForm;
  /** `0` or `1`: what the answer's indices count from. */
  readonly countFrom?: string;
  /** Sees the forms that fit, and may name the one that this answer's author is known to use. */
  readonly recognise?: (fitting: readonly AnswerForm[]) => AnswerForm | undefined;
}

export type Block = Matrix & {
  /** It has one column, and is no matrix. */
  readonly isVector?: boolean;
  /** It is one column of a table, which is a list as likely as a matrix. */
  readonly isBareColumn?: boolean;
};

/** One form that the numbers may have, by their shape. */
export interface Way {
  readonly form: AnswerForm;
  /** Wider names that cover it too. */
  readonly also?: readonly AnswerForm[];
  /** What must be stated beside its name to tell it from all others. */
  readonly needs?: Settings;
  /** Completes "read as …". */
  readonly how: string;
  /** @throws InputError if the numbers are not of this form after all. */
  readonly read: () => PointSolution;
}

/** An answer whose form is still to be settled. */
export interface Unsettled {
  /** The likeliest first. */
  readonly ways: (flags: FormFlags) => Way[];
  /** Its numbers, unless a key or the like has already ruled out most forms. */
  readonly block?: Block;
}

/** Whether indices are a usual answer. Where they are not, they must be announced. */
const isAnsweredByIndices: Record<Problem["objective"], boolean> = {
  nearest: false,
  cheapest: true,
  entropy: false,
};

export const mayAssign = ({ objective }: Problem, { answerAs }: FormFlags): boolean =>
  isAnsweredByIndices[objective] || answerAs !== undefined;

export function hasShape(block: Block, { left, right }: Problem): boolean {
  return !block.isVector && block.left.count === left.count && block.right.count === right.count;
}

export function isList(block: Block, problem: ListedProblem): boolean {
  return (
    block.right.count === 1 && block.edges === "complete" && isListLength(block.left.count, problem)
  );
}

/** `subject` is such as "the solution". */
export function wrongShape(block: Block, problem: Problem, subject: string, cure = ""): InputError {
  const [found, wanted] = [block, problem].map(({ left, right }) => [left.count, right.count]);
  const isTransposed = !block.isVector && found[0] === wanted[1] && found[1] === wanted[0];
  const edges = block.right.count === 1 ? ` with ${counted(edgeCount(problem), "edge")}` : "";
  return new InputError(
    `${subject} is ${block.isVector ? `a vector of ${found[0]}` : found.join("×")}, but the ` +
      `problem is ${wanted.join("×")}${isTransposed ? "; is it transposed?" : edges + cure}`,
  );
}

/** In which order `placedAsList` takes a list of this length. */
export function listOrder(length: number, { fileEdges, edges }: ListedProblem): string {
  if (fileEdges && length <= fileEdges.edge.length) return "in the order of the problem's file";
  return edges === "complete" || fileEdges ? "row by row" : "in the problem's order";
}

export function listWays(list: Block, problem: ListedProblem, { answerAs }: FormFlags): Way[] {
  const how = "one number for each edge";
  const asListed: Way = {
    form: "list",
    how: `${how}, ${listOrder(list.left.count, problem)}`,
    read: () => solutionOf(placedAsList(list, problem)),
  };
  const asNumbered: Way = {
    form: "row-major",
    how: `${how}, as certificates number them`,
    read: () => solutionOf(placedByEdge(list, problem)),
  };
  const mayBeNumbered = answerAs === "row-major" || problem.fileEdges?.isSortedByFormat;
  const isWhole = list.left.count === edgeCount(problem);
  return mayBeNumbered && isWhole ? [asListed, asNumbered] : [asListed];
}

/** The ways of indices, each given its lists. */
export function indexWays(problem: Problem, { countFrom = "0" }: FormFlags) {
  const way = (form: AnswerForm, how: string, read: (as: AssignmentReader) => PointSolution) => ({
    form,
    how: `${how}, counting from ${countFrom}`,
    read: () => read(new AssignmentReader(problem, Number(countFrom))),
  });
  return {
    assignment: (list: List, place = "list"): Way =>
      way("assignment", "a column for each row", (as) => as.columnForEachRow(list, place)),
    pairs: (list: List): Way => way("pairs", "pairs of a row and a column", (as) => as.pairs(list)),
    rowsAndColumns: (rows: List, columns: List): Way => ({
      ...way("rows-cols", "SciPy's (rows, cols)", (as) => as.rowsAndColumns(rows, columns)),
      also: ["pairs"],
    }),
    lap: (x: List, y: List): Way => way("lap", "lap's (x, y)", (as) => as.bothWays(x, y)),
  };
}

/** SciPy's two lists, or lap's. */
export function twoListWays(first: List, second: List, problem: Problem, flags: FormFlags): Way[] {
  const { rowsAndColumns, lap } = indexWays(problem, flags);
  const hasSides = first.length === problem.left.count && second.length === problem.right.count;
  const isOnlyLap = hasSides && first.length !== second.length;
  return [...(isOnlyLap ? [] : [rowsAndColumns(first, second)]), lap(first, second)];
}

export function unsettled(block: Block, problem: ListedProblem): Unsettled {
  const asMatrix: Way = {
    form: "matrix",
    how: block.edges === "complete" ? "a matrix" : "the cells that it lists, with 0 in all others",
    read: () => solutionOf(placedByCell(block, problem)),
  };
  const ways = (flags: FormFlags) => [
    ...(hasShape(block, problem) ? [asMatrix] : []),
    ...(isList(block, problem) ? listWays(block, problem, flags) : []),
    ...(mayAssign(problem, flags) && block.edges === "complete"
      ? assignmentWays(block, problem, flags)
      : []),
  ];
  return { ways, block };
}

function* assignmentWays(block: Block, problem: Problem, flags: FormFlags): Generator<Way> {
  const [rows, columns] = [block.left.count, block.right.count];
  const { assignment, pairs } = indexWays(problem, flags);
  const line = (start: number, length: number) =>
    new LazyList(length, (at) => indexAt(block, start + at));
  if (Math.min(rows, columns) === 1 && rows * columns === problem.left.count) {
    const list = line(0, rows * columns);
    const { countFrom, answerAs } = flags;
    const mayBeLabels = problem.right.labels && (countFrom === undefined || answerAs === "labels");
    yield { ...assignment(list), ...(mayBeLabels && { needs: { countFrom: "0" } }) };
    if (mayBeLabels) {
      const labels = mapList(list, (value) => (value === -1 || value === null ? null : `${value}`));
      const how = "a column for each row, by label";
      yield { ...assignment(labels), form: "labels", also: ["assignment"], how };
    }
  }
  if (columns === 2 || rows === 0) yield pairs(new LazyList(rows, (row) => line(2 * row, 2)));
  if (rows === 2 && !block.isVector && !block.isBareColumn) {
    yield* twoListWays(line(0, columns), line(columns, columns), problem, flags);
  }
}

/** The entry if it is exactly a whole number, null for none, and else a number that is no index. */
function indexAt({ values, gaps }: Block, entry: number): number | null {
  if (gaps?.[entry]) return gaps[entry] === Gap.null || gaps[entry] === Gap.na ? null : NaN;
  const { num, den } = entryOf(values, entry);
  const rough = values.approximate[entry];
  return num % den === 0n ? Number(num / den) : Number.isInteger(rough) ? NaN : rough;
}

interface Reading extends Way {
  readonly solution: PointSolution;
}

/** The readings that fit, of those that the flags allow. If there is none, the first refusal. */
function readingsOf({ ways, block }: Unsettled, flags: FormFlags) {
  const { answerAs } = flags;
  const all = ways(flags);
  const named = all.filter(({ form, also }) => [form, ...(also ?? [])].includes(answerAs ?? form));
  const readings: Reading[] = [];
  let refusal: { way: Way; error: InputError } | undefined;
  for (const way of named.length > 0 || block ? named : all) {
    // Two pairs have the shape of two lists too. Whoever says "pairs" of them means pairs.
    if (answerAs === "pairs" && readings.length > 0) break;
    try {
      readings.push({ ...way, solution: way.read() });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= { way, error };
    }
  }
  return { readings, refusal };
}

/** @throws InputError if no form fits, or not the one that the flags name. */
export function understood(answer: Unsettled, problem: Problem, flags: FormFlags): PointSolution {
  const { readings } = readingsOf(answer, flags);
  if (readings.length === 0) throw refusalOf(answer, problem, flags);
  const known = flags.recognise?.(readings.map(({ form }) => form));
  const [first, ...rivals] = readings.filter(({ form }) => form === (known ?? form));
  const staysMatrix = () =>
    first.form === "matrix" && !answer.block?.isBareColumn && isPlan(first.solution, problem);
  const areAllAlike = rivals.every(({ solution }) => areEqual(solution, first.solution));
  if (areAllAlike || staysMatrix()) return withForm(first);
  return { ...withForm(first), rivals: rivals.map(withForm) };
}

function withForm({ solution, form, how, needs }: Reading): PointSolution {
  return Object.assign({}, solution, { form: { how, cure: cure({ answerAs: form, ...needs }) } });
}

function refusalOf(answer: Unsettled, problem: Problem, flags: FormFlags): InputError {
  const { block } = answer;
  const { refusal } = readingsOf(answer, flags);
  if (!refusal) {
    const [other] = answer.ways(flags);
    if (!other) return wrongShape(block as Block, problem, "the solution");
    const stated = flag("answerAs", flags.answerAs);
    return new InputError(say`${stated} does not fit; it has the shape of ${other.how}`);
  }
  const { way, error } = refusal;
  const fromOne =
    flags.countFrom === undefined &&
    unlessRefused(() => understood(answer, problem, { answerAs: flags.answerAs, countFrom: "1" }));
  const hint = fromOne ? say`; if it counts from 1, pass ${cure({ countFrom: "1" })}` : "";
  if (!block || flags.answerAs || hasShape(block, problem)) {
    return new InputError([error.phrase, hint]);
  }
  // Numbers that are no indices were more likely meant as a matrix, so its shape is blamed first.
  const { phrase } = wrongShape(block, problem, "the solution");
  return new InputError(say`${phrase} (nor is it ${way.how}: ${error.phrase})${hint}`);
}

function areEqual(a: PointSolution, b: PointSolution): boolean {
  const isOnEdges = ({ offEdge, nonFinite }: PointSolution) => offEdge.length + nonFinite.count < 1;
  const isSameAt = (_: number, edge: number) => {
    const [p, q] = [entryOf(a.x, edge), entryOf(b.x, edge)];
    return p.num * q.den === q.num * p.den;
  };
  return isOnEdges(a) && isOnEdges(b) && a.x.unit.every(isSameAt);
}

/**
 * Whether the sums are nearly met. A matrix of the problem's shape stays a matrix, but `[[0, 0], [1, 1]]`
 * is no plan at all, and may be two pairs. Floats will do, as this only adds a question.
 */
function isPlan({ x, offEdge, nonFinite }: PointSolution, problem: Problem): boolean {
  if (offEdge.length > 0 || nonFinite.count > 0) return false;
  const isMet = (side: "left" | "right", end: typeof leftEnd) => {
    const sums = new Float64Array(problem[side].count);
    x.approximate.forEach((value, edge) => (sums[end(problem, edge)] += value));
    return problem.margins[side].every((margin, vertex) => {
      const [{ least, most }, sum] = [rangeOf(margin), sums[vertex]];
      const slack = 1e-4 * Math.max(Math.abs(sum), 1e-2);
      return !(least && sum < toDouble(least) - slack) && !(most && sum > toDouble(most) + slack);
    });
  };
  return isMet("left", leftEnd) && isMet("right", rightEnd);
}
