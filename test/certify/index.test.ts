import { expect, test } from "vitest";
import { check, InputError } from "../../src/certify/index.js";

const problem = { matrix: [Float64Array.of(1, 0), Float64Array.of(0, 1)] };
const rho = { left: [0, 0], right: [0, 0] };
const on = (...edges) => ({ claim: "optimal", x: edges.map((edge) => [edge, 1]), rho });
const bounded = (radius) => ({ ...on(0, 3), claim: "bounded", radius });

test("documents are checked as they are written", () => {
  expect(check(problem, on(0, 3))).toEqual({ valid: true, claim: "optimal" });
  const { valid, violations, omitted } = check(problem, on(1, 2));
  expect([valid, violations[0].condition, violations[0].edge, omitted]).toEqual([
    false,
    "optimality",
    0,
    1,
  ]);
});

test("the tolerance means exactly what is written", () => {
  expect(check(problem, bounded("1/10")).valid).toBe(false);
  expect(check(problem, bounded("1/10"), { tolerance: 0.1 }).valid).toBe(true);
  expect(check(problem, bounded("0.1000000000000000001"), { tolerance: 0.1 }).valid).toBe(false);
  expect(check(problem, bounded(0), { tolerance: 0 }).valid).toBe(true);
});

test.each([
  ["a negative tolerance", on(0, 3), { tolerance: -1 }, /^tolerance: .* 0 or more/],
  ["a tolerance that is no number", on(0, 3), { tolerance: "small" }, /^tolerance: /],
  ["a misspelt option", on(0, 3), { tolerence: 1 }, /^the options: unknown key "tolerence"/],
  ["a problem past a limit", on(0, 3), { limits: { edges: 3 } }, /--limit edges=N/],
  ["a zero denominator", { ...on(), x: [[0, "1/0"]] }, {}, /^x\[0\]\[1\]: /],
  ["a bound without a radius", { ...on(0, 3), claim: "bounded" }, {}, /^radius: /],
])("%s is an input error, not a verdict", (_, certificate, options, message) => {
  expect(() => check(problem, certificate, options)).toThrow(InputError);
  expect(() => check(problem, certificate, options)).toThrow(message);
});
