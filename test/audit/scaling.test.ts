import { expect, test } from "vitest";
import { audit, solveToFloats } from "../../src/index.js";
import { auditText } from "../../src/audit/text.js";
import { random, square } from "./support.js";

const draw = random(3);
const costs = square(6, () => draw());
const seed = square(6, () => 0.1 + draw());
const sum = (values) => values.reduce((a, b) => a + b, 0);

function sinkhorn(kernel, rounds) {
  const byRows = (rows) => rows.map((row) => row.map((value) => value / (sum(row) || 1)));
  const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
  return rounds === 0
    ? kernel
    : sinkhorn(transposed(byRows(transposed(byRows(kernel)))), rounds - 1);
}
const gibbs = (table, gamma) => table.map((row) => row.map((cost) => Math.exp(-cost / gamma)));

test("a scaling that has converged passes, in float32 too", () => {
  const answer = sinkhorn(seed, 200);
  for (const rows of [answer, answer.map((row) => Float32Array.from(row))]) {
    expect(audit(seed, rows, { entropy: true })).toMatchObject({
      verdict: "pass",
      certificate: { claim: "within" },
    });
  }
});

test("one that stopped early is told the sums that are off", () => {
  const report = audit(seed, sinkhorn(seed, 1), { entropy: true });
  expect(report.diagnosis).toBe("stopped-early");
  expect(auditText(report)).toMatch(/stopped early: a row sum is off by/);
});

test("one for another γ is told that γ", () => {
  const report = audit(costs, sinkhorn(gibbs(costs, 0.25), 500), { entropy: true, cost: 0.1 });
  expect(report).toMatchObject({ diagnosis: "other-gamma", scaling: { gamma: 0.25 } });
});

test("zeros where exp underflows are called that", () => {
  const far = costs.map((row, i) => row.map((cost) => cost + (i === 0 ? 100 : 0)));
  const report = audit(far, sinkhorn(gibbs(far, 0.1), 50), { entropy: true, cost: 0.1 });
  expect(report.diagnosis).toBe("underflow");
});

test("an answer that is no scaling is shown a 2×2 whose odds ratio has changed", () => {
  const answer = sinkhorn(seed.with(0, seed[0].with(0, 2 * seed[0][0])), 200);
  const { diagnosis, scaling } = audit(seed, answer, { entropy: true });
  const { cells, answer: found, expected } = scaling.oddsRatio;
  const ratioIn = (rows) => {
    const [a, b, c, d] = cells.map(({ row, column }) => rows[row][column]);
    return (a * b) / (c * d);
  };
  expect(diagnosis).toBe("not-a-scaling");
  expect(found / ratioIn(answer)).toBeCloseTo(1, 2);
  expect(expected / ratioIn(seed)).toBeCloseTo(1, 2);
  expect(Math.abs(Math.log2(found / expected))).toBeCloseTo(1, 2);
});

test("an answer to the other objective gets the hint, either way", () => {
  expect(auditText(audit(seed, sinkhorn(seed, 200)))).toContain(
    "To audit it as one, pass --entropy.",
  );
  const plan = sinkhorn(gibbs(costs, 0.25), 500);
  for (const cost of [0, 2]) {
    expect(audit(costs, plan, { cost }).otherObjective).toEqual({ entropy: true, gamma: 0.25 });
  }
  const squares = audit(seed, { x: solveToFloats(seed).x }, { entropy: true });
  expect(squares.otherObjective).toEqual({ entropy: false });
  expect(
    audit(
      seed,
      square(6, () => 1 / 6),
    ).otherObjective,
  ).toBeUndefined();
});
