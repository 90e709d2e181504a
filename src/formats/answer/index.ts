// Reads someone's answer to a problem, in any of its forms, and says how it was read.
import { hasShape, understood, type AnswerForm, type Block } from "../../model/answer-forms.js";
import { placedByEdge, solutionOf } from "../../model/placement.js";
import { answerOfDocument, byKeyCure } from "../../model/solution-document.js";
import type { ListedProblem, Solution } from "../../model/solution.js";
import { opened, readContents } from "../contents.js";
import { named, readingOf } from "../named.js";
import { parserFor, type Reading, type ReadOptions, type Source } from "../reading.js";
import { isBareColumn, matched, shapesBeside } from "./labels.js";
import { solutionOfSolverFile, solverFileOf, solverFileOfDocument } from "./solver-file.js";

/** They settle what an answer's file leaves open. */
export interface AnswerFlags {
  readonly answerAs?: AnswerForm;
  /** `.` or `,`. */
  readonly answerDecimal?: string;
  /** `0` or `1`: what the answer's indices count from. */
  readonly countFrom?: string;
}

/**
 * `problem` is what `readProblem` gave, so that a list can follow the order of its file.
 * @throws InputError if the file is unusable, or its shape or labels are not the problem's.
 */
export function solutionIn(
  source: Source,
  problem: ListedProblem,
  options: ReadOptions & AnswerFlags = {},
): Solution {
  const { answerAs, answerDecimal: decimal } = options;
  const ofAnswer = {
    ...readingOf(options, "solution"),
    ...(decimal !== undefined && { decimal, decimalIsSure: true }),
    shapes: shapesBeside(problem),
  };
  return named(source, ofAnswer, (reading) => {
    const ofSolver = solverFileOf(source, reading);
    if (ofSolver) return solutionOfSolverFile(ofSolver, problem, reading);
    const contents = readContents(source, reading);
    if (contents.kind === "json") {
      const ofGurobi = solverFileOfDocument(contents.document);
      if (ofGurobi) return solutionOfSolverFile(ofGurobi, problem, reading);
      const answer = answerOfDocument(contents.document, problem, parserFor(reading), answerAs);
      return "kind" in answer ? answer : solutionOfBlock(answer, problem, answerAs, reading);
    }
    const { block, isByEdge } = matched(contents.matrix, problem, "the solution", reading);
    if (isByEdge) {
      reading.onNote("read by the names of its variables; xE is edge E as convert numbers them");
      return solutionOf(placedByEdge(block, problem));
    }
    const isBare = contents.kind === "table" && isBareColumn(block, problem);
    const isLabelled = hasShape(block, problem) && block.left.labels && block.right.labels;
    const form = answerAs ?? (isLabelled && !isBare ? "matrix" : undefined);
    return solutionOfBlock({ ...block, isBareColumn: isBare }, problem, form, reading);
  });
}

/** The same, of a file that is not yet opened. */
export const readSolution = async (
  source: Source,
  problem: ListedProblem,
  options: ReadOptions & AnswerFlags = {},
) => solutionIn(await opened(source, options.limits), problem, options);

function solutionOfBlock(
  block: Block,
  problem: ListedProblem,
  stated: AnswerForm | undefined,
  { onNote }: Reading,
): Solution {
  const cure = (first: AnswerForm, second: AnswerForm) =>
    first === second ? byKeyCure : `pass --answer-as ${first} or --answer-as ${second}`;
  const { form, how, solution } = understood(block, problem, stated, cure);
  if (form !== "matrix") onNote(`read as ${how}`);
  return solution;
}
