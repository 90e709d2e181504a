// A user's program. scripts/try-package.js compiles it against an installed copy, and runs it.
import {
  audit,
  auditBatch,
  solve,
  solveToFloats,
  toMatrix,
  type ProblemDocument,
} from "matchpoint";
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

const batch = { shape: [2, 2, 2], data: Float32Array.of(1, 0, 0, 1, 2, 0, 0, 2) };
const { failures } = auditBatch(batch, batch);
const floats = solveToFloats([
  [1, 0],
  [0, 0],
]);
const corner: number = floats.claim === "infeasible" ? NaN : (floats.x[0] ?? NaN);

// A type that failed to resolve would be `any`, which everything above would put up with.
type IsAny<T> = 0 extends 1 & T ? true : false;
export const untyped: [
  IsAny<typeof certificate>,
  IsAny<typeof verdict>,
  IsAny<typeof report>,
  IsAny<(typeof findings)[number]["problem"]>,
] = [false, false, false, false];

const said = [certificate.claim, verdict.valid, report.verdict, runs, findings.length];
console.log([...said, ...failures, corner].join(" "));
