// The adapters of examples/adapters, on the real solvers, and what docs/solver-findings.md says of
// them. Rounding differs between processors, so no count of findings is fixed here.
import { readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { folder, matchpoint } from "../cli/harness.js";

const highs = "node examples/adapters/highs.js";
const quadprog = "node examples/adapters/quadprog.js";
const pot = "/usr/bin/python3 examples/adapters/pot_dual.py";
const cvxopt = "/usr/bin/python3 examples/adapters/cvxopt_qp.py";

async function countsOf(solver: string, flags: string[], timeout = 30) {
  const common = ["--seed", "1", "--timeout", `${timeout}`, "--out", folder()(), "--json"];
  const { stdout, stderr } = await matchpoint(["fuzz", "--solver", solver, ...common, ...flags]);
  expect(stderr).toBe(""); // It would name a solver that is not installed.
  return JSON.parse(stdout).counts;
}

test.each([
  [highs, [], []],
  [quadprog, [], ["wrongly-infeasible"]],
  [pot, ["--complete", "--feasible"], []],
  [cvxopt, ["--feasible"], ["not-nearest"]],
])("`%s` gets at least 95 of 100 cases right", async (solver, flags, knownKinds) => {
  const counts = await countsOf(solver, ["--runs", "100", ...flags]);
  expect(knownKinds).toEqual(expect.arrayContaining(Object.keys(counts)));
  expect(Object.values(counts).reduce((sum, count) => sum + count, 0)).toBeLessThanOrEqual(5);
});

const replaying = (name: string) => ["--replay", `examples/adapters/findings/${name}.json`];

// findings/cvxopt.json is left out: where that run gives up may depend on the processor's BLAS.
test.each([
  ["highs-default-error", `${highs} --defaults`, "crash", highs],
  ["highs-default-hang", `${highs} --defaults`, "hang", highs],
  ["quadprog", quadprog, "wrongly-infeasible", highs],
  ["pot-default", `${pot} --defaults`, "outside-polytope", pot],
  ["cvxopt-default", `${cvxopt} --defaults`, "not-nearest", cvxopt],
])(
  "the input %s still defeats `%s`, and is no trouble otherwise",
  async (name, solver, kind, sound) => {
    expect(await countsOf(solver, replaying(name), kind === "hang" ? 1 : 30)).toEqual({
      [kind]: 1,
    });
    expect(await countsOf(sound, replaying(name))).toEqual({});
  },
);

test.each(["mps", "lp"])(
  "HiGHS solves our .%s file, and its answer passes the audit",
  async (format) => {
    const at = folder();
    const problem = ["examples/deliveries.csv", "--totals", "--cost", "3"];
    expect((await matchpoint(["convert", ...problem, "-o", at(`p.${format}`)])).code).toBe(0);
    const data = readFileSync(at(`p.${format}`), "utf8");
    const x = (await loadHighs()).withModel({ format, data }, (model) => {
      model.options.set({ output_flag: false, qp_regularization_value: 0 });
      model.run();
      return [...model.getSolution().colValue];
    });
    writeFileSync(at("x.json"), JSON.stringify({ x }));
    expect((await matchpoint(["audit", ...problem, at("x.json")])).stdout).toMatch(/^PASS/);
  },
);
