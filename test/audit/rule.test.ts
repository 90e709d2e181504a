// At default settings, what any user would call wrong fails, and what misses only by rounding passes.
import { describe, expect, test } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { typicalCosts } from "../../src/audit/typical-costs.js";
import { solveToFloats } from "../../src/index.js";
import { random, reportOf, square } from "./support.js";

const plan = (...columns) => square(columns.length, (i, j) => Number(columns[i] === j));
const sums = (n, sum) => ({ left: Array(n).fill(sum), right: Array(n).fill(sum) });
const verdictOf = (...given) => reportOf(...given).verdict;
const gated = (gate) => ({
  costs: [
    [0.1, 0.15, gate],
    [0.15, 0.1, gate],
    [gate, gate, gate],
  ],
});
const classes = (n) => ({ costs: square(n, (i, j) => (i + j) % 2), margins: sums(n, 1 / n) });

describe("fails", () => {
  test("a plan whose entries are all below 1e-6, and which is far from the cheapest", () => {
    const n = 40;
    const problem = { ...classes(n), margins: sums(n, 1e-5) };
    expect(
      reportOf(
        problem,
        square(n, () => (1e-5 / n) * (1 - 1e-15)),
      ).diagnosis,
    ).toBe("not-cheapest");
  });

  test.each([1e5, 1e18, 1e300])("a swap beside a forced cost of %d", (gate) => {
    expect([plan(1, 0, 2), plan(0, 1, 2)].map((y) => verdictOf(gated(gate), y))).toEqual([
      "fail",
      "pass",
    ]);
  });

  test("a swap beside a forced cost, when the other costs share an offset", () => {
    const costs = gated(1e18).costs.map((row) => row.map((cost) => cost + 1.7e9));
    expect(verdictOf({ costs }, plan(1, 0, 2))).toBe("fail");
  });

  test.each([
    [1.7e9, 0.01],
    [1e15, 1],
  ])("a dearer assignment, when %d is added to costs in steps of %d", (offset, step) => {
    const costs = square(4, (i, j) => offset + step * Number(i !== j));
    expect(verdictOf({ costs }, plan(1, 0, 2, 3))).toBe("fail");
  });

  test("a dearer plan that a hair below 0 on a huge cost pays for, and says so", () => {
    const costs = [
      [2, 7, 1e32],
      [6, 3, 1e32],
      [1e32, 1e32, 5],
    ];
    const report = reportOf({ costs }, plan(1, 0, 2).with(0, [0, 1, -1e-30]));
    expect(report).toMatchObject({ diagnosis: "not-cheapest", cost: { excess: { value: -92 } } });
    expect(auditText(report)).toMatch(/mended, it is worse than the optimum by (≈ )?8\b/);
    expect(report.circuit.gain.text).toBe("8");
  });

  test("zeros, and twice the mass, where every entry of x* is below 1e-6", () => {
    const problem = { matrix: square(8, () => 0), margins: sums(8, 4e-6) };
    for (const entry of [0, 1e-6])
      expect(
        verdictOf(
          problem,
          square(8, () => entry),
        ),
      ).toBe("fail");
    expect(
      reportOf(
        problem,
        square(8, () => 5e-7),
      ).tolerance.text,
    ).toBe("5e-10");
  });

  test("dust on cells that are no edge, where it adds up to a share of the mass", () => {
    const problem = { matrix: square(40, (i, j) => (i === j ? 0 : null)), margins: sums(40, 1e-4) };
    expect(
      verdictOf(
        problem,
        square(40, (i, j) => (i === j ? 1e-4 : 0.9e-7)),
      ),
    ).toBe("fail");
  });

  test("a plan with no point of the polytope within reach, though each sum is near enough", () => {
    const problem = {
      left: 2,
      right: 2,
      edges: [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
      costs: [1, 1, 1],
    };
    const report = reportOf(problem, { x: [1.1, -0.1, 1.2] }, { tolerance: "0.1" });
    expect(report).toMatchObject({
      diagnosis: "outside-polytope",
      passesWith: { tolerance: "0.2" },
    });
  });

  test("a plan off its sums, though among ties the certified one runs out to a bound of -1e18", () => {
    const problem = {
      costs: [
        [1, 2, 9],
        [2, 3, 9],
        [9, 9, 0],
      ],
      lower: [
        [-1e18, -1e18, 0],
        [-1e18, -1e18, 0],
        [0, 0, 0],
      ],
    };
    const answers = [square(3, () => 0), plan(2, 1, 0), plan(1, 0, 2)];
    expect(answers.map((y) => verdictOf(problem, y))).toEqual(["fail", "fail", "pass"]);
  });

  test("whole numbers that are wrong in two rows, beside a huge flow at no cost", () => {
    const side = [1, 1, 2e15];
    const problem = {
      costs: [
        [1000, 1001, 5000],
        [1001, 1000, 6000],
        [7000, 8000, 0],
      ],
      margins: { left: side, right: side },
    };
    for (const y of [plan(1, 0, -1), plan(-1, -1, -1)]) {
      expect(verdictOf(problem, y.with(2, [0, 0, 2e15]), { numberType: "integer" })).toBe("fail");
    }
  });

  test("a plan that pays where the empty one is best, however small the sums may be", () => {
    const problem = {
      costs: [
        [1, 9],
        [9, 1],
      ],
      margins: sums(2, [0, 1e-7]),
    };
    expect(
      verdictOf(problem, [
        [0, 1e-7],
        [1e-7, 0],
      ]),
    ).toBe("fail");
  });

  test("a plan that leaves out a pair worth making, however little it gains", () => {
    const problem = {
      costs: [
        [-1, 0],
        [0, -1e-9],
      ],
      margins: sums(2, [0, 1]),
    };
    expect(
      verdictOf(problem, [
        [1, 0],
        [0, 0],
      ]),
    ).toBe("fail");
  });
});

describe("passes", () => {
  test("any mix of optimal plans, in doubles, and with dust on the other edges", () => {
    const n = 30;
    for (const dust of [0, 1e-14]) {
      expect(
        verdictOf(
          classes(n),
          square(n, (i, j) => ((i + j) % 2 ? dust : 2 / n / n)),
        ),
      ).toBe("pass");
    }
  });

  test("a tie that rounding broke, and says by how much", () => {
    const report = reportOf(
      {
        costs: [
          [0.1 + 0.2, 0.3],
          [0.3, 0.3],
        ],
      },
      plan(0, 1),
    );
    expect(auditText(report)).toMatch(
      /^PASS.*\n.*costs 4e-17 more than the optimum, which is within/,
    );
  });

  test("a tie that rounding broke, beside one cost that is the rounding of 0", () => {
    const costs = [
      [1e-9, 9e9, 9e9],
      [9e9, 2000.1, 2000.2],
      [9e9, 2000.2, 2000.3],
    ].map((row) => Float64Array.from(row));
    expect([plan(0, 2, 1), plan(0, 1, 2)].map((y) => verdictOf({ costs }, y))).toEqual([
      "pass",
      "pass",
    ]);
  });

  test("a mix of optimal plans whose entries are subnormal in float16", () => {
    const problem = { costs: square(20, () => 1), margins: sums(20, 1e-4) };
    const answer = square(20, () => Math.round(5e-6 * 2 ** 24) / 2 ** 24);
    expect(verdictOf(problem, answer, { numberType: "float16" })).toBe("pass");
  });

  test("zeros, where x* is only the rounding of its target", () => {
    const matrix = [0.1, 0.2, 0.7].map((u) => Float64Array.of(0.3, 0.6, 0.9).map((v) => u + v));
    expect(
      verdictOf(
        { matrix, lower: null, margins: sums(3, 0) },
        square(3, () => 0),
      ),
    ).toBe("pass");
  });

  test("x* in doubles, for cells of 1e11", () => {
    const draw = random(1);
    const problem = { matrix: square(7, () => 1e11 * draw()), margins: sums(7, 7e11) };
    expect(verdictOf(problem, { x: solveToFloats(problem).x })).toBe("pass");
  });

  test.each([
    ["float32", 24],
    ["float16", 11],
    ["bfloat16", 8],
  ])("x* rounded to %s, but not if it is four steps off", (numberType, bits) => {
    const problem = { matrix: square(3, () => 0), margins: sums(3, 1000) };
    const step = 2 ** (9 - bits);
    const answer = square(3, () => Math.round(1000 / 3 / step) * step);
    expect(auditText(reportOf(problem, answer, { numberType }))).toMatch(/^PASS .*, rtol /);
    expect(verdictOf(problem, answer, { numberType, tolerance: "1e-6" })).toBe("fail");
    answer[2][1] += 4 * step;
    expect(verdictOf(problem, answer, { numberType })).toBe("fail");
  });
});

test("a failing answer is told the gap or the tolerance that passes it, and no more than it takes", () => {
  const dusty = [
    [1 - 3e-5, 3e-5],
    [3e-5, 1 - 3e-5],
  ];
  const problem = {
    costs: [
      [1, 2],
      [2, 1],
    ],
  };
  const report = reportOf(problem, dusty);
  expect(auditText(report)).toContain(
    "It would pass with --gap 0.00003 or with --tolerance 0.00003.",
  );
  for (const key of ["gap", "tolerance"]) {
    expect(["3e-5", "2.8e-5"].map((value) => verdictOf(problem, dusty, { [key]: value }))).toEqual([
      "pass",
      "fail",
    ]);
  }
});

test("where rtol excuses the largest error, the cell to blame is named", () => {
  const problem = { matrix: [[0, 0]], margins: { left: [101], right: [100, 1] } };
  const { comparison } = reportOf(problem, [[100.5, 1.1]], { rtol: "0.01" });
  expect([comparison.worst[0].column, comparison.culprit.column]).toEqual([0, 1]);
});

test.each([
  [[0, -3, 1, 1, 2, 4], { median: 2, largest: 4, areWhole: true }],
  [[0.1, 0.15, 1e5, 1e18], { median: 0.1, largest: 0.15, areWhole: false }],
  [[1e-9, 1, 500], { median: 1, largest: 500, areWhole: false }],
  [[1e18, 0], { median: 1e18, largest: 1e18, areWhole: false }],
  [[0], { median: 0, largest: 0, areWhole: true }],
])("the ordinary costs among %j", (costs, typical) => {
  expect(typicalCosts(Float64Array.from(costs))).toMatchObject(typical);
});

test("the median of many costs is that of the distinct ones, or near it", () => {
  const costs = (distinct) =>
    Float64Array.from({ length: 100_000 }, (_, i) => (i % 2 ? 0.5 : 1 + ((i / 2) % distinct)));
  expect(typicalCosts(costs(100)).median).toBe(50);
  expect(typicalCosts(costs(50_000)).median / 25_000).toBeCloseTo(1, 1);
});
