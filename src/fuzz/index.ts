// matchpoint/testing: problems for property tests, and differential fuzzing of your own solver.
export { plantedProblems, problems } from "./generators/index.js";
export type { GeneratedProblem, PlantedProblem, ProblemOptions } from "./generators/index.js";
export * from "./external/index.js";
