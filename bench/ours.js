// Times a library's solve, check and text included: ours.js INDEX FAMILY N TOLERANCE BATCH.
import { pathToFileURL } from "node:url";
import { makeProblem } from "./families.js";
import { timeCalls } from "./timing.js";

const [index, family, ...numbers] = process.argv.slice(2);
const { solve } = await import(pathToFileURL(index));
const [n, tolerance, batch] = numbers.map(Number);
const problems = Array.from({ length: batch }, (_, i) => makeProblem(family, n, 1 + i));
const start = performance.now();
if (batch > 1) solve(problems[0], { tolerance });
const alone = (performance.now() - start) / 1000;
const times = await timeCalls(() => {
  for (const problem of problems) solve(problem, { tolerance });
});
// The first call is one problem's, not a share of the first batch.
const first = batch > 1 ? alone : times[0];
console.log(JSON.stringify({ times: times.map((time) => time / batch), first }));
