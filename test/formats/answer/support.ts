import { readSolution } from "../../../src/formats/index.js";
import { readProblem } from "../../../src/statement/index.js";
import { leftEnd, rightEnd } from "../../../src/model/problem.js";
import { source } from "../support.js";

const fileOf = (content) =>
  source(
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    "x",
  );

export async function answerOf(stated, answer, flags = {}) {
  const problem = await readProblem(fileOf(stated), flags);
  return { problem, solution: await readSolution(fileOf(answer), problem, flags) };
}

/** The answer as rows of numbers, with what is off the edges in its cell too. */
export async function answerRows(stated, answer, flags = {}) {
  const { problem, solution } = await answerOf(stated, answer, flags);
  if (solution.kind === "infeasible") return "infeasible";
  const rows = Array.from({ length: problem.left.count }, () => Array(problem.right.count).fill(0));
  solution.x.approximate.forEach((value, edge) => {
    rows[leftEnd(problem, edge)][rightEnd(problem, edge)] += value;
  });
  for (const { row, column, value } of solution.offEdge)
    rows[row][column] += Number(value.num) / Number(value.den);
  return rows;
}
