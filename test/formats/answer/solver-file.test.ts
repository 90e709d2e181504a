// The samples have the layout that HiGHS, Gurobi, SCIP and CBC write.
import { expect, it } from "vitest";
import { readSolution } from "../../../src/formats/index.js";
import { readProblem } from "../../../src/statement/index.js";
import { worded } from "../../../src/model/phrase.js";
import { source } from "../support.js";
import { answerRows } from "./support.js";

const read = (text) =>
  answerRows(
    [
      [1, 1],
      [1, 1],
    ],
    text,
  );

const highs = (status, columns) =>
  `Model status\n${status}\n\n# Primal solution values\nFeasible\nObjective -1\n${columns}`;
const all = "x0 0.75\nx1 0\nx3 1e-09\nx2 -2\n";
const rowsAndDuals = "# Rows 1\nr0 1\n\n# Dual solution values\nFeasible\n# Columns 4\nx0 9\n";
const prettyLine = (index, status, value) =>
  `${`${index}`.padStart(9)}   ${status.padStart(4)} ${"0".padStart(12)} ${"inf".padStart(12)} ${`${value}`.padStart(12)} ${"9".padStart(12)}  x${index}\n`;
const pretty = (status, basis) =>
  "Columns\n    Index Status        Lower        Upper       Primal         Dual  Name\n" +
  [0.75, 0, -2, 1e-9].map((value, index) => prettyLine(index, basis, value)).join("") +
  `Rows\n        0     BS            1            1            1            0  r0\n\nModel status: ${status}\n`;
const scip =
  "objective value:   3.53125\nx0   0.75 \t(obj:-1)\nx2  -2 \t(obj:-1)\nx3  1e-09 \t(obj:-1)\n";
const cbc = "      0 x0   0.75   0\n**    2 x2     -2   5\n      3 x3  1e-09   0\n";
const variables = [
  ["x3", 1e-9],
  ["x0", 0.75],
  ["x2", -2],
].map(([VarName, X]) => ({ VarName, X }));

it.each([
  ["HiGHS", highs("Optimal", `# Columns 4\n${all}${rowsAndDuals}`)],
  ["HiGHS on Windows", highs("Time limit reached", `# Columns 4\n${all}`).replaceAll("\n", "\r\n")],
  ["HiGHS, sparse", highs("Optimal", "# Columns -3 sparse\nx0 0.75 0\nx2 -2 2\nx3 1e-09 3\n")],
  ["HiGHS, pretty", pretty("Optimal", "BS")],
  ["HiGHS, pretty with no basis", pretty("Optimal", "")],
  ["Gurobi", `# Solution for model obj\n# Objective value = -1\n${all}`],
  ["Gurobi, as JSON", { SolutionInfo: { Status: 2 }, Vars: variables }],
  ["SCIP", `solution status: optimal solution found\n${scip}qmatrixvar  2 \t(obj:1)\n`],
  ["SCIP, with no status", `${scip}quadobjvar  2 \t(obj:1)\n`],
  ["CBC", `Optimal - objective value 3.53125000\n${cbc}`],
  ["CBC, which ignored the squares", `Optimal - objective value 1.25\n${cbc.trimEnd()}`],
  ["SCIP, of another objective", scip.replace("3.53125", "-6.25").replaceAll("obj:-1", "obj:5")],
  ["CBC, with its rows", `Stopped on time - objective value 0\n      0 r0_least  1  0\n${cbc}`],
])("reads the point that %s wrote, by name", async (_, text) =>
  expect(await read(text)).toEqual([
    [0.75, 0],
    [-2, 1e-9],
  ]),
);

it.each([
  highs("Infeasible", `# Columns 4\n${all}`),
  "Model status\nPrimal infeasible or unbounded\n\n# Primal solution values\nNone\n",
  pretty("Infeasible", "BS"),
  '{"SolutionInfo": {"Status": 3}}',
  "solution status: infeasible\nno solution available\n",
  `Infeasible - objective value 4.00000000\n${cbc}`,
])("reads a claim that there is no solution (%#)", async (text) =>
  expect(await read(text)).toBe("infeasible"),
);

it.each([
  ["Model status\nSolve error\n\n# Primal solution values\nNone\n", "nothing to audit"],
  ["solution status: time limit reached\nno solution available\n", "nothing to audit"],
  ['{"SolutionInfo": {"Status": 9}}', "nothing to audit"],
  [highs("Optimal", "# Columns -3 sparse\nx0 0.75 0\nx2 -2 2\n"), "is the file cut off?"],
  ["# Objective value = 1\nx0 1\nx1 1\nx2 1\n", "x3 is missing"],
  [scip.slice(0, scip.indexOf("x2")), "3.53125, but the variables that it lists come to -0.46875"],
  [scip.slice(0, scip.indexOf("x0")), "is the file cut off"],
  [scip.slice(0, scip.indexOf("e-09")), "line 4 stops halfway"],
  [`Optimal - objective value 3.53125\n${cbc.slice(0, cbc.indexOf("**"))}`, "is the file cut off"],
  [`Stopped on time - objective value 0\n${cbc.slice(0, cbc.indexOf("e-09"))}`, "stops halfway"],
  [`${scip}x4 1\n`, 'line 5: there is no variable "x4"'],
  [`${scip}y 1\n`, 'line 5: there is no variable "y"'],
  [`${scip}x0 1\n`, "line 5: x0 is given twice"],
  [`${scip}x1\n`, "line 5: expected a finite number"],
])("refuses a file that gives no point of this problem (%#)", (text, message) =>
  expect(read(text)).rejects.toThrow(message),
);

it("says how many variables a file leaves out, where nothing shows that it is cut off", async () => {
  const [problem, notes] = [await readProblem(source('{"costs":[[3,1],[1,0]]}')), []];
  const file = source("Optimal - objective value 3\n 0 x0 1 3\n");
  await readSolution(file, problem, { onNote: (note) => notes.push(worded(note)) });
  expect(notes.join()).toContain("leaves out 3 of the 4 variables");
});
