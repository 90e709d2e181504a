// A float solver as a command: `node solver-command.js correct|uncorrected [LOG]`.
// LOG gets every line that was received.
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { alternatingProjection, dykstra } from "./float-solvers.js";

const [name, log] = process.argv.slice(2);
const solve = name === "correct" ? dykstra : alternatingProjection;

for await (const line of createInterface({ input: process.stdin })) {
  if (log) appendFileSync(log, `${line}\n`);
  console.log(JSON.stringify(solve(JSON.parse(line))));
}
