// A solution document, laid on a problem's edges.
import { understood, type AnswerForm, type Block } from "./answer-forms.js";
import { pairsOfColumns, pairsOfList, solutionOfPairs } from "./assignment.js";
import { asList, asObject, checkKind, isList, isObject, unexpected } from "./document-values.js";
import type { List } from "./document-values.js";
import { InputError } from "./errors.js";
import { defaultLimits } from "./limits.js";
import { checkCount, entriesOfList, matrixOfRows } from "./matrix.js";
import { isNumberText, NumberParser } from "./number-text.js";
import { isListLength, placedAsList, solutionOf } from "./placement.js";
import { edgeCount } from "./problem.js";
import type { ListedProblem, Solution } from "./solution.js";
import { nonFiniteGap } from "./vector-builder.js";

const keys = ["x", "infeasible", "assignment", "pairs"];
const forms = `a matrix, {"x": […]}, {"assignment": […]}, {"pairs": […]} or {"infeasible": true}`;

export const byKeyCure = `say which, as {"x": […]}, {"assignment": […]} or {"pairs": […]}`;

export function solutionFromDocument(
  document: unknown,
  problem: ListedProblem,
  limits = defaultLimits,
  flags: { readonly answerAs?: AnswerForm; readonly countFrom?: string } = {},
): Solution {
  const answer = answerOfDocument(document, problem, new NumberParser(limits, "certificateDigits"));
  return "kind" in answer
    ? answer
    : understood(answer, problem, flags.answerAs, () => byKeyCure).solution;
}

/** The solution, or bare numbers whose form is still to be settled. */
export function answerOfDocument(
  document: unknown,
  problem: ListedProblem,
  parser: NumberParser,
  form?: AnswerForm,
): Solution | Block {
  if (isList(document)) return bareAnswer(document, problem, parser, form);
  if (!isObject(document)) throw unexpected("the solution", forms, document);
  checkKind(document, "solution");
  const fields = asObject(document, "the solution", keys);
  const [key, other] = keys.filter((key) => fields[key] !== undefined);
  if (key === undefined || other !== undefined || (key === "infeasible" && fields[key] !== true)) {
    throw new InputError(`the solution must be one of ${forms}`);
  }
  if (key === "infeasible") return { kind: "infeasible" };
  const list = asList(fields[key], key, key === "x" ? "a list of numbers" : "a list");
  if (key !== "x") {
    const pairs = key === "pairs" ? pairsOfList : pairsOfColumns;
    return solutionOfPairs(pairs(list, key, problem), problem);
  }
  if (!isListLength(list.length, problem)) checkCount(list, key, edgeCount(problem), "edge");
  const vector = vectorOf(list, key, parser);
  return form === "row-major" ? vector : solutionOf(placedAsList(vector, problem));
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

function bareAnswer(list: List, problem: ListedProblem, parser: NumberParser, form?: AnswerForm) {
  const first = list.at(0);
  const mayAssign = problem.objective === "cheapest" || form !== undefined;
  if (list.length === 0 || isList(first)) {
    const isNamed =
      isList(first) && first.length === 2 && [0, 1].some((at) => isLabel(first.at(at)));
    return mayAssign && isNamed
      ? solutionOfPairs(pairsOfList(list, "pairs", problem), problem)
      : matrixOfRows(list, "matrix", parser, problem.right.count);
  }
  if (!mayAssign) {
    throw new InputError(`a solution is a list of rows; write one number an edge as {"x": […]}`);
  }
  return isLabel(first)
    ? solutionOfPairs(pairsOfColumns(list, "list", problem), problem)
    : vectorOf(list, "list", parser);
}
