// Reads someone's answer to a problem, in every form that fits it.
import { hasShape, understood, unsettled, type FormFlags } from "../../model/answer-forms.js";
import { solutionFromDocument } from "../../model/solution-document.js";
import type { ListedProblem, NumberType, Solution } from "../../model/solution.js";
import { opened, readContents } from "../contents.js";
import { named, readingOf } from "../named.js";
import type { ReadOptions, Source } from "../reading.js";
import { isBareColumn, matched, shapesBeside } from "./labels.js";
import { solutionOfSolverFile, solverFileOf, solverFileOfDocument } from "./solver-file.js";
import { solutionOfVariables } from "./solver-file.js";

/** They settle what an answer's file leaves open. */
export interface AnswerFlags extends Omit<FormFlags, "recognise"> {
  /** `.` or `,`. */
  readonly answerDecimal?: string;
}

export interface AnswerSource extends Source {
  /** Of a document that was written from arrays, whose type its text does not show. */
  readonly numberType?: NumberType;
}

/**
 * `problem` is what `readProblem` gave, so that a list can follow the order of its file.
 * @throws InputError if the file is unusable, or its shape or labels are not the problem's.
 */
export function solutionIn(
  source: AnswerSource,
  problem: ListedProblem,
  options: ReadOptions & AnswerFlags & FormFlags = {},
): Solution {
  const { answerDecimal: decimal, countFrom } = options;
  const mark = decimal !== undefined && { decimal, decimalIsSure: true };
  const ofAnswer = Object.assign(readingOf(options, "solution"), mark, {
    shapes: shapesBeside(problem).map((shape) => Object.assign(shape, { countFrom })),
  });
  return named(source, ofAnswer, (reading) => {
    const ofSolver = solverFileOf(source, reading);
    if (ofSolver) return solutionOfSolverFile(ofSolver, problem, reading);
    const contents = readContents(source, reading);
    if (contents.kind === "json") {
      const ofGurobi = solverFileOfDocument(contents.document);
      if (ofGurobi) return solutionOfSolverFile(ofGurobi, problem, reading);
      const solution = solutionFromDocument(contents.document, problem, reading.limits, options);
      const { numberType } = source;
      if (!numberType || solution.kind !== "point") return solution;
      const rivals = solution.rivals?.map((rival) => ({ ...rival, numberType }));
      return { ...solution, numberType, rivals };
    }
    const found = matched(contents.matrix, problem, "the solution", reading, options);
    const block = { ...found.block, numberType: contents.matrix.numberType };
    if (found.isByEdge) return solutionOfVariables(block, problem, "named variables");
    const isBare = contents.kind === "table" && isBareColumn(block, problem);
    const isLabelled = hasShape(block, problem) && block.left.labels && block.right.labels;
    const answerAs = options.answerAs ?? (isLabelled && !isBare ? "matrix" : undefined);
    const answer = unsettled({ ...block, isBareColumn: isBare }, problem);
    return understood(answer, problem, { ...options, answerAs });
  });
}

/** The same, of a file that is not yet opened. */
export const readSolution = async (
  source: AnswerSource,
  problem: ListedProblem,
  options: ReadOptions & AnswerFlags & FormFlags = {},
) => solutionIn(await opened(source, options.limits), problem, options);
