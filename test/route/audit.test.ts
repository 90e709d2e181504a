import { expect, test } from "vitest";
import { auditJob } from "../../src/route/audit.js";
import { openJob } from "../../src/route/job.js";
import { source } from "../formats/support.js";

// A cycle of three, stored by column. Its transpose meets the margins too.
const byColumn =
  "%%MatrixMarket matrix coordinate real general\n3 3 6\n2 1 0\n3 1 1\n1 2 1\n3 2 0\n1 3 0\n2 3 1\n";
const [inFileOrder, byRow] = [
  [0, 1, 1, 0, 0, 1],
  [1, 0, 0, 1, 1, 0],
];

async function verdict(answer, answerAs?) {
  const job = await openJob(source(byColumn, "p.mtx"));
  const { report } = await auditJob(job, source(JSON.stringify(answer), "x.json"), { answerAs });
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
