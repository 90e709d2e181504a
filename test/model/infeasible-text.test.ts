import { expect, it } from "vitest";
import * as infeasible from "../../src/model/infeasible-text.js";
import { worded } from "../../src/model/phrase.js";
import { problemFromDocument } from "../../src/model/problem-document.js";

const explainInfeasible = (...given) => worded(infeasible.explainInfeasible(...given));
const explain = (document, side, vertices) =>
  explainInfeasible(problemFromDocument(document), { claim: "infeasible", side, vertices });

it("gives both totals, their difference and the flags", () => {
  const margins = { left: [40, 60], right: [50, 31, 20] };
  const text = explain({ left: 2, right: 3, edges: [], margins }, "right", [0, 1, 2]);
  expect(text).toMatch(/differ by 1: the row sums add up to 100 and the column sums to 101/);
  expect(text).toMatch(/--row-sums and --col-sums.*--rescale-margins/);
});

it("shows that five float32 fifths are not 1", () => {
  const margins = { right: new Float32Array(5).fill(0.2) };
  expect(explain({ left: 1, right: 5, edges: [], margins }, "left", [0])).toContain(
    "by 1.490116119384765625e-8: the row sums add up to 1 and the column sums to 1.00000001490116119384765625",
  );
});

it("names the rows and columns at fault", () => {
  const matrix = [
    [0, null, null],
    [0, null, null],
    [0, 0, null],
  ];
  const document = { left: ["a", "b", "c"], right: ["p", "q", "r"], matrix };
  expect(explain(document, "left", [0, 1])).toBe(
    'Rows "a" and "b" together need 2, but have edges only to column "p", which can take 1.',
  );
  expect(explain(document, "right", [2])).toBe('Column "r" needs 1, but has no edge.');
});

it("names only the first few of many", () => {
  expect(explain({ left: 50, right: 50, edges: [] }, "left", [...Array(50).keys()])).toContain(
    "Rows 0, 1, 2, 3, 4, 5, 6, 7 and 42 others together need 50",
  );
});

const zeros = [
  [0, 0],
  [0, 0],
];
const free = [null, null];
const cut = (document, vertices, others) =>
  explainInfeasible(problemFromDocument({ matrix: zeros, ...document }), {
    claim: "infeasible",
    side: "left",
    vertices,
    others,
  });

it.each([
  [
    {
      upper: [
        [0.1, 0.3],
        [1, 1],
      ],
    },
    [0],
    [],
    "Row 0 needs 1, but the upper bounds of 2 cells add up to 0.4 (0.3 at row 0, column 1).",
  ],
  [
    { lower: 0.75, margins: { left: [free, free] } },
    [],
    [1],
    "Column 1 can take at most 1, but the lower bounds of 2 cells add up to 1.5.",
  ],
  [
    { lower: 0.25, upper: 2, margins: { left: [[4, null], free], right: [1, free] } },
    [0],
    [0],
    "Row 0 needs at least 4, but can place only 2.75. Column 0 can take 1, of which the lower bounds " +
      "of 1 cell in other rows claim 0.25. In other columns, the upper bounds of 1 cell add up to 2.",
  ],
  [
    { margins: { left: [[2, 3], 1], right: [[0, 1], 1] } },
    [0, 1],
    [0, 1],
    "The row sums add up to at least 3, but the column sums to at most 2. Set them with --row-sums and --col-sums.",
  ],
])("says which bounds stop which rows (%#)", (document, vertices, others, text) => {
  expect(cut(document, vertices, others)).toBe(text);
});

it("names --sum-slack only where rounding could explain the shortfall", () => {
  const margins = (last) => ({ margins: { left: [100, 200], right: [150, last] } });
  expect(cut(margins(149), [0, 1])).toContain("--sum-slack");
  expect(cut(margins(50), [0, 1])).not.toContain("--sum-slack");
  expect(cut({ ...margins(150), upper: 99.5 }, [1], [])).toMatch(/^Row 1 needs 200.*--sum-slack/);
});

it("tells a rectangle with unit margins which side to free", () => {
  expect(explain([[0, 0]], "right", [0, 1])).toContain("pass --col-sums 0:1");
  expect(explain([[0], [0]], "left", [0, 1])).toContain("pass --row-sums 0:1");
});

it.each([
  [
    {
      matrix: [
        [1, 0, 0],
        [1, 0, 0],
        [1, 1, 1],
      ],
    },
    { vertices: [0, 1], others: [0] },
    "Rows 0 and 1 together need 2, but have positive cells only in column 0, which can take 1. Scaling keeps the zeros of rows 0 and 1 in columns 1 and 2 at 0;",
  ],
  [
    {
      matrix: [
        [0, -1],
        [1, 1],
      ],
    },
    { vertices: [0], others: [] },
    "Row 0 needs 1, but has no positive cell. Scaling keeps the zero of row 0 in column 0 at 0;",
  ],
  [
    {
      matrix: [
        [1, 1],
        [1, 1],
      ],
      margins: { right: [-1, 3] },
    },
    { vertices: [], others: [0] },
    "Column 0 can take at most -1, but has no negative cell",
  ],
  [
    {
      matrix: [
        [1, 0],
        [1, 1],
      ],
      upper: 0.5,
    },
    { vertices: [0], others: [] },
    /upper bounds of 2 cells add up to 0.5.* Scaling keeps the zero of row 0 in column 1/,
  ],
])("names the zeros and signs of a seed that are the cause (%#)", (document, cut, text) => {
  const problem = problemFromDocument({ distance: "entropy", ...document });
  expect(explainInfeasible(problem, { claim: "infeasible", side: "left", ...cut })).toMatch(text);
});
