import { describe, expect, test } from "vitest";
import { valueMatrix } from "../../src/audit/certificate-views.js";
import { auditVerdict } from "../../src/audit/index.js";
import { auditText } from "../../src/audit/text.js";
import { checkCertificate } from "../../src/certify/check.js";
import { InputError } from "../../src/model/errors.js";
import { audited, corner, cornerAnswer, lopsided, reportOf, square } from "./support.js";

function nearestTo(target) {
  const { problem, result } = audited(target, { infeasible: true });
  return valueMatrix(problem, result.certificate);
}

function sinkhorn(matrix, rounds = 500) {
  const normalised = (rows) => rows.map((row) => row.map((x) => x / row.reduce((a, b) => a + b)));
  const transposed = (rows) => square(rows.length, (i, j) => rows[j][i]);
  for (let i = 0; i < 2 * rounds; i++) matrix = transposed(normalised(matrix));
  return matrix;
}

// 0 makes the same small problems start from bounded certificates.
describe.each([{ exactUpTo: 100 }, { exactUpTo: 0 }])(
  "exact up to $exactUpTo vertices",
  (start) => {
    test("x* itself is exact, even with no tolerance", () => {
      for (const tolerance of [undefined, "0"]) {
        const report = reportOf(corner, cornerAnswer(), { ...start, tolerance });
        expect(report).toMatchObject({ verdict: "pass", diagnosis: "exact", maxError: 0 });
      }
    });

    test("2e-6 moved round a circuit is feasible but not nearest", () => {
      const report = reportOf(corner, cornerAnswer("2e-6"), start);
      expect(report).toMatchObject({ verdict: "fail", diagnosis: "not-nearest" });
      expect(report.maxError).toBeCloseTo(2e-6, 12);
      expect(report.circuit.cells.map(({ edge }) => edge).sort()).toEqual([3, 4, 6, 7]);
      expect(report.circuit.step).toEqual({ value: 2e-6, text: "2e-6" });
      expect(report.circuit.gain.value).toBe(1.6e-11);
    });

    test("5e-7 moved round a circuit passes, but not with tolerance 0", () => {
      const answer = cornerAnswer("5e-7");
      expect(reportOf(corner, answer, start).diagnosis).toBe("within-tolerance");
      expect(reportOf(corner, answer, start).verdict).toBe("pass");
      expect(reportOf(corner, answer, { ...start, tolerance: "0" }).verdict).toBe("fail");
    });

    test("an error equal to the tolerance passes, and one 1e-80 larger fails", () => {
      const given = { ...start, tolerance: "1e-6" };
      expect(reportOf(corner, cornerAnswer("1e-6"), given).verdict).toBe("pass");
      expect(reportOf(corner, cornerAnswer(`1.${"0".repeat(73)}1e-6`), given).verdict).toBe("fail");
    });

    test("an error too small for a double still fails tolerance 0, with its circuit", () => {
      const report = reportOf(corner, cornerAnswer("1e-400"), { ...start, tolerance: "0" });
      expect(report.diagnosis).toBe("not-nearest");
      expect(report.circuit.step.text).toBe("1e-400");
    });

    test.each([
      ["Sinkhorn's scaling", sinkhorn(lopsided)],
      ["the uniform matrix", square(3, () => 1 / 3)],
      ["a permutation", square(3, (i, j) => Number(j === (i + 1) % 3))],
    ])("%s is feasible but not nearest", (_, answer) => {
      for (const tolerance of [undefined, "0"]) {
        const report = reportOf(lopsided, answer, { ...start, tolerance });
        expect(report).toMatchObject({ verdict: "fail", diagnosis: "not-nearest" });
        expect(report.circuit.gain.value).toBeGreaterThan(1e-3);
      }
    });

    test("those three pass where they are x*", () => {
      const flat = square(3, () => 7);
      const peaked = square(3, (i, j) => 5 * Number(i === j));
      expect(reportOf(flat, sinkhorn(flat), start).verdict).toBe("pass");
      expect(
        reportOf(
          flat,
          square(3, () => "1/3"),
          start,
        ).diagnosis,
      ).toBe("exact");
      expect(
        reportOf(
          peaked,
          square(3, (i, j) => Number(i === j)),
          start,
        ).diagnosis,
      ).toBe("exact");
    });

    test("right sums do not excuse a negative entry", () => {
      const matrix = [
        [2, -1, 0],
        [-1, 2, 0],
        [0, 0, 1],
      ];
      const report = reportOf(matrix, matrix, start);
      expect(report).toMatchObject({ verdict: "fail", diagnosis: "outside-polytope" });
      expect(report.feasibility).toEqual({
        violation: { value: 1, text: "1" },
        negative: {
          count: 2,
          worst: {
            row: 0,
            column: 1,
            edge: 1,
            name: "row 0, column 1",
            value: { value: -1, text: "-1" },
          },
        },
      });
      expect(report.comparison.objective.excess.value).toBeCloseTo(-4);
      expect(report.circuit).toBeUndefined();
    });

    test("x* rounded to doubles passes, and with tolerance 0 is outside the polytope", () => {
      const answer = nearestTo(lopsided).map((row) => Float64Array.from(row));
      expect(reportOf(lopsided, answer, start).diagnosis).toBe("within-tolerance");
      expect(reportOf(lopsided, answer, { ...start, tolerance: "0" }).diagnosis).toBe(
        "outside-polytope",
      );
    });

    test("the certificate that it hands out is accepted by the checker", () => {
      const { problem, result } = audited(
        lopsided,
        square(3, () => 0),
        start,
      );
      expect(checkCertificate(problem, result.certificate).valid).toBe(true);
      expect(result.report.certificate.claim).toBe(start.exactUpTo > 0 ? "optimal" : "bounded");
    });
  },
);

describe("the report", () => {
  test("names the largest error and the worst sums by label", () => {
    const answer = [
      [0, 0.5, 0.5],
      [0.5, 0.25, 0.35],
      [0.45, 0.25, 0.25],
    ];
    const { comparison, feasibility, maxError, diagnosis } = reportOf(corner, answer);
    expect([diagnosis, maxError]).toEqual(["outside-polytope", 0.1]);
    expect(comparison.worst.map(({ name, error }) => [name, error.text])).toEqual([
      ['row "b", column "r"', "0.1"],
      ['row "c", column "p"', "-0.05"],
    ]);
    expect(feasibility.rowSum).toMatchObject({ name: 'row "b"', sum: { text: "1.1" } });
    expect(feasibility.columnSum).toMatchObject({ name: 'column "r"', residual: { value: 0.1 } });
    expect(comparison.objective).toMatchObject({
      answer: { text: "1.2625" },
      optimum: { text: "1.25" },
      excess: { text: "0.0125" },
    });
  });

  test("counts mass on a cell that is no edge as an error", () => {
    const report = reportOf(
      corner,
      square(3, () => "1/3"),
    );
    expect(report).toMatchObject({ diagnosis: "outside-polytope", maxError: 1 / 3 });
    expect(report.feasibility).toEqual({
      violation: { value: 1 / 3, text: "1/3" },
      offEdge: {
        count: 1,
        mass: { value: 1 / 3, text: "1/3" },
        worst: {
          row: 0,
          column: 0,
          name: 'row "a", column "p"',
          value: { value: 1 / 3, text: "1/3" },
        },
      },
    });
    const withStray = (mass) => cornerAnswer().with(0, [mass, 0.5, 0.5]);
    expect(reportOf(corner, withStray(1e-6)).verdict).toBe("pass");
    expect(reportOf(corner, withStray(-1.1e-6))).toMatchObject({
      verdict: "fail",
      feasibility: { negative: { count: 1 } },
    });
  });

  test("lists the entries that should be zero and are not, and the reverse", () => {
    const answer = [
      [0, 1, 1e-9],
      [1, 0, 0],
      [0, 0, 1],
    ];
    const { comparison } = reportOf(
      square(3, (i, j) => 5 * Number(i === j)),
      answer,
    );
    expect(comparison.shouldBeZero).toMatchObject({ count: 3, beyondTolerance: 2 });
    expect(comparison.shouldBeZero.worst.map(({ edge }) => edge)).toEqual([1, 3, 2]);
    expect(comparison.shouldBePositive).toMatchObject({ count: 2, beyondTolerance: 2 });
    expect(comparison.shouldBePositive.worst.map(({ edge }) => edge)).toEqual([0, 4]);
  });

  test("blames the sums when they alone make the error, even if they are within the tolerance", () => {
    // One path: each sum is off by at most 0.01, and the errors add up along it.
    const path = {
      left: 3,
      right: 3,
      edges: [
        [0, 0],
        [1, 0],
        [1, 1],
        [2, 1],
        [2, 2],
      ],
    };
    const report = reportOf(path, { x: [1.01, -0.01, 1.02, -0.01, 1.01] }, { tolerance: "0.01" });
    expect(report).toMatchObject({ diagnosis: "outside-polytope", maxError: 0.02 });
  });

  test("says so when an answer that misses the sums is not nearest for its own sums either", () => {
    const report = reportOf(lopsided, sinkhorn(lopsided, 2));
    expect(report.diagnosis).toBe("outside-polytope");
    expect(report.circuit.step.value).toBeGreaterThan(0.01);
  });

  test("says where NaN and Infinity are", () => {
    const report = reportOf(corner, [
      [0, 0.5, NaN],
      [0.5, 0.25, 0.25],
      [-Infinity, 0.25, 0.25],
    ]);
    expect(report).toMatchObject({ verdict: "fail", diagnosis: "not-finite" });
    expect(report.maxError).toBeUndefined();
    expect(report.nonFinite.first.map(({ text, name }) => `${text} ${name}`)).toEqual([
      'NaN row "a", column "r"',
      '-Infinity row "c", column "p"',
    ]);
  });

  test("fails a NaN even where x* is 0 and the tolerance is huge", () => {
    expect(
      reportOf(corner, cornerAnswer().with(0, [NaN, 0.5, 0.5]), { tolerance: "1e9" }).verdict,
    ).toBe("fail");
  });

  test("judges claims of infeasibility both ways, and gives the Hall set", () => {
    const empty = {
      left: ["a", "b", "c"],
      matrix: [
        [0, null, null],
        [0, null, null],
        [0, 0, 0],
      ],
    };
    expect(reportOf(corner, { infeasible: true })).toMatchObject({
      verdict: "fail",
      diagnosis: "wrongly-infeasible",
    });
    expect(reportOf(empty, { infeasible: true })).toMatchObject({
      verdict: "pass",
      diagnosis: "rightly-infeasible",
    });
    const report = reportOf(
      empty,
      square(3, () => 0),
      { tolerance: "10" },
    );
    expect(report).toMatchObject({ verdict: "fail", diagnosis: "problem-infeasible" });
    expect([
      ["left", [0, 1]],
      ["right", [1, 2]],
    ]).toContainEqual([report.hall.side, report.hall.vertices]);
  });

  test("tells parallel edges apart, and finds the circuit between them", () => {
    const twins = {
      left: 1,
      right: 1,
      edges: [
        [0, 0],
        [0, 0],
      ],
    };
    const { circuit } = reportOf(twins, { x: [1, 0] });
    expect(circuit.cells.map(({ sign, name }) => [sign, name])).toEqual([
      [-1, "edge 0 (row 0, column 0)"],
      [1, "edge 1 (row 0, column 0)"],
    ]);
    expect(circuit.step.text).toBe("0.5");
  });

  test("warns when the tolerance lets anything small pass", () => {
    const tiny = { matrix: [[0]], margins: { left: [1e-9], right: [1e-9] } };
    expect(reportOf(tiny, [[0]]).verdict).toBe("fail");
    expect(reportOf(tiny, [[0]], { tolerance: "1e-6" })).toMatchObject({
      verdict: "pass",
      toleranceCoversMargins: true,
    });
    expect(reportOf(corner, cornerAnswer("1e-9")).toleranceCoversMargins).toBeUndefined();
  });

  test("survives JSON, even beyond the doubles' range", () => {
    const report = reportOf([[0]], [["1e400"]]);
    expect(report.maxError).toBe(Number.MAX_VALUE);
    expect(report.comparison.worst[0].error.text).toBe("≈ 1e400");
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
  });

  test("has an exact verdict for a problem with no vertices", () => {
    expect(reportOf({ left: 0, right: 0, edges: [] }, { x: [] }).diagnosis).toBe("exact");
  });
});

describe("a hint", () => {
  const x = nearestTo(lopsided);

  test.each([
    [(i, j) => x[j][i], { about: "entries", transposed: true, scale: 1 }],
    [(i, j) => x[i][j] / 3, { about: "entries", transposed: false, scale: expect.closeTo(1 / 3) }],
    [(i, j) => 100 * x[j][i], { about: "entries", transposed: true, scale: expect.closeTo(100) }],
    [() => 1 / 9, { about: "sums", transposed: false, scale: expect.closeTo(1 / 3) }],
    [() => 1 / 3, undefined],
    [() => 0, undefined],
    [(i, j) => x[i][j] + 1e-3 * (i - j), undefined],
  ])("follows from the answer %s", (entry, hint) => {
    expect(reportOf(lopsided, square(3, entry)).hint).toEqual(hint);
  });

  test("sees a transposed answer whose mass falls off the edges", () => {
    const cycle = square(3, (i, j) => (j === (i + 1) % 3 ? 0 : null));
    const answer = square(3, (i, j) => Number(i === (j + 1) % 3));
    expect(reportOf(cycle, answer).hint).toEqual({ about: "entries", transposed: true, scale: 1 });
  });

  test("sees margins given the wrong way round", () => {
    const problem = {
      matrix: [
        [9, 0],
        [0, 9],
      ],
      margins: { left: [3, 1], right: [2, 2] },
    };
    expect(
      reportOf(problem, [
        [1, 1],
        [2, 0],
      ]).hint,
    ).toEqual({ about: "sums", transposed: true, scale: 1 });
  });
});

test("a negative tolerance is refused", () => {
  expect(() => reportOf(corner, cornerAnswer(), { tolerance: "-1" })).toThrow(InputError);
});

test("broken bounds and ranges are named", () => {
  const problem = {
    matrix: [
      [0, 0],
      [0, 0],
    ],
    lower: [
      [-7.2, 0],
      [0, 0],
    ],
    upper: 2,
    margins: {
      left: [[1, 3], 1],
      right: [
        [null, 2],
        [null, null],
      ],
    },
  };
  const text = auditText(
    reportOf(problem, [
      [-7.5, 2.25],
      [10, -1],
    ]),
  );
  expect(text).toContain(
    "a column sum is above its range by 0.5, an entry is negative, an entry is below",
  );
  expect(text).toMatch(
    /below a lower bound +1 entry; worst at row 0, column 0: answer -7.5, bound -7.2\n/,
  );
  expect(text).toMatch(
    /above an upper bound +2 entries; worst at row 1, column 0: answer 10, bound 2\n/,
  );
  expect(text).toContain("above its range by 0.5 at column 0: sum 2.5, at most 2\n");
});

test("a failure at float32's precision suggests a tolerance that passes, and no other does", () => {
  const problem = {
    matrix: [[0, 0, 0]],
    margins: { left: [1000], right: Array(3).fill([0, null]) },
  };
  const single = [new Float32Array(3).fill(1000 / 3 + 1e-4)];
  const report = reportOf(problem, single);
  expect(auditText(report)).toMatch(/^FAIL.*float32, try --tolerance 1e-3\./s);
  expect(reportOf(problem, single, { tolerance: report.float32.tolerance }).verdict).toBe("pass");
  expect(reportOf(problem, [Array(3).fill("333.33334")]).float32).toBeDefined();
  expect(reportOf(problem, [new Float64Array(3).fill(1000 / 3 + 2e-5)]).float32).toBeUndefined();
  expect(reportOf(problem, [new Float32Array(3).fill(333)]).float32).toBeUndefined();
});

test("the lean verdict has the report's figures", () => {
  const lean = (document, answer) => {
    const { problem, solution } = audited(document, answer);
    return auditVerdict(problem, solution);
  };
  expect(lean(corner, cornerAnswer("2e-6"))).toMatchObject({
    verdict: "fail",
    maxError: expect.closeTo(2e-6, 9),
  });
  expect(lean(corner, cornerAnswer().with(0, [1e-7, 0.5, 0.5]))).toMatchObject({
    verdict: "pass",
    maxError: 1e-7,
  });
  expect(lean([[0]], [[NaN]])).toMatchObject({ verdict: "fail" });
  expect(
    lean(
      {
        costs: [
          [0, 1],
          [2, 0],
        ],
      },
      [
        [0, 1],
        [1, 0],
      ],
    ),
  ).toMatchObject({ verdict: "fail", excess: 3 });
});
