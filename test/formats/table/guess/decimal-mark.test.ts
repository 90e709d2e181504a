import { describe, expect, it } from "vitest";
import { answerRows } from "../../answer/support.js";
import { read, source } from "../../support.js";

const withCommas = ";A;B\nN;1.000,5;2,5\nS;3,5;1.200,0\n";

describe.each([{}, { decimal: "," }])("beside decimal commas, under %j", (flags) => {
  const tabbed = source("1.275\t2\n3\t4\n");

  it.each(["weights", "lower", "upper", "fix"])("1.275 in --%s needs a flag", async (name) => {
    const given = { ...flags, [name]: tabbed };
    await expect(read(withCommas, given)).rejects.toThrow(
      '"1.275" could be 1.275 or 1275; pass --other-decimal . for the first',
    );
    const first = async (otherDecimal) =>
      (await read(withCommas, { ...given, otherDecimal }))[name === "fix" ? "upper" : name][0];
    expect([await first("."), await first(",")]).toEqual([1.275, 1275]);
  });

  it.each(["1.275,2\n3,4\n", "1.275\t2.5\n3\t4\n"])("%j needs none", async (text) =>
    expect((await read(withCommas, { ...flags, upper: source(text) })).upper[0]).toBe(1.275),
  );
});

it.each([
  ["1.500\n2.250\n", {}],
  ["Region,Sum\nN,1.500\nS,2.250\n", {}],
  ["Region,Sum\nN,1.500\nS,2.250\n", { decimal: "," }],
])("the sums %j under %j need a flag where they fit both ways", async (text, flags) => {
  const given = { ...flags, rowSums: source(text), colSums: "free" };
  await expect(read(withCommas, given)).rejects.toThrow("pass --other-decimal .");
  const sums = async (otherDecimal) =>
    (await read(withCommas, { ...given, otherDecimal })).margins.left;
  expect(await sums(".")).toEqual([1.5, 2.25]);
  expect(await sums(",")).toEqual([1500, 2250]);
});

it("lets --decimal settle a file of its own kind, and a column of sums", async () => {
  const { upper, margins } = await read(withCommas, {
    decimal: ",",
    upper: source("1.275;2\n3;4\n"),
    rowSums: source("1.500\n2.250\n"),
    colSums: source("1.875\n1.875\n"),
  });
  expect([upper[0], margins.left]).toEqual([1275, [1500, 2250]]);
});

it("lets a file that shows its mark overrule --other-decimal", async () => {
  const flags = { otherDecimal: ".", upper: source("1,275;2,5\n3;4\n") };
  expect((await read(withCommas, flags)).upper[0]).toBe(1.275);
});

describe("an answer's commas under --decimal ,", () => {
  const flags = { decimal: "," };

  it("separate cells where a line starts with a label", async () => {
    const problem = { left: ["Note 1"], right: ["1"], matrix: [[1]] };
    expect(await answerRows(problem, ",1\nNote 1,1.000\n", flags)).toEqual([[1]]);
  });

  it("are what the problem's shape calls for", async () => {
    expect(await answerRows("[[1,1],[1,1]]", "1,0\n0,1\n", flags)).toEqual([
      [1, 0],
      [0, 1],
    ]);
    expect(await answerRows("[[1,1]]", "x\n0,25\n0,75\n", flags)).toEqual([[0.25, 0.75]]);
  });

  it("need a flag where both fit", async () => {
    const rows = (more) => answerRows("[[1,null],[null,1]]", "1,0\n0,1\n", { ...flags, ...more });
    await expect(rows({})).rejects.toThrow("pass --answer-decimal . for the first");
    expect((await rows({ answerDecimal: "." }))[1]).toEqual([0, 1]);
    expect((await rows({ answerDecimal: "," }))[1]).toEqual([0, 0.1]);
  });
});

it("reads a number with hundreds of thousands marks", async () => {
  const { problem } = await read(`1${",000".repeat(150)}.5;2.5`);
  const [coefficient, unit] = [problem.target.coefficient[0], problem.target.unit[0]];
  const { num, den } = problem.target.units[unit];
  expect(2n * coefficient * num).toBe((2n * 10n ** 450n + 1n) * den);
});

it("does not split a table of two columns at the spaces in its labels", async () =>
  expect(await read("Region,Week 1\nPlant 1,5\nPlant 2,7\n")).toMatchObject({
    left: ["Plant 1", "Plant 2"],
    right: ["Week 1"],
    matrix: [[5], [7]],
  }));

it("does not choose between bars and commas that fit alike", async () => {
  await expect(read("a|1,5\nb|2,5\n")).rejects.toThrow("--delimiter '|'");
  expect((await read("a|1,5\nb|2,5\n", { delimiter: "|" })).target).toEqual([1.5, 2.5]);
});

it.each(["NA|NA|3,0\n", "372 2641 0,283\n", "1 2,5\n3 4,5\n"])("asks what separates %j", (text) =>
  expect(read(text)).rejects.toThrow("could be split at its commas"),
);

it("keeps the commas of a narrow table whose first row is empty", async () =>
  expect((await read(",Week 1\nPlant 1,\nPlant 2,7\n")).matrix).toEqual([[null], [7]]));

describe("beside a problem, commas and spaces that both give its shape", () => {
  const square = "[[1,1],[1,1]]";

  it.each([
    ["0,5 100\n1,5 200\n", [0, 5100], [0.5, 100]],
    ["0,25 3/4\n0,75 1/4\n", [0, 25.75], [0.25, 0.75]],
  ])("need a flag in the answer %j", async (text, byCommas, bySpaces) => {
    await expect(answerRows(square, text)).rejects.toThrow("pass --answer-decimal . for the first");
    expect((await answerRows(square, text, { answerDecimal: "." }))[0]).toEqual(byCommas);
    expect((await answerRows(square, text, { answerDecimal: "," }))[0]).toEqual(bySpaces);
  });

  it.each([
    ["upper", "1,5 100\n1,5 200\n", ({ upper }) => upper],
    ["rowSums", "1,5 100\n", ({ margins }) => margins.left],
  ])("need a flag in %s", async (name, text, valuesOf) => {
    const flags = { [name]: source(text), colSums: "free" };
    await expect(read(square, flags)).rejects.toThrow("pass --other-decimal . for the first");
    const first = async (otherDecimal) =>
      valuesOf(await read(square, { ...flags, otherDecimal })).slice(0, 2);
    expect([await first("."), await first(",")]).toEqual([
      [1, 5100],
      [1.5, 100],
    ]);
  });

  it.each([
    ["1, 2\n3, 4\n", [1, 2]],
    ["0,5 0,5\n0,5 0,5\n", [0.5, 0.5]],
    ["1,5 100\n2,7\n", [1, 5100]],
  ])("need none in %j, where one does", async (text, row) =>
    expect((await answerRows(square, text))[0]).toEqual(row),
  );
});
