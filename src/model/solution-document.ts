// A solution document, laid on a problem's edges.
import { indexWays, listWays, mayAssign, twoListWays } from "./answer-forms.js";
import { understood, unsettled } from "./answer-forms.js";
import type { Block, FormFlags, Unsettled, Way } from "./answer-forms.js";
import { asList, asObject, checkKind, isList, isObject, unexpected } from "./document-values.js";
import { mapList, type List } from "./document-values.js";
import { InputError } from "./errors.js";
import { defaultLimits } from "./limits.js";
import { checkCount, entriesOfList, matrixOfRows } from "./matrix.js";
import { isNumberText, NumberParser } from "./number-text.js";
import { isListLength } from "./placement.js";
import { edgeCount } from "./problem.js";
import type { ListedProblem, Solution } from "./solution.js";
import { nonFiniteGap } from "./vector-builder.js";

const keys = ["x", "infeasible", "assignment", "pairs"];
const forms = `a matrix, {"x": […]}, {"assignment": […]}, {"pairs": […]} or {"infeasible": true}`;

/** Two lists of indices that came apart, as in a Python tuple, and so are no rows of a matrix. */
export class TwoLists {
  constructor(readonly lists: readonly [List, List]) {}
}

export function solutionFromDocument(
  document: unknown,
  problem: ListedProblem,
  limits = defaultLimits,
  flags: FormFlags = {},
): Solution {
  const parser = new NumberParser(limits, "certificateDigits");
  const answer = answerOf(document, problem, parser, flags);
  return answer ? understood(answer, problem, flags) : { kind: "infeasible" };
}

/** Undefined for the claim that there is no solution. */
function answerOf(
  document: unknown,
  problem: ListedProblem,
  parser: NumberParser,
  flags: FormFlags,
): Unsettled | undefined {
  if (document instanceof TwoLists) {
    const { lists } = document;
    if (flags.answerAs === "matrix") return bareAnswer(lists, problem, parser, flags);
    return { ways: (flags) => twoListWays(...lists, problem, flags) };
  }
  if (isList(document)) return bareAnswer(document, problem, parser, flags);
  if (!isObject(document)) throw unexpected("the solution", forms, document);
  checkKind(document, "solution");
  const fields = asObject(document, "the solution", keys);
  const [key, other] = keys.filter((key) => fields[key] !== undefined);
  if (key === undefined || other !== undefined || (key === "infeasible" && fields[key] !== true)) {
    throw new InputError(`the solution must be one of ${forms}`);
  }
  if (key === "infeasible") return undefined;
  const list = asList(fields[key], key, key === "x" ? "a list of numbers" : "a list");
  if (key === "pairs") return only(problem, ({ pairs }) => pairs(list));
  if (key === "assignment") return only(problem, ({ assignment }) => assignment(list, key));
  if (!isListLength(list.length, problem)) checkCount(list, key, edgeCount(problem), "edge");
  const vector = vectorOf(list, key, parser);
  return { ways: (flags) => listWays(vector, problem, flags) };
}

function only(problem: ListedProblem, pick: (ways: ReturnType<typeof indexWays>) => Way) {
  return { ways: (flags: FormFlags) => [pick(indexWays(problem, flags))] };
}

export function vectorOf(list: List, place: string, parser: NumberParser): Block {
  return {
    left: { count: list.length },
    right: { count: 1 },
    edges: "complete",
    ...entriesOfList(list, place, parser),
    placeOf: (index) => `${place}[${index}]`,
    isVector: true,
  };
}

const isLabel = (value: unknown) =>
  typeof value === "string" && !isNumberText(value) && !nonFiniteGap(value);

const hasLabels = (list: unknown, length: number) =>
  isList(list) && list.length === length && mapList(list, isLabel).includes(true);

/** lap's `(cost, x, y)`, of which the cost is not used, or an `(x, y)` that can be no matrix. */
function listsOfLap(
  list: List,
  problem: ListedProblem,
  flags: FormFlags,
): [List, List] | undefined {
  const { left, right } = problem;
  const isWhole = list.length === 3 && !isList(list.at(0));
  if (!isWhole && !(list.length === 2 && mayAssign(problem, flags))) return undefined;
  const [x, y] = [list.at(list.length - 2), list.at(list.length - 1)];
  if (!isList(x) || !isList(y)) return undefined;
  const isRagged = x.length !== y.length && x.length === left.count && y.length === right.count;
  return isWhole || isRagged ? [x, y] : undefined;
}

function bareAnswer(list: List, problem: ListedProblem, parser: NumberParser, flags: FormFlags) {
  const first = list.at(0);
  const hasRows = list.length === 0 || isList(first);
  const ofLap = listsOfLap(list, problem, flags);
  if (ofLap) return only(problem, ({ lap }) => lap(...ofLap));
  if (mayAssign(problem, flags)) {
    if (hasLabels(first, 2)) return only(problem, ({ pairs }) => pairs(list));
    if (isLabel(first) || hasLabels(list, problem.left.count)) {
      return only(problem, ({ assignment }) => assignment(list));
    }
  } else if (!hasRows) {
    throw new InputError(`a solution is a list of rows; write one number an edge as {"x": […]}`);
  }
  const block = hasRows
    ? matrixOfRows(list, "matrix", parser, problem.right.count)
    : vectorOf(list, "list", parser);
  return unsettled(block, problem);
}
