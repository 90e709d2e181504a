import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeFinding, fuzzSolver } from "../../../src/fuzz/external/index.js";
import { solve } from "../../../src/index.js";
import { InputError } from "../../../src/model/errors.js";
import { folder } from "../../cli/harness.js";
import { alternatingProjection, dykstra, sinkhorn } from "./float-solvers.js";

const plan = { seed: 1, runs: 30 };

test("an async solver that is right has no finding, even if it spoils its input", async () => {
  const solver = async (problem) => {
    const answer = dykstra(problem);
    problem.target.fill(0);
    return answer;
  };
  expect(await fuzzSolver(solver, plan)).toEqual({ ...plan, counts: {}, findings: [] });
});

test("the same seed gives the same findings", async () => {
  const report = await fuzzSolver(alternatingProjection, plan);
  expect(report.findings).toMatchObject([{ kind: "not-nearest", maxError: expect.any(Number) }]);
  expect(await fuzzSolver(alternatingProjection, plan)).toEqual(report);
});

const zeros = ({ edges }) => ({ x: edges.map(() => 0) });

test.each([
  ["crash", /threw TypeError/, (problem) => problem.absent.key],
  ["crash", /threw 7/, () => Promise.reject(7)],
  ["crash", /no Error/, () => Promise.reject(Object.create(null))],
  ["not-a-solution", /not a solution/, () => undefined],
  ["not-a-solution", /not a solution/, () => ({ kind: "crash", message: "" })],
  ["not-finite", /NaN/, ({ edges }) => ({ x: new Float64Array(edges.length).fill(NaN) })],
  ["outside-polytope", /largest error 1\b/, zeros],
  ["wrongly-infeasible", /infeasible/, () => ({ infeasible: true })],
])("a finding of the kind %s says %s", async (kind, message, solver) => {
  const options = { seed: 1, runs: 3, feasible: true, unitMargins: true };
  const { counts, findings } = await fuzzSolver(solver, options);
  expect(counts).toEqual({ [kind]: 3 });
  expect(findings).toMatchObject([
    {
      kind,
      message: expect.stringMatching(message),
      caseNumber: 1,
      problem: { left: 1, right: 1 },
    },
  ]);
});

test("Sinkhorn scaling is caught and shrunk, and the finding shows input, answer and x*", async () => {
  const options = { ...plan, complete: true, unitMargins: true, feasible: true, minSide: 2 };
  const { findings, hint } = await fuzzSolver(sinkhorn, options);
  const finding = findings.find(({ kind }) => kind === "not-nearest");
  expect(finding.problem).toMatchObject({ left: 2, right: 2 });
  expect(finding.answer).toEqual(sinkhorn(finding.problem));
  expect(finding.optimum.x).toEqual(dykstra(finding.problem).x.map((x) => expect.closeTo(x, 9)));
  expect(describeFinding(finding)).toMatch(
    /\ntarget( +\S+){2}\n( +\S+){2}\nrow sums +1 {2}1\ncolumn sums +1 {2}1\nanswer( +\S+){2}\n.*\nx\* /,
  );
  expect(hint).toBeUndefined();
});

/** A right assignment solver, by the form that it answers in. */
function assigning(form, first = 0) {
  return (problem) => {
    const { left, right } = problem;
    const pairs = solve(problem).x.map(([edge]) => [Math.floor(edge / right), edge % right]);
    const partners = (count, end) =>
      Array.from(
        { length: count },
        (_, own) => pairs.find((pair) => pair[end] === own)?.[1 - end] ?? -1,
      );
    const lists = {
      assignment: [partners(left, 0)],
      pairs: pairs.toSorted((a, b) => a[1] - b[1]),
      "rows-cols": [0, 1].map((end) => pairs.map((pair) => pair[end])),
      lap: [partners(left, 0), partners(right, 1)],
    }[form].map((list) => list.map((index) => index + first));
    return form === "assignment" ? lists[0] : lists;
  };
}

test.each(["assignment", "pairs", "rows-cols", "lap"])(
  "a right solver that answers with a bare %s has no finding, whichever case comes first",
  async (form) => {
    for (let seed = 1; seed <= 8; seed++) {
      const countFrom = seed % 2;
      const options = { seed, runs: 15, assignment: true, maxSide: 3, countFrom };
      expect((await fuzzSolver(assigning(form, countFrom), options)).findings).toEqual([]);
    }
  },
);

test("a solver whose answers never show their form is asked for it", async () => {
  const options = { ...plan, assignment: true, square: true, minSide: 3 };
  await expect(fuzzSolver(assigning("lap"), options)).rejects.toThrow('answerAs: "lap"');
  const { findings } = await fuzzSolver(assigning("lap"), { ...options, answerAs: "lap" });
  expect(findings).toEqual([]);
});

test("a finding on an answer of several forms says which was learnt", async () => {
  const diagonal = ({ left }) => Array.from({ length: left }, (_, row) => [row, row]);
  const { findings } = await fuzzSolver(diagonal, { ...plan, assignment: true, square: true });
  expect(findings).toMatchObject([{ kind: "not-cheapest", answerAs: "pairs" }]);
});

test("a crash comes with its stack, and with the answer that was due", async () => {
  const divideByPivot = () => [].at(0).pivot;
  const options = { seed: 1, runs: 1, unitMargins: true, feasible: true };
  const [finding] = (await fuzzSolver(divideByPivot, options)).findings;
  expect(finding.optimum).toEqual({ x: [1] });
  expect(describeFinding(finding)).toMatch(/\nstack +TypeError.*\n +at divideByPivot /);
});

test.each([
  [{ square: true }, (p) => p.left === p.right],
  [{ minSide: 2 }, (p) => p.left > 1 && p.right > 1],
  [{ feasible: true, complete: true }, (p) => p.edges.length === p.left * p.right && dykstra(p).x],
  [undefined, (p) => !p.target.includes(0)],
])("failures on unsupported shapes suggest the options %j", async (narrowBy, isSupported) => {
  const solver = (problem) => (isSupported(problem) ? dykstra(problem) : null);
  const report = await fuzzSolver(solver, { seed: 1, runs: 60, maxSide: 3 });
  expect(report.findings).toHaveLength(1);
  expect(report.narrowBy).toEqual(narrowBy);
});

test("an answer to an infeasible problem is a finding", async () => {
  const solver = (problem) => ("x" in dykstra(problem) ? dykstra(problem) : zeros(problem));
  const { counts, findings } = await fuzzSolver(solver, plan);
  expect(Object.keys(counts)).toEqual(["problem-infeasible"]);
  expect(findings[0].message).toMatch(/^FAIL [^-]*$/);
});

test("a promise that never settles is a hang, and five of them end the run", async () => {
  const report = await fuzzSolver(() => new Promise(() => {}), { ...plan, timeout: 0.001 });
  expect(report).toMatchObject({ runs: 5, counts: { hang: 5 } });
});

test("the tolerance decides what is a finding", async () => {
  const solver = (problem) => ({ x: dykstra(problem).x.map((value) => value + 1e-4) });
  const options = { seed: 1, runs: 5, feasible: true };
  expect((await fuzzSolver(solver, options)).counts).toEqual({ "outside-polytope": 5 });
  expect((await fuzzSolver(solver, { ...options, tolerance: "1/1000" })).counts).toEqual({});
});

test.each([
  { tolerance: -1 },
  { tolerance: NaN },
  { timeout: 0 },
  { runs: 0 },
  { maxSide: 0 },
  { run: 5 },
])("the option %o is refused", async (options) => {
  await expect(fuzzSolver(dykstra, options)).rejects.toThrow(InputError);
});

const inProject = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

test("the guide's first example prints what the guide shows", async () => {
  const page = readFileSync(inProject("docs/fuzz-your-solver.md"), "utf8");
  const [, code, shown] = /^```js\n(.*?)^```\n\n```text\n(.*?)\n```/ms.exec(page);
  const path = folder()("example.js");
  writeFileSync(
    path,
    code.replace('"matchpoint/testing"', JSON.stringify(inProject("src/fuzz/index.ts"))),
  );
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await import(path);
  expect(log.mock.calls).toEqual([[shown]]);
});

test("a finding gives no advice on changing a generated problem", async () => {
  const zeros = ({ edges }) => ({ x: edges.map(() => 0) });
  const { findings } = await fuzzSolver(zeros, { ...plan, runs: 100 });
  const { message } = findings.find(({ kind }) => kind === "problem-infeasible");
  expect(message).not.toMatch(/rowSums|--|Set them/);
});

test("a solver is held to the gap that it is given", async () => {
  const diagonal = ({ left }) => ({ assignment: [...Array(left).keys()] });
  const options = { ...plan, assignment: true, square: true, minSide: 4 };
  const [strict, lax] = [
    await fuzzSolver(diagonal, options),
    await fuzzSolver(diagonal, { ...options, gap: 1e9 }),
  ];
  expect(lax.counts["not-cheapest"] ?? 0).toBeLessThan(strict.counts["not-cheapest"] / 2);
});
