// Times a library's solve, check and text included: ours.js FAMILY N TOLERANCE BATCH INDEX [OTHER_INDEX].
import { pathToFileURL } from "node:url";
import { makeProblem } from "./families.js";
import { timeInTurns } from "./timing.js";

const [family, ...rest] = process.argv.slice(2);
const [n, tolerance, batch] = rest.splice(0, 3).map(Number);
const libraries = await Promise.all(rest.map((index) => import(pathToFileURL(index))));
const problems = Array.from({ length: batch }, (_, i) => makeProblem(family, n, 1 + i));

// The first call is one problem's, not a share of the first batch.
const alone = libraries.map(({ solve }) => {
  const start = performance.now();
  if (batch > 1) solve(problems[0], { tolerance });
  return (performance.now() - start) / 1000;
});
const times = await timeInTurns(
  libraries.map(({ solve }) => () => {
    for (const problem of problems) solve(problem, { tolerance });
  }),
);
const [ours, other] = times.map((own, at) => ({
  times: own.map((time) => time / batch),
  first: batch > 1 ? alone[at] : own[0],
}));
console.log(JSON.stringify({ ...ours, other }));
