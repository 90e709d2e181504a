import { describe, expect, test } from "vitest";
import { makeProblem } from "../../../../../bench/families.js";
import { limitsWith } from "../../../../../src/model/limits.js";
import { problemFromDocument } from "../../../../../src/model/problem-document.js";
import { CertificateTooLarge, fallbackTolerance } from "../../../../../src/solver/auto/index.js";
import { dice, solved, square, text, workOf } from "../../support.js";

const tolerance = { num: 1n, den: 10n ** 9n };
const n = 60;
const below = dice(7);
const long = () => 0.5 + below(2 ** 30) / 2 ** 30 + below(2 ** 20) / 2 ** 52;
const full = makeProblem("nearly-uniform", n);
const weights = square(n, long);
const tight = { maxCertificateBytes: 4e5, tuning: { largeComponent: 50, cheapUpdates: 20 } };

describe("an exact certificate that is too long", () => {
  test.each([
    ["long weights", { ...full, weights }],
    ["short weights", { ...full, weights: square(n, () => 1 + below(8)) }],
    ["no weights, and caps that bind", { ...full, upper: 1.1 / n }],
    ["ranges", { ...full, weights, margins: { left: Array(n).fill([1, 1.01]) } }],
  ])("is refused before any edge has a bigint, under %s", (_, problem) => {
    // The first edges that got bigints would pass this limit, and be refused for that.
    const limits = limitsWith({ supportEdges: 100 });
    expect(() => solved(problem, { ...tight, limits })).toThrow(CertificateTooLarge);
  });

  test.each([
    ["a full support", { ...full, weights }],
    ["a sparse one", { ...makeProblem("sparse", 1000) }],
  ])("gives way to a bounded one with no second search, on %s", (_, problem) => {
    const options = { ...tight, orBounded: true };
    expect(solved(problem, options)).toEqual(solved(problem, { tolerance }));
    expect(workOf(problem, options)["searching in floats"]).toBe(
      workOf(problem, { tolerance })["searching in floats"],
    );
  });
});

describe("a short answer under long weights stays exact where a bounded one would do", () => {
  const options = { maxCertificateBytes: 2e6, orBounded: true };

  test("if two kinds of rows and columns make the potentials tie", () => {
    const kinds = square(2, long);
    const problem = {
      matrix: square(n, (i, j) => ((i % 2) + 2 * (j % 2) + 8) / 640),
      weights: square(n, (i, j) => kinds[i % 2][j % 2]),
    };
    expect(solved(problem, options).claim).toBe("optimal");
  });

  test("if its potential is small whole numbers", () => {
    const costly = square(n, () => BigInt(1e15 + below(1e9)));
    const matrix = square(n, (i, j) => {
      const [w, rho] = [costly[i][j], BigInt((i * i) % 101) + BigInt((7 * j) % 89)];
      return `${w - 10n ** 12n * rho}/${w}`;
    });
    const margins = { left: Array(n).fill(n), right: Array(n).fill(n) };
    const problem = { matrix, weights: costly.map((row) => row.map(String)), margins };
    const { x } = solved(problem, { ...options, maxCertificateBytes: 2e7 });
    expect(new Set(x.values.map(text))).toEqual(new Set(["1"]));
  });
});

test.each([
  [50, 1, "1/10000000000000000"],
  [51, 1, "1/1000000000"],
  [51, 0.002, "1/1000000000000"],
  [51, 1e5, "1/1000000000"],
  [51, 1e20, "10000"],
  [1001, 1e5, "1/10000"],
])("at %i rows with sums of %d, the tolerance that stands in is %s", (rows, sum, expected) => {
  const margins = { left: Array(rows).fill(sum), right: Array(rows).fill(sum) };
  const matrix = Array(rows).fill(new Float64Array(rows));
  expect(text(fallbackTolerance(problemFromDocument({ matrix, margins })))).toBe(expected);
});

test("an edge with a weight counts for more towards the limit on the support", () => {
  const options = {
    tolerance: { num: 1n, den: 10n ** 30n },
    limits: limitsWith({ supportEdges: 4000 }),
  };
  expect(solved(full, options).claim).toBe("bounded");
  expect(() => solved({ ...full, weights }, options)).toThrow(/3600 edges.*count as 4500/);
});
