import { expect, test } from "vitest";
import { examples } from "../../../src/web/examples.js";
import { Session } from "../../../src/web/worker/session.js";

async function run(task, inputs, settings = {}) {
  const messages = [];
  const session = new Session((message) => messages.push(message));
  await session.handle({ kind: "run", request: { task, inputs, settings } });
  const last = (kind) => messages.findLast((message) => message.kind === kind);
  const download = async (name) => {
    await session.handle({ kind: "download", name });
    return last("file").blob.text();
  };
  return { ...last("outcome"), ...last("walk"), failure: last("failure"), download };
}

const entries = ({ point }) =>
  point.fractions.rows.flatMap(({ cells }) =>
    cells.map((cell) =>
      cell.map(({ top, bottom }) => (bottom ? `${top}/${bottom}` : top)).join("+"),
    ),
  );

const square = (size, entry) =>
  JSON.stringify(
    Array.from({ length: size }, (_, u) => Array.from({ length: size }, (_, v) => entry(u, v))),
  );

test("each example gives the verdict that its name promises", async () => {
  const words = [];
  for (const { task, inputs, settings } of examples) {
    const { outcome, failure } = await run(task, inputs, settings);
    expect(failure).toBeUndefined();
    words.push(outcome.announcement.match(/^\w+/)[0]);
  }
  expect(words.join(" ")).toBe("OPTIMAL OPTIMAL OPTIMAL OPTIMAL INFEASIBLE VERIFIED REJECTED FAIL");
});

test("a downloaded certificate verifies, and a downloaded table passes an audit", async () => {
  const { problem } = examples[0].inputs;
  const { download } = await run("solve", { problem });
  const checked = await run("check", { problem, certificate: await download("certificate.json") });
  expect(checked.outcome.verdict.word).toBe("VERIFIED");
  const audited = await run("audit", { problem, solution: await download("nearest.csv") });
  expect(audited.outcome.announcement).toMatch(/^PASS/);
});

test.each([
  ["a list", "3, 1"],
  ["a pasted row", "3\t1\n"],
  ["a pasted column", "3\n1\n"],
  ["labelled cells in another order", "south\t1\nnorth\t3\n"],
  ["a file", new File(["3\n1\n"], "sums.csv")],
])("row sums may be %s", async (_, rowSums) => {
  const problem = ",p,q\nnorth,0,0\nsouth,0,0\n";
  const { outcome } = await run("solve", { problem, rowSums, colSums: "2" });
  expect(entries(outcome)).toEqual(["3/2", "3/2", "1/2", "1/2"]);
});

test("the settings reach the reader", async () => {
  const problem = "0;1\n0,5;0\n0;0\n";
  const settings = { header: true, labels: false, delimiter: ";", decimal: "," };
  expect(entries((await run("solve", { problem }, settings)).outcome)[0]).toBe("5/8");
  const plain = await run("solve", { problem }, { ...settings, pattern: true });
  expect(entries(plain.outcome)[0]).toBe("1/2");
});

test.each([
  [{}, {}, /no problem yet/],
  [{ problem: "[[1]]" }, { tolerance: "-1" }, /--tolerance/],
  [{ problem: "[[1]]" }, { tolerance: "small" }, /--tolerance/],
  [{ problem: "[[1]]" }, { limit: "edges=9 file-bytes=3" }, /5 bytes.*--limit file-bytes/],
])("bad input %j %j is the user's to cure, and not a bug", async (inputs, settings, message) => {
  const { failure } = await run("solve", inputs, settings);
  expect(failure).toMatchObject({ isBug: false, message: expect.stringMatching(message) });
});

test("the report's command repeats the audit with the same flags", async () => {
  const inputs = { problem: new File(["1,0\n0,1\n"], "my table.csv"), solution: "[[2,0],[0,2]]" };
  const settings = { header: false, pattern: true, limit: "edges=9, digits=9" };
  const { download } = await run("audit", { ...inputs, rowSums: "2", colSums: "2,2" }, settings);
  expect((await download("report.html")).replaceAll("&#39;", "'")).toContain(
    "matchpoint audit 'my table.csv' pasted-answer --row-sums 2 --col-sums 2,2 --pattern " +
      "--no-header --limit edges=9 --limit digits=9",
  );
});

test("parallel edges share a cell, and a missing edge leaves it empty", async () => {
  const problem = JSON.stringify({
    left: 2,
    right: 2,
    edges: [
      [0, 0],
      [0, 0],
      [1, 1],
      [0, 1],
    ],
  });
  expect(entries((await run("solve", { problem })).outcome)).toEqual(["1/2+1/2", "0", "", "1"]);
});

test("long fractions are cut in the middle, and the table says so", async () => {
  const { outcome } = await run("solve", { problem: "[[4e-40, 0], [0, 0]]" });
  expect(entries(outcome)[0]).toBe("500000…0001/100000…0000");
  expect(outcome.point.fractions.rows[0].cells[0][0].decimal).toBe("0.5");
  expect(outcome.point.fractions.remarks.join()).toContain("cut in the middle");
});

test("a large point is listed in part, and its run is not drawn", async () => {
  const { outcome, walk } = await run("solve", { problem: square(20, () => 0) });
  expect(entries(outcome)).toEqual(Array(100).fill("1/20"));
  expect(outcome.point.fractions.remarks.join()).toMatch(/first 100 of .* 400 entries/);
  expect(walk).toMatch(/drawn for up to/);
});

test("a walk has a frame for each step, and then x* with its potential", async () => {
  const { walk } = await run("solve", { problem: "[[0, 0], [0, 0]]", rowSums: "4", colSums: "4" });
  const [first, last] = walk.frames;
  expect(walk.frames.map(({ shares }) => shares)).toEqual([
    [1, 0, 0, 1],
    [0.5, 0.5, 0.5, 0.5],
  ]);
  expect(first.step).toMatchObject({ lambda: "2", epsilon: "2", errorBound: "8", capped: false });
  expect(first.step.logLambda).toBeCloseTo(Math.log10(2));
  expect(first.step.circuit[1]).toEqual({ edge: 3, sign: -1, before: "4", after: "2" });
  const [left, right] = [last.potential.left[0], last.potential.right[0]];
  expect(Number(right.replace("−", "-")) - Number(left.replace("−", "-"))).toBe(2);
});

test("a long run is cut short", async () => {
  const problem = square(5, (u, v) => `${(u * u * 7 + v * v * v * 3 + u * v) % 11}e-90`);
  const { walk } = await run("solve", { problem });
  expect(walk.cutShort).toBe(true);
  expect(walk.frames).toHaveLength(501);
});

test("λ is charted even beyond the range of doubles", async () => {
  const inputs = { problem: square(2, () => 0), rowSums: "1e-400", colSums: "1e-400" };
  const { walk } = await run("solve", inputs);
  expect(walk.frames[0].step.logLambda).toBeCloseTo(-400.3, 1);
});

test("numbers too long for the paper's algorithm leave the verdict standing", async () => {
  const problem = square(6, (u, v) => `1/${10n ** 80n + BigInt(6 * u + v)}`);
  const { outcome, walk } = await run("solve", { problem });
  expect(outcome.verdict.word).toBe("OPTIMAL");
  expect(walk).toMatch(/too long/);
});
