import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { auditSolution } from "../../src/audit/index.js";
import { InputError } from "../../src/model/errors.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solutionFromDocument, TwoLists } from "../../src/model/solution-document.js";
import { seeded } from "./support.js";

/** At most one pair in each row and column. */
function matching(costs, more = {}) {
  const [left, right] = [costs, costs[0]].map((side) => side.map(() => [0, 1]));
  return problemFromDocument({ costs, margins: { left, right }, ...more });
}

const read = (problem, answer, flags?) => solutionFromDocument(answer, problem, undefined, flags);

/** The verdict, or the cures where there is none. */
function outcome(problem, answer, flags?) {
  try {
    return auditSolution(problem, read(problem, answer, flags)).report.verdict;
  } catch (error) {
    if (!(error instanceof InputError) || error.cures.length === 0) throw error;
    return error.cures;
  }
}

const rows = (text) => text.split(";").map((row) => row.trim().split(" ").map(JSON.parse));
const either = (...forms) => forms.map((answerAs) => ({ answerAs }));
const [straight, crossed] = ["1 5; 5 1", "5 1; 1 5"].map((text) =>
  problemFromDocument({ costs: rows(text) }),
);

describe("whole numbers, as many as both the rows and the edges", () => {
  const problem = matching(rows("null -1; -1 null"));

  it("get no verdict where a list and an assignment would differ", () => {
    expect(outcome(problem, [1, 1])).toEqual(either("list", "assignment"));
    expect(outcome(problem, [1, 0])).toEqual(either("assignment", "list"));
    expect(outcome(problem, [1, 0], { answerAs: "assignment" })).toBe("pass");
    expect(outcome(problem, [1, 1], { answerAs: "assignment" })).toBe("fail");
    expect(outcome(problem, { x: [1, 1] })).toBe("pass");
  });

  it("get one where both forms agree", () => expect(outcome(problem, [0, 0])).toBe("fail"));
});

describe("two lists of indices", () => {
  const swap = new TwoLists(rows("1 0; 1 0"));

  it("may be SciPy's or lap's", () => {
    expect(outcome(straight, swap)).toEqual(either("rows-cols", "lap"));
    expect(outcome(crossed, swap)).toEqual(either("lap", "rows-cols"));
    expect(outcome(crossed, swap, { answerAs: "lap" })).toBe("pass");
    expect(outcome(straight, swap, { answerAs: "lap" })).toBe("fail");
    expect(outcome(straight, swap, { answerAs: "pairs" })).toBe("pass");
  });

  it("are lap's after a cost, or where they differ in length", () => {
    expect(outcome(crossed, [2, [1, 0], [1, 0]])).toBe("pass");
    expect(outcome(matching(rows("0 0 -1; -1 0 0")), rows("2 0; 1 -1 0"))).toBe("pass");
  });

  it("are not lap's where x and y disagree", () => {
    const scipy = new TwoLists(rows("0 1; 1 0"));
    expect(outcome(crossed, scipy)).toBe("pass");
    expect(() => read(crossed, scipy, { answerAs: "lap" })).toThrow("x[0] and y[0] disagree");
    expect(() => read(crossed, [0, [-1, 0], [1, 0]])).toThrow("x[0] and y[1] disagree");
  });

  it("are two pairs if that is said", () => {
    const problem = matching(rows("0 0 0; -1 0 0; 0 -1 0"));
    expect(outcome(problem, rows("1 0; 2 1"))).toEqual(either("pairs", "rows-cols"));
    expect(outcome(problem, rows("1 0; 2 1"), { answerAs: "pairs" })).toBe("pass");
    expect(outcome(problem, rows("1 0; 2 1"), { answerAs: "rows-cols" })).toBe("fail");
  });
});

it("keeps a plan of the problem's shape a matrix, and asks of one that is no plan", () => {
  expect(outcome(straight, rows("1 0; 0 1"))).toBe("pass");
  expect(outcome(crossed, rows("1 0; 0 1"))).toBe("fail");
  expect(outcome(straight, rows("0 0; 1 1"))).toEqual(either("pairs", "matrix", "rows-cols"));
  expect(outcome(straight, rows("1 0; 1 0"))).toEqual(
    either("rows-cols", "matrix", "pairs", "lap"),
  );
});

it("asks whether numbers are labels or indices", () => {
  const problem = problemFromDocument({ costs: rows("1 5; 5 1"), right: ["1", "0"] });
  const cures = outcome(problem, [0, 1], { answerAs: "assignment" });
  expect(cures).toEqual([{ answerAs: "assignment", countFrom: "0" }, { answerAs: "labels" }]);
  expect(cures.map((cure) => outcome(problem, [0, 1], cure))).toEqual(["pass", "fail"]);
});

it("counts from 1 on request, where 0 is none", () => {
  const problem = matching(rows("0 0 -1; 0 0 0; -1 0 0"));
  const pairs = rows("1 3; 3 1; 2 0");
  for (const answer of [[3, 0, 1], { assignment: [3, null, 1] }, pairs, { pairs }]) {
    expect(outcome(problem, answer)).toEqual([{ countFrom: "1" }]);
    expect(outcome(problem, answer, { countFrom: "1" })).toBe("pass");
  }
  expect(() => read(problem, [3, -1, 1], { countFrom: "1" })).toThrow("or 0 for none, found -1");
});

it("reads every assignment as it was meant among the forms that fit, and alone once that is said", () => {
  const side = fc.integer({ min: 1, max: 4 });
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const isRead = fc.property(side, side, order, fc.nat(1), (n, m, shuffled, first) => {
    const x = shuffled.slice(0, n).map((column) => (column < m ? column : -1));
    const y = Array.from({ length: m }, (_, column) => x.indexOf(column));
    const pairs = x.flatMap((column, row) => (column < 0 ? [] : [[row + first, column + first]]));
    const [ownX, ownY] = [x, y].map((list) => list.map((index) => index + first));
    const answers = {
      assignment: ownX,
      pairs,
      "rows-cols": new TwoLists([0, 1].map((end) => pairs.map((pair) => pair[end]))),
      lap: new TwoLists([ownX, ownY]),
    };
    const problem = matching(x.map(() => y.map(() => 1)));
    const plan = x.flatMap((own) => y.map((_, column) => Number(column === own)));
    for (const [answerAs, answer] of Object.entries(answers)) {
      const countFrom = `${first}`;
      const stated = read(problem, answer, { answerAs, countFrom });
      expect([[...stated.x.approximate], stated.rivals]).toEqual([plan, undefined]);
      const open = read(problem, answer, { countFrom });
      if (open.form.how === "a matrix" && !open.rivals) continue;
      const plans = [open, ...(open.rivals ?? [])].map((own) => [...own.x.approximate]);
      expect(plans).toContainEqual(plan);
    }
  });
  fc.assert(isRead, seeded(300));
});

it.each([
  ["integer", rows("1 0; 0 1")],
  ["integer", Int8Array.of(1, 0, 0, 1)],
  ["integer", Float32Array.of(0, 1)],
  ["float64", { x: [1, 0, 0, "1.0"] }],
  ["float64", { x: [0.5, 0.5, 0.5, "1/2"] }],
  ["float64", [Float64Array.of(1, 0), [0, 1]]],
  ["float32", [Float32Array.of(1, 0), Float64Array.of(0, 1)]],
])("knows that its numbers are %s (%#)", (type, answer) =>
  expect(read(straight, answer).numberType).toBe(type),
);
