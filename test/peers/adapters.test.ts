// The adapters of examples/adapters, on the real solvers, and what docs/solver-findings.md says of
// them. Rounding differs between processors, so no count of findings is fixed here.
import { readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";
import { expect, test } from "vitest";
import type { SolverReport } from "../../src/fuzz/index.js";
import { folder, matchpoint } from "../cli/harness.js";

const node = (adapter: string) => `node examples/adapters/${adapter}`;
const python = (adapter: string) => `build/peers/bin/python -B examples/adapters/${adapter}`;

const [highs, quadprog] = ["highs.js", "quadprog.js"].map(node);
const [munkres, munkresJs, linearSum] = ["munkres", "munkres-js", "linear-sum-assignment"].map(
  (name) => node(`assignment.js ${name}`),
);
const [scipy, lap] = ["scipy", "lap"].map((name) => python(`assignment.py ${name}`));
const [pot, regot] = ["pot_transport.py", "regot_qrot.py"].map(python);
const [osqp, clarabel, piqp, cvxopt] = ["osqp", "clarabel", "piqp", "cvxopt"].map((name) =>
  python(`${name}_qp.py`),
);
const [sinkhorn, sinkhornLog] = ["sinkhorn", "sinkhorn_log"].map((name) =>
  python(`pot_sinkhorn.py ${name}`),
);
const [ott, ipfn] = ["ott_sinkhorn.py", "ipfn_ras.py"].map(python);

async function fuzz(solver: string, flags: string, timeout = 30) {
  const common = ["--seed", "1", "--timeout", `${timeout}`, "--out", folder()(), "--json"];
  const argv = ["fuzz", "--solver", solver, ...common, ...flags.split(" ")];
  const { stdout, stderr } = await matchpoint(argv);
  expect(stderr).toBe(""); // It would name a solver that is not installed.
  return JSON.parse(stdout) as SolverReport<{ left: number; right: number }>;
}

test.each([
  [highs, "--general", []],
  [osqp, "--general", []],
  [clarabel, "--general", []],
  [piqp, "--general", []],
  [quadprog, "--max-side 6", ["wrongly-infeasible"]],
  [cvxopt, "--feasible", ["not-nearest"]],
  [pot, "--complete --feasible", []],
  [regot, "--complete --feasible", []],
  [pot, "--complete --feasible --cheapest", ["outside-polytope"]],
  [scipy, "--assignment", []],
  [lap, "--assignment", []],
  [linearSum, "--assignment", []],
  [munkres, "--assignment", []],
  [munkresJs, "--assignment", []],
])("`%s` gets at least 95 of 100 cases right under %s", async (solver, flags, knownKinds) => {
  const { runs, counts } = await fuzz(solver, `--runs 100 ${flags}`);
  expect(runs).toBe(100);
  expect(knownKinds).toEqual(expect.arrayContaining(Object.keys(counts)));
  expect(Object.values(counts).reduce((sum, count) => sum + count, 0)).toBeLessThanOrEqual(5);
});

test.each([sinkhorn, sinkhornLog, ott, ipfn])(
  "`%s` scales a positive 2 × 2 seed rightly",
  async (solver) => {
    const flags = "--replay examples/adapters/findings/ipfn-default.json";
    expect((await fuzz(solver, flags)).counts).toEqual({});
  },
);

test("the fuzzer finds a plan of POT's emd that is not the cheapest, and shrinks it", async () => {
  const flags = "--runs 100 --cheapest --harsh --complete --feasible --min-side 1";
  const found = (await fuzz(pot, flags)).findings.find(({ kind }) => kind === "not-cheapest");
  expect(found?.problem.left).toBeLessThanOrEqual(3);
  expect(found?.problem.right).toBeLessThanOrEqual(3);
});

const atDefaults = (solver: string) => `${solver} --defaults`;

async function replay(name: string, solver: string, kind: string, sound: string) {
  const flags = `--replay examples/adapters/findings/${name}.json`;
  const [bad, good] = await Promise.all([
    fuzz(solver, flags, kind === "hang" ? 1 : 30),
    fuzz(sound, flags),
  ]);
  expect([bad.counts, good.counts], name).toEqual([{ [kind]: 1 }, {}]);
}

// findings/cvxopt.json is left out: where that run gives up may depend on the processor's BLAS.
test.each([
  ["pot-emd-negative", pot, "outside-polytope", scipy],
  ["pot-emd-tie", pot, "not-cheapest", scipy],
  ["lap", lap, "not-cheapest", scipy],
  ["quadprog", quadprog, "wrongly-infeasible", highs],
  ["highs-default-error", atDefaults(highs), "crash", highs],
  ["pot-default", atDefaults(pot), "outside-polytope", pot],
  ["regot-default", atDefaults(regot), "outside-polytope", regot],
  ["osqp-default", atDefaults(osqp), "outside-polytope", osqp],
  ["osqp-default-infeasible", atDefaults(osqp), "wrongly-infeasible", osqp],
  ["osqp-default-solved", atDefaults(osqp), "problem-infeasible", osqp],
  ["osqp-default-unfinished", atDefaults(osqp), "crash", osqp],
  ["interior-default", atDefaults(clarabel), "not-nearest", clarabel],
  ["interior-default", atDefaults(piqp), "not-nearest", piqp],
  ["cvxopt-default", atDefaults(cvxopt), "not-nearest", cvxopt],
  ["pot-sinkhorn-zero", sinkhorn, "stopped-early", ipfn],
  ["pot-sinkhorn-underflow", sinkhorn, "underflow", sinkhornLog],
  ["pot-sinkhorn-log-empty", sinkhornLog, "not-finite", ipfn],
  ["ipfn-default", atDefaults(ipfn), "stopped-early", ipfn],
  ["ott-default", atDefaults(ott), "stopped-early", ott],
])("the input %s still defeats `%s`, and is no trouble otherwise", replay);

test.each([sinkhorn, sinkhornLog, ott, ipfn])(
  "`%s` stops early on a triangular seed",
  async (solver) => {
    const flags = "--replay examples/adapters/findings/triangular.json";
    expect((await fuzz(solver, flags)).counts).toEqual({ "stopped-early": 1 });
  },
);

// Side by side, since each waits out the time allowed for start-up.
test("the inputs that hang munkres-js and HiGHS still do", async () => {
  await Promise.all([
    replay("munkres-js", munkresJs, "hang", munkres),
    replay("highs-default-hang", atDefaults(highs), "hang", highs),
  ]);
});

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
