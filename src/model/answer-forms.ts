// A block of bare numbers can be a matrix, a list, a column for each row, or pairs. Its shape
// usually tells which. Where several fit, the first is taken, unless another looks like the answer
// that was meant: then there is no verdict.
import { pairsOfColumns, pairsOfList, solutionOfPairs } from "./assignment.js";
import { InputError } from "./errors.js";
import { entryOf } from "./exact-vector.js";
import { counted } from "./labels.js";
import type { Matrix } from "./matrix.js";
import { toDouble } from "./number-text.js";
import { isListLength, placedAsList, placedByCell, placedByEdge, solutionOf } from "./placement.js";
import { rangeOf } from "./polytope.js";
import { edgeCount, leftEnd, rightEnd, type Problem } from "./problem.js";
import type { Cell, ListedProblem, PointSolution } from "./solution.js";

export type AnswerForm = "matrix" | "list" | "row-major" | "assignment" | "pairs";

export type Block = Matrix & {
  /** It has one column, and is no matrix. */
  readonly isVector?: boolean;
  /** It is one column of a table, which is a list as likely as a matrix. */
  readonly isBareColumn?: boolean;
};

interface Way {
  readonly form: AnswerForm;
  /** Completes "read as …". */
  readonly how: string;
  /** @throws InputError if the numbers are not of this form after all. */
  readonly read: () => PointSolution;
}

export interface Understood {
  readonly form: AnswerForm;
  readonly how: string;
  readonly solution: PointSolution;
}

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

function* waysOf(block: Block, problem: ListedProblem, form?: AnswerForm): Generator<Way> {
  const length = block.left.count;
  if (hasShape(block, problem)) {
    yield { form: "matrix", how: "a matrix", read: () => solutionOf(placedByCell(block, problem)) };
  }
  if (isList(block, problem)) {
    const how = `one number for each edge, ${listOrder(length, problem)}`;
    yield { form: "list", how, read: () => solutionOf(placedAsList(block, problem)) };
    if (form === "row-major" && length === edgeCount(problem)) {
      const read = () => solutionOf(placedByEdge(block, problem));
      yield {
        form: "row-major",
        how: "one number for each edge, as certificates number them",
        read,
      };
    }
  }
  const mayAssign = problem.objective === "cheapest" || form === "assignment" || form === "pairs";
  if (mayAssign && block.edges === "complete") yield* assignmentsOf(block, problem);
}

function* assignmentsOf(block: Block, problem: Problem): Generator<Way> {
  const [rows, columns] = [block.left.count, block.right.count];
  const way = (form: AnswerForm, how: string, pairs: () => Cell[]): Way => ({
    form,
    how,
    read: () => solutionOfPairs(pairs(), problem),
  });
  const indices = () => Array.from(block.values.unit, (_, entry) => indexAt(block, entry));
  if (Math.min(rows, columns) === 1 && rows * columns === problem.left.count) {
    const how = "a column for each row";
    yield way("assignment", `${how}, counting from 0`, () =>
      pairsOfColumns(indices(), "list", problem),
    );
    const labels = () => indices().map((index) => (index === -1 ? null : `${index}`));
    yield way("assignment", `${how}, by label`, () => pairsOfColumns(labels(), "list", problem));
  }
  const pairs = (count: number, step: number, toColumn: number) => () => {
    const all = indices();
    const list = Array.from({ length: count }, (_, at) => [
      all[at * step],
      all[at * step + toColumn],
    ]);
    return pairsOfList(list, "pairs", problem);
  };
  if (columns === 2) {
    yield way("pairs", "pairs of a row and a column, counting from 0", pairs(rows, 2, 1));
  }
  if (rows === 2 && columns > 1) {
    yield way(
      "pairs",
      "a line of rows above their columns, counting from 0",
      pairs(columns, 1, columns),
    );
  }
}

/** The entry if it is exactly a whole number, and else a number that is no index. */
function indexAt({ values, gaps }: Block, entry: number): number {
  if (gaps?.[entry]) return NaN;
  const { num, den } = entryOf(values, entry);
  const rough = values.approximate[entry];
  return num % den === 0n ? Number(num / den) : Number.isInteger(rough) ? NaN : rough;
}

/** In floats, since this can only withhold a verdict. */
function nearlyMeetsMargins({ x, offEdge, nonFinite }: PointSolution, problem: Problem): boolean {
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

/**
 * @param form What the user says that it is.
 * @param cure How to say so, for the refusal of numbers that can be read in two ways.
 */
export function understood(
  block: Block,
  problem: ListedProblem,
  form: AnswerForm | undefined,
  cure: (first: AnswerForm, second: AnswerForm) => string,
): Understood {
  const readings: Understood[] = [];
  let refusal: InputError | undefined;
  for (const way of waysOf(block, problem, form)) {
    if (form !== undefined && way.form !== form) continue;
    try {
      readings.push({ ...way, solution: way.read() });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= refusalOf(way, error, block, problem);
    }
  }
  const [first, ...others] = readings;
  if (!first) {
    const subject = form ? `the solution is no ${form}: it` : "the solution";
    throw refusal ?? wrongShape(block, problem, subject);
  }
  const rival = others.find(
    ({ solution }) =>
      solution.x.approximate.some((value, edge) => value !== first.solution.x.approximate[edge]) &&
      nearlyMeetsMargins(solution, problem),
  );
  const isToss = block.isBareColumn && rival?.form === "list";
  const isUsual = (first.form === "matrix" && !isToss) || first.form === "list";
  if (!rival || (isUsual && nearlyMeetsMargins(first.solution, problem))) return first;
  throw new InputError(
    `this could be read as ${first.how}, or as ${rival.how}; ${cure(first.form, rival.form)}`,
  );
}

/** Numbers that are no indices were more likely meant as a matrix, so its shape is blamed first. */
function refusalOf({ form, how }: Way, error: InputError, block: Block, problem: Problem) {
  if (form !== "assignment" && form !== "pairs") return error;
  const { message } = wrongShape(block, problem, "the solution");
  return new InputError(`${message} (nor is it ${how}: ${error.message})`);
}
