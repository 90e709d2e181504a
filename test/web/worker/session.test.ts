import { expect, test } from "vitest";
import { examples } from "../../../src/web/examples.js";
import { linesOf, run, textOf } from "../support.js";

const entries = ({ exact }) =>
  exact.fractions.rows.flatMap(({ cells }) =>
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
  expect(words.join(" ")).toBe(
    "BALANCED SOLVED BALANCED SOLVED BALANCED IMPOSSIBLE VERIFIED REJECTED FAIL",
  );
});

test("a downloaded certificate verifies, and a downloaded table passes an audit", async () => {
  const { problem } = examples[2].inputs;
  const { download } = await run("solve", { problem });
  const checked = await run("check", { problem, certificate: await download("certificate.json") });
  expect(checked.outcome.verdict.word).toBe("VERIFIED");
  const audited = await run("audit", {
    problem,
    solution: await download("pasted-table-balanced.tsv"),
  });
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
  [{}, {}, /no table yet/],
  [{ problem: "[[1]]" }, { tolerance: "-1" }, /^“Tolerance”: expected/],
  [{ problem: "[[1]]" }, { tolerance: "small" }, /^“Tolerance”: expected/],
  [{ problem: "[[1]]" }, { limit: "edges=9 file-bytes=3" }, /5 bytes.*Limits: file-bytes/],
])("bad input %j %j is the user's to cure, and not a bug", async (inputs, settings, message) => {
  const { failure } = await run("solve", inputs, settings);
  expect(failure).toMatchObject({
    isBug: false,
    message: { text: expect.stringMatching(message) },
  });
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
  expect(outcome.exact.fractions.rows[0].cells[0][0].decimal).toBe("0.5");
  expect(outcome.exact.fractions.remarks.join()).toContain("cut in the middle");
});

test("a large point is listed in part, and its run is not drawn", async () => {
  const { outcome, walk } = await run("solve", { problem: square(20, () => 0) });
  expect(entries(outcome)).toEqual(Array(100).fill("1/20"));
  expect(outcome.exact.fractions.remarks.join()).toMatch(/first 100 of .* 400 entries/);
  expect(await walk()).toMatch(/drawn for up to/);
});

test("a walk has a frame for each step, and then x* with its potential", async () => {
  const walk = await (
    await run("solve", { problem: "[[0, 0], [0, 0]]", rowSums: "4", colSums: "4" })
  ).walk();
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
  const walk = await (await run("solve", { problem })).walk();
  expect(walk.cutShort).toBe(true);
  expect(walk.frames).toHaveLength(501);
});

test("λ is charted even beyond the range of doubles", async () => {
  const inputs = { problem: square(2, () => 0), rowSums: "1e-400", colSums: "1e-400" };
  const walk = await (await run("solve", inputs)).walk();
  expect(walk.frames[0].step.logLambda).toBeCloseTo(-400.3, 1);
});

test("numbers too long for the paper's algorithm leave the verdict standing", async () => {
  const problem = square(6, (u, v) => `1/${10n ** 80n + BigInt(6 * u + v)}`);
  const { outcome, walk } = await run("solve", { problem });
  expect(outcome.verdict.word).toBe("BALANCED");
  expect(await walk()).toMatch(/too long/);
});

test("an assignment is shown as pairs, with its gain in the user's sign", async () => {
  const { inputs, settings } = examples[1];
  const { outcome } = await run("solve", inputs, settings);
  expect(outcome.table.rows.map(({ name }) => name)).toEqual(["Porter", "Cook", "Trainee"]);
  expect(linesOf(outcome.table).join(" ")).toBe("Door,8 Kitchen,9 Stock,8");
  expect(outcome.figures).toEqual([{ name: "Total gain", value: "25" }]);
});

test("a plan shows each amount over its cost, whatever γ is", async () => {
  const inputs = { problem: "1,30\n20,4\n", rowSums: "5,3", colSums: "4,4" };
  for (const gamma of ["0", "0.3"]) {
    const { table } = (await run("solve", inputs, { goal: "costs", gamma })).outcome;
    expect(linesOf(table).join(" ")).toBe("4,1,5 0,3,3 4,4,8");
    expect(linesOf(table, "before")[0].slice(0, 2)).toEqual(["at 1", "at 30"]);
  }
});

test.each([
  [{ upper: "0.6" }, {}, "3/5 2/5 2/5 3/5"],
  [{ lower: "0.3" }, {}, "7/10 3/10 3/10 7/10"],
  [{ weights: "3,1\n1,3\n", rowSums: "2", colSums: "2" }, {}, "5/4 3/4 3/4 5/4"],
  [{ lower: "none", rowSums: "0", colSums: "free" }, {}, "1/2 -1/2 -1/2 1/2"],
  [{ rowSums: "2:3", colSums: "free" }, {}, "3/2 1/2 1/2 3/2"],
  [{ rowSums: "3", colSums: "3" }, { sumSlack: "1" }, "3/2 1/2 1/2 3/2"],
  [{ fix: "[[0.2,null],[null,null]]" }, {}, "1/5 4/5 4/5 1/5"],
])(
  "%j %j is part of the problem, which the paper's algorithm is not run on",
  async (more, settings, x) => {
    const { outcome, walk } = await run("solve", { problem: "[[1,0],[0,1]]", ...more }, settings);
    expect(entries(outcome).join(" ")).toBe(x);
    expect(await walk()).toMatch(/^The paper’s algorithm is for/);
  },
);

test("a certificate past the limit gives a bounded answer, and no refusal", async () => {
  const problem = square(8, (u, v) => ((u * v) % 3) / 8);
  const weights = square(8, (u, v) => `${10n ** 60n + BigInt(8 * u + v)}`);
  const { outcome } = await run("solve", { problem, weights }, { limit: "denominator-work=1" });
  expect(outcome.exact.claim).toContain("bounded");
  expect(outcome.cautions.map(textOf).join()).toContain("would be very long");
});

test("a table comes back with its separator, its decimal mark and its empty cells", async () => {
  const problem = new File(["Ort;p;q\na;1,5;\nb;2,5;4\n"], "orte.csv");
  const { download, outcome } = await run("solve", {
    problem,
    rowSums: "1,5; 7",
    colSums: "4; 4,5",
  });
  expect(await download("orte-balanced.csv")).toBe("Ort;p;q\na;1,5;\nb;2,5;4,5\n");
  expect(linesOf(outcome.table, "change")[1]).toEqual(["0%", "+12,5%", "+7,7%"]);
});

test("a clicked cell keeps its exact value, and the file that fixes it repeats the run", async () => {
  const inputs = { problem: '[["1/3",1],[1,1]]', rowSums: "3", colSums: "3" };
  const { outcome, download } = await run("solve", inputs, {}, { held: [[0, 0]] });
  expect(entries(outcome)).toEqual(["1/3", "8/3", "8/3", "1/3"]);
  expect(linesOf(outcome.table, "change")[0][0]).toBe("fixed");
  expect(outcome.command).toContain("--fix fixed-cells.mtx");
  const again = await run("solve", { ...inputs, fix: await download("fixed-cells.mtx") });
  expect(entries(again.outcome)).toEqual(entries(outcome));
});

test("a cost cannot be clicked to fix an amount", async () => {
  const { failure } = await run(
    "solve",
    { problem: "[[1]]" },
    { goal: "costs" },
    { held: [[0, 0]] },
  );
  expect(failure).toMatchObject({ isBug: false, message: { text: expect.stringMatching(/cost/) } });
});

test("a run answers open questions as the preview does, and warns where no totals are given", async () => {
  const open = { unanswered: ["totals", "goal"] };
  const totalled = await run(
    "solve",
    { problem: ",p,q,Total\na,1,2,3\nb,3,4,7\nTotal,4,6,10\n" },
    {},
    open,
  );
  expect(totalled.outcome.command).toBe("matchpoint solve pasted-table --totals --relative");
  expect(totalled.outcome.cautions).toEqual([]);
  const bare = await run("solve", { problem: "10,20\n30,40\n" }, {}, open);
  expect(bare.outcome.cautions.map(textOf).join()).toContain("no totals were given");
});

test("notes and refusals name the input that they are about", async () => {
  const [problem, solution] = ["1,0\n0,1\n", "1,0,0\n"].map((text) => new File([text], "a.csv"));
  const { notes, failure } = await run("audit", { problem, solution });
  expect(notes[0]).toMatchObject({
    role: "problem",
    file: "a.csv",
    text: expect.stringMatching(/^read as a table/),
  });
  expect(failure.message).toMatchObject({ role: "solution", file: "a.csv" });
  expect((await run("solve", { problem, colSums: "1,2,3" })).failure.message.role).toBe("colSums");
});

test("costs are spread by entropy on request, and shown as they were given", async () => {
  const inputs = { problem: "[[0,2],[2,0]]" };
  const { outcome } = await run("solve", inputs, { goal: "costs", gamma: "2", sinkhorn: true });
  expect(linesOf(outcome.table)[0]).toEqual(["0.7311", "0.2689", "1.0000"]);
  expect(linesOf(outcome.table, "before")[0].slice(0, 2)).toEqual(["at 0", "at 2"]);
  expect(outcome.command).toContain("--entropy --cost 2");
  const plain = await run("solve", inputs, { sinkhorn: true });
  expect(plain.outcome.command).not.toContain("--entropy");
});
