// The groups that time no solve: audits in a batch, and reading a large table.
import { statSync, writeFileSync } from "node:fs";
import { peersPython } from "../scripts/peers-python.js";
import { here, measure, node } from "./contestants.js";
import { makeProblem } from "./families.js";

const python = [peersPython, here("peers/python_work.py")];

export const otherWork = {
  batch(folder, table) {
    const { times, failure } = measure(folder, [...python, "batch", 20_000], false);
    table.add("20,000 float32 answers of 4 × 4", "**audit**, Python", { times, failure });
  },

  reading(folder, table) {
    const path = `${folder}/table.csv`;
    const { matrix } = makeProblem("gaussian", 2250);
    writeFileSync(path, matrix.map((row) => `${row.join(",")}\n`).join(""));
    const input = `CSV of ${Math.round(statSync(path).size / 1e6)} MB`;
    const read = measure(folder, [node, here("read.js"), path], false);
    const ours = table.add(input, "**reading**", read);
    table.add(input, "numpy.loadtxt", measure(folder, [...python, "loadtxt", path], true), ours);
  },
};
