// The examples in the page's menu. Their numbers are made up.
import type { Role } from "../model/phrase.js";
import type { Settings, Task } from "./request.js";

export interface Example {
  readonly name: string;
  readonly task: Task;
  readonly inputs: Partial<Record<Role, string>>;
  readonly settings?: Settings;
}

/** Cells as a spreadsheet puts them on the clipboard. */
const cells = (...rows: string[]) => rows.map((row) => row.replaceAll(" ", "\t")).join("\n");

const preferences = cells(
  " Mon Tue Wed Thu",
  "Bakery 0.9 0.4 0.1 0.3",
  "Dairy 0.2 0.7 0.6 0.1",
  "Fish 0.5 0.3 0.4 0.6",
  "Fruit 0.1 0.5 0.2 0.8",
);

const missingCorner = `{
  "matrix": [
    [null, 0, 0],
    [0, 0, 0],
    [0, 0, 0]
  ]
}`;

const certificateWith = (lastRho: string) => `{
  "claim": "optimal",
  "rho": {
    "left": [0.375, 0.125, 0.125],
    "right": [0.375, 0.125, ${lastRho}]
  },
  "x": [
    [0, "1/2"], [1, "1/2"], [2, "1/2"],
    [3, "1/4"], [4, "1/4"], [5, "1/2"],
    [6, "1/4"], [7, "1/4"]
  ]
}`;

export const examples: readonly Example[] = [
  {
    name: "Balance a table to new totals",
    task: "solve",
    inputs: {
      problem: cells(
        "Freight Rail Road Sea Total",
        "North 4210 18350 35 22595",
        "South 1275 55020 2140 58435",
        "East 3060 25480 0 28540",
        "West 18 31700 4815 36533",
        "Total 8563 130550 6990 146103",
      ),
      rowSums: "23900, 61200, 27800, 39100",
      colSums: "9400, 135100, 7500",
    },
    settings: { totals: true, goal: "proportion", round: "1" },
  },
  {
    name: "Assign people to jobs",
    task: "solve",
    inputs: {
      problem: cells(
        " Till Kitchen Stock Door",
        "Porter 4 NA 9 8",
        "Cook 5 9 8 NA",
        "Trainee 6 7 8 3",
      ),
      colSums: "0:1",
    },
    settings: { goal: "gains" },
  },
  { name: "The nearest doubly stochastic matrix", task: "solve", inputs: { problem: preferences } },
  {
    name: "Regularised transport",
    task: "solve",
    inputs: {
      problem: cells(" A B C D E", "Mill 0 1 4 9 16", "Yard 4 1 0 1 4", "Dock 16 9 4 1 0"),
      rowSums: "1/3",
      colSums: "1/5",
    },
    settings: { goal: "costs", gamma: "50" },
  },
  { name: "The paper’s problem: target 0", task: "solve", inputs: { problem: missingCorner } },
  {
    name: "A table with no solution",
    task: "solve",
    inputs: {
      problem: cells(" Mon Tue Wed", "Bakery 0.9 NA NA", "Dairy 0.6 NA NA", "Fish 0.5 0.3 0.4"),
    },
  },
  {
    name: "A sound certificate",
    task: "check",
    inputs: { problem: missingCorner, certificate: certificateWith("0.125") },
  },
  {
    name: "A certificate that is slightly off",
    task: "check",
    inputs: { problem: missingCorner, certificate: certificateWith("0.125001") },
  },
  {
    name: "Sinkhorn scaling is not the nearest point",
    task: "audit",
    inputs: {
      problem: preferences,
      solution: cells(
        " Mon Tue Wed Thu",
        "Bakery 0.5438 0.2108 0.0790 0.1664",
        "Dairy 0.1185 0.3619 0.4652 0.0544",
        "Fish 0.2724 0.1426 0.2850 0.3000",
        "Fruit 0.0653 0.2847 0.1708 0.4793",
      ),
    },
    settings: { tolerance: "0.001" },
  },
];
