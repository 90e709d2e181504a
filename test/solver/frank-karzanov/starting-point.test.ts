import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCertificate } from "../../../src/certify/check.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { startingPoint } from "../../../src/solver/frank-karzanov/starting-point.js";
import { instance } from "./problems.js";

test("unit margins start from a perfect matching, even where the first choice must be undone", () => {
  const staircase = instance([
    [0, 0, 0],
    [0, 0, null],
    [0, null, null],
  ]);
  expect(startingPoint(staircase)).toEqual([0n, 0n, 1n, 0n, 1n, 1n]);
});

test("rows that share too few columns are named as a Hall set", () => {
  const crowded = instance([
    [0, null, null],
    [0, 0, 0],
    [0, null, null],
  ]);
  expect(startingPoint(crowded)).toEqual({ claim: "infeasible", side: "left", vertices: [0, 2] });
});

test("the right side is the Hall set when its total is the larger", () => {
  const wide = instance([[0, 0]]);
  expect(startingPoint(wide)).toEqual({ claim: "infeasible", side: "right", vertices: [0, 1] });
});

test("the result is a point that satisfies (1), or a Hall set that the checker accepts", () => {
  const problems = fc.record({
    edges: fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { maxLength: 20, size: "max" }),
    margins: fc.array(fc.nat(4), { minLength: 4, maxLength: 4 }),
    extra: fc.constantFrom(0, 0, 0, 0, 1),
  });
  const outcomes = new Set();
  const holds = ({ edges, margins, extra }) => {
    const left = margins.with(0, margins[0] + extra);
    const document = { left: 4, right: 4, edges, margins: { left, right: margins.toReversed() } };
    const given = instance(document);
    const start = startingPoint(given);
    outcomes.add(Array.isArray(start));
    if (!Array.isArray(start)) return checkCertificate(problemFromDocument(document), start).valid;
    const sums = given.edgesAt.map((at) => at.reduce((sum, edge) => sum + start[edge], 0n));
    expect(sums).toEqual(given.margins);
    return start.every((value) => value >= 0n);
  };
  fc.assert(fc.property(problems, holds), { seed: 1, numRuns: 200 });
  expect(outcomes.size).toBe(2);
});
