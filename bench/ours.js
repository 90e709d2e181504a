// Times the library's solve, check included: ours.js FAMILY N TOLERANCE BATCH.
import { solve } from "matchpoint";
import { makeProblem } from "./families.js";
import { timeCalls } from "./timing.js";

const [family, ...numbers] = process.argv.slice(2);
const [n, tolerance, batch] = numbers.map(Number);
const problems = Array.from({ length: batch }, (_, i) => makeProblem(family, n, 1 + i));
const times = await timeCalls(() => {
  for (const problem of problems) solve(problem, { tolerance });
});
console.log(JSON.stringify({ times: times.map((time) => time / batch) }));
