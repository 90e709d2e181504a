// matchpoint/testing: problems for property tests, and differential fuzzing of your own solver.
export type { AssignmentProblem, CheapestProblem, GeneralCheapestProblem } from "./documents.js";
export type { GeneralScalingProblem, ScalingProblem } from "./documents.js";
export type { GeneralProblem, GeneratedProblem } from "./documents.js";
export { plantedProblems, problems } from "./generators/index.js";
export type { PlantedProblem, ProblemFor, ProblemOptions } from "./generators/index.js";
export * from "./external/index.js";
