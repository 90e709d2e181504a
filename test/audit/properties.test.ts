// The audit against the plainest possible one: a planted x*, and fraction.js on every edge.
import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { plantedProblems } from "../../src/fuzz/generators/index.js";
import { entryOf } from "../../src/model/exact-vector.js";
import { parseNumber, toDouble } from "../../src/model/number-text.js";
import { renderReport } from "../../src/report/index.js";
import { audited } from "./support.js";

const runs = 80;
const fraction = ({ num, den }) => new Fraction(num, den);
const parsed = (text) => fraction(parseNumber(text, "a test"));
const double = ({ s, n, d }) => toDouble({ num: s * n, den: d });
const sum = (values) => values.reduce((a, b) => a.add(b), new Fraction(0));
const largest = (values) => values.reduce((a, b) => (b.abs().gt(a) ? b.abs() : a), new Fraction(0));
const objective = (x, a) => sum(x.map((value, e) => value.sub(a[e]).pow(2)));

const sizes = ["0", "1e-40", "1e-9", "1e-6", "2e-6", "1/3", "7"];
const planted = fc.oneof(
  plantedProblems({ maxSide: 5, parallelEdges: true }),
  plantedProblems({ maxSide: 4, parallelEdges: true, rationals: true, harsh: true }),
);
const settings = fc.record({
  tolerance: fc.constantFrom("0", "1e-6", "1e-9", "1/3"),
  exactUpTo: fc.constantFrom(0, 100),
});

function checkAudit(document, nearest, given, options) {
  const audit = audited(document, { x: given }, options);
  const { report, certificate } = audit.result;
  const y = nearest.map((_, e) => fraction(entryOf(audit.solution.x, e)));
  const a = document.target.map(parsed);
  const radius = certificate.radius ? fraction(certificate.radius) : new Fraction(0);
  const tolerance = parsed(options.tolerance);
  const errors = y.map((value, e) => value.sub(nearest[e]));
  const error = largest(errors);

  expect(report.verdict).toBe(error.lte(tolerance) ? "pass" : "fail");
  expect(report.diagnosis === "exact").toBe(error.equals(0));
  expect(report.comparison.errorAtLeast.value).toBeLessThanOrEqual(double(error));
  expect(report.comparison.errorAtMost.value).toBeGreaterThanOrEqual(
    Math.min(double(error), Number.MAX_VALUE),
  );

  const worstResidual = (side, end) =>
    largest(
      document.margins[side].map((margin, v) =>
        sum(y.filter((_, e) => document.edges[e][end] === v)).sub(parsed(margin)),
      ),
    );
  const [rows, columns] = [worstResidual("left", 0), worstResidual("right", 1)];
  const negatives = y.filter((value) => value.lt(0));
  const expectSize = (figure, size) => {
    expect(figure === undefined).toBe(size.equals(0));
    expect(Math.abs(figure?.value ?? 0)).toBe(Math.min(double(size), Number.MAX_VALUE));
  };
  expectSize(report.feasibility.rowSum?.residual, rows);
  expectSize(report.feasibility.columnSum?.residual, columns);
  expectSize(report.feasibility.negative?.worst.value, largest(negatives));
  const isFeasible = rows.equals(0) && columns.equals(0) && negatives.length === 0;
  if (isFeasible && report.verdict === "fail") expect(report.diagnosis).toBe("not-nearest");
  if (report.diagnosis === "not-nearest") expect(report.circuit).toBeDefined();

  const { shouldBeZero, shouldBePositive } = report.comparison;
  const extra = y.filter((value, e) => !value.equals(0) && nearest[e].lte(radius));
  const missing = nearest.filter((value, e) => y[e].equals(0) && value.gt(0));
  const beyond = (values) => values.filter((value) => value.abs().gt(tolerance)).length;
  const expectCount = (count, truth) =>
    radius.equals(0) ? expect(count).toBe(truth) : expect(count).toBeLessThanOrEqual(truth);
  expectCount(shouldBeZero.count, extra.length);
  expectCount(shouldBeZero.beyondTolerance, beyond(extra));
  expectCount(shouldBePositive.count, missing.length);
  expectCount(shouldBePositive.beyondTolerance, beyond(missing));
  expect(report.comparison.objective.answer.value).toBe(
    Math.min(double(objective(y, a)), Number.MAX_VALUE),
  );

  if (report.circuit) checkCircuit(report.circuit, y, a);
  expect(auditText(report)).not.toMatch(/undefined|NaN|Infinity|\[object/);
  const html = renderReport(audit, { inputs: [], command: "" });
  expect(html.replace(/base64,[^"]*/g, "")).not.toMatch(/undefined|NaN|Infinity|\[object/);
  return report;
}

function checkCircuit({ cells, step }, y, a) {
  const balance = (key) =>
    cells.map((cell) =>
      sum(cells.filter((other) => other[key] === cell[key]).map(({ sign }) => new Fraction(sign))),
    );
  expect(largest([...balance("row"), ...balance("column")]).equals(0)).toBe(true);
  const slope = sum(cells.map(({ edge, sign }) => y[edge].sub(a[edge]).mul(sign)));
  const room = cells.filter(({ sign }) => sign < 0).map(({ edge }) => y[edge]);
  const t = room.reduce((p, q) => (q.lt(p) ? q : p), slope.div(-cells.length));
  const moved = [...y];
  for (const { edge, sign } of cells) moved[edge] = y[edge].add(t.mul(sign));
  expect(t.gt(0) && objective(moved, a).lt(objective(y, a))).toBe(true);
  expect(step.value).toBe(Math.min(double(t), Number.MAX_VALUE));
}

test("x* with noise on some edges is judged as a plain comparison judges it", () => {
  const noise = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...sizes), fc.constantFrom(1, -1, 0)), {
    maxLength: 8,
  });
  const property = fc.property(
    planted,
    noise,
    fc.boolean(),
    settings,
    ({ problem, x }, changes, rounded, options) => {
      const nearest = x.map(parsed);
      const y = [...nearest];
      for (const [place, size, sign] of y.length > 0 ? changes : []) {
        const e = place % y.length;
        y[e] = sign === 0 ? new Fraction(0) : y[e].add(parsed(size).mul(sign));
      }
      const doubles = Float64Array.from(y, double);
      const given =
        rounded && doubles.every(Number.isFinite) ? doubles : y.map((value) => value.toFraction());
      checkAudit(problem, nearest, given, options);
    },
  );
  fc.assert(property, { seed: 1, numRuns: runs });
});

test("every other point of the polytope gets a circuit that really improves it", () => {
  let circuits = 0;
  const pulls = fc.infiniteStream(fc.integer({ min: -20, max: 20 }));
  const shares = fc.constantFrom("1", "1/2", "1e-5", "1e-60");
  const property = fc.property(
    planted,
    pulls,
    shares,
    settings,
    ({ problem, x }, pull, share, options) => {
      const nearest = x.map(parsed);
      const target = x.map(() => pull.next().value);
      const other = audited({ ...problem, target }, { infeasible: true }).result.certificate.x;
      const y = nearest.map((value, e) => {
        const there = other.edges.includes(e)
          ? fraction(other.values[other.edges.indexOf(e)])
          : new Fraction(0);
        return value.add(there.sub(value).mul(parsed(share))).toFraction();
      });
      if (checkAudit(problem, nearest, y, options).circuit) circuits++;
    },
  );
  fc.assert(property, { seed: 2, numRuns: runs });
  expect(circuits).toBeGreaterThan(runs / 10);
});
