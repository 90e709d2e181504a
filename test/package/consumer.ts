// A user's program. scripts/try-package.js compiles it against an installed copy, and runs it.
import { audit, solve, toMatrix, type ProblemDocument } from "matchpoint";
import { check } from "matchpoint/certify";
import { fuzzSolver, type GeneratedProblem } from "matchpoint/testing";

const problem: ProblemDocument = { matrix: [[0.9, 0.4], Float64Array.of(0.25, 0.75)] };
const certificate = solve(problem);
const verdict = check(problem, certificate);
const report = audit(problem, toMatrix(problem, certificate));

function solver(input: GeneratedProblem<number>) {
  const answer = solve(input);
  return answer.claim === "infeasible" ? { infeasible: true as const } : toMatrix(input, answer);
}
const { runs, findings } = await fuzzSolver(solver, { runs: 20, seed: 1 });

// A type that failed to resolve would be `any`, which everything above would put up with.
type IsAny<T> = 0 extends 1 & T ? true : false;
export const untyped: [
  IsAny<typeof certificate>,
  IsAny<typeof verdict>,
  IsAny<typeof report>,
  IsAny<(typeof findings)[number]["problem"]>,
] = [false, false, false, false];

console.log(`${certificate.claim} ${verdict.valid} ${report.verdict} ${runs} ${findings.length}`);
