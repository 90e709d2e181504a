// The assignment solver of the npm package that the argument names:
//   matchpoint fuzz --solver "node examples/adapters/assignment.js munkres" --assignment
import { createInterface } from "node:readline";

/** Each takes the package and the rows of costs, and gives the matched pairs [row, column]. */
const matchers = {
  "linear-sum-assignment": ({ linearSumAssignment }, costs) => {
    // It maximises unless told not to, by an option that is spelt so.
    const { rowAssignments } = linearSumAssignment(costs, { maximaze: false });
    return [...rowAssignments.entries()].filter(([, column]) => column >= 0);
  },
  munkres: ({ munkres }, costs) => munkres(costs),
  "munkres-js": ({ default: munkres }, costs) => munkres(costs),
};

const name = process.argv[2];
const library = await import(name);

for await (const line of createInterface({ input: process.stdin })) {
  const { left, right, costs } = JSON.parse(line);
  const rows = Array.from({ length: left }, (_, u) => costs.slice(u * right, (u + 1) * right));
  const x = costs.map(() => 0);
  for (const [u, v] of matchers[name](library, rows)) x[u * right + v] += 1;
  console.log(JSON.stringify({ x }));
}
