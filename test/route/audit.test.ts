import { describe, expect, test } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { checkCertificate } from "../../src/certify/check.js";
import { audit as libraryAudit } from "../../src/index.js";
import { source } from "../formats/support.js";
import { auditOf } from "./support.js";

// A cycle of three, stored by column. Its transpose meets the margins too.
const byColumn =
  "%%MatrixMarket matrix coordinate real general\n3 3 6\n2 1 0\n3 1 1\n1 2 1\n3 2 0\n1 3 0\n2 3 1\n";
const [inFileOrder, byRow] = [
  [0, 1, 1, 0, 0, 1],
  [1, 0, 0, 1, 1, 0],
];

async function verdict(answer, answerAs?) {
  const { report } = await auditOf(
    source(byColumn, "p.mtx"),
    source(JSON.stringify(answer), "x.json"),
    { answerAs },
  );
  return report.verdict;
}

test("a list follows the lines of a Matrix Market file", async () => {
  expect(await verdict({ x: inFileOrder }, "list")).toBe("pass");
  expect(await verdict({ x: [0.5, 0.5, 0.5, 0.5, 0.5, 0.5] })).toBe("fail");
  expect(
    await verdict([
      [0, 0, 1],
      [1, 0, 0],
      [0, 1, 0],
    ]),
  ).toBe("fail");
});

test("a list that is right in just one order gets no verdict until its order is stated", async () => {
  await expect(verdict({ x: byRow })).rejects.toThrow("--answer-as row-major");
  await expect(verdict({ x: inFileOrder })).rejects.toThrow("--answer-as list");
  expect(await verdict({ x: byRow }, "row-major")).toBe("pass");
  expect(await verdict({ x: byRow }, "list")).toBe("fail");
});

describe("totals that differ", () => {
  const third = "0.3333333333333333";
  const [row, thirds] = [source("[[0, 0, 0]]"), source(`[[${third}, ${third}, ${third}]]`)];
  const audited = (answer, flags = {}) =>
    auditOf(row, answer, { rowSums: "1", colSums: third, ...flags });

  test("by no more than the tolerance are rescaled, and the report says so", async () => {
    const { report, problem, certificate } = await audited(thirds);
    expect(report).toMatchObject({ verdict: "pass", notes: [expect.stringContaining("rescaled")] });
    expect(auditText(report)).toContain("multiplied by about 1 + 1e-16");
    expect(checkCertificate(problem, certificate).valid).toBe(true);
  });

  test.each([
    [thirds, { tolerance: "5e-17" }, "problem-infeasible"],
    [thirds, { rescaleMargins: false }, "problem-infeasible"],
    [source(`{"infeasible": true}`), {}, "rightly-infeasible"],
  ])("stay as they are otherwise (%#)", async (answer, flags, diagnosis) => {
    expect((await audited(answer, flags)).report.diagnosis).toBe(diagnosis);
  });
});

test("the tolerance that a failing answer is told of still lets the sums be scaled", () => {
  const margins = { left: [1e-4, 1e-4], right: [1e-4, 1.005e-4] };
  const [problem, answer] = [
    {
      costs: [
        [1, 2],
        [2, 1],
      ],
      margins,
    },
    [
      [1e-4, 0],
      [0, 1e-4],
    ],
  ];
  const { tolerance } = libraryAudit(problem, answer).passesWith;
  expect([tolerance, libraryAudit(problem, answer, { tolerance }).verdict]).toEqual([
    "5e-7",
    "pass",
  ]);
});
