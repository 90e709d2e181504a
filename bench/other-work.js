// The groups that time no solve: audits in a batch, and reading a large table.
import { appendFileSync, statSync } from "node:fs";
import { peersPython } from "../scripts/peers-python.js";
import { here, measure, node } from "./contestants.js";
import { makeProblem } from "./families.js";
import { printResult } from "./table.js";

const python = [peersPython, here("peers/python_work.py")];

export const otherWork = {
  batch(folder) {
    const { times, failure } = measure(folder, [...python, "batch", 20_000], false);
    printResult("20,000 float32 answers of 4 × 4", "**audit**, Python", { times, failure });
  },

  reading(folder) {
    const path = `${folder}/table.csv`;
    for (const row of makeProblem("gaussian", 2250).matrix)
      appendFileSync(path, `${row.join(",")}\n`);
    const input = `CSV of ${Math.round(statSync(path).size / 1e6)} MB`;
    const ours = measure(folder, [node, here("read.js"), path], false);
    printResult(input, "**reading**", ours);
    printResult(input, "numpy.loadtxt", measure(folder, [...python, "loadtxt", path], true), ours);
  },
};
