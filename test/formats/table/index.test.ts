import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readSolution } from "../../../src/formats/index.js";
import { limitsWith } from "../../../src/model/limits.js";
import { read, source } from "../support.js";

const labelled = {
  left: ["New York", "b"],
  right: ["p", "q"],
  matrix: [
    [1234.5, -2],
    [0.25, 7],
  ],
};
const clean = ",p,q\nNew York,1234.5,-2\nb,0.25,7\n";

describe("a labelled table", () => {
  it.each([
    ["pandas' layout", clean],
    ["a named corner", `City${clean}`],
    ["R's short header", '"p","q"\n"New York",1234.5,-2\n"b",0.25,7\n'],
    ["R's spaces", '"p" "q"\n"New York" 1234.5 -2\n"b" 0.25 7\n'],
    ["aligned columns", "               p   q\nNew York  1234.5  -2\nb           0.25   7\n"],
    ["tabs", clean.replaceAll(",", "\t")],
    ["semicolons and decimal commas", ";p;q\nNew York;1.234,5;-2\nb;0,25;7\n"],
    ["Excel's sep line", "sep=;\n;p;q\nNew York;1 234,5;-2\nb;0,25;7\n"],
    ["quoted numbers", ',p,q\n"New York","1,234.5","-2"\nb, "0.25" ,="7"\n'],
    ["quoted decimal commas", ',p,q\nNew York,"1234,5",-2\nb,"0,25",7\n'],
    [
      "a Markdown table",
      "| | p | q |\n|---|---:|---|\n| New York | 1234.5 | -2 |\n| b | 0.25 | 7 |\n",
    ],
    ["blank lines", `\n\n${clean.replaceAll("\n", "\n\n")},,\n`],
    ["comments", `# made today, by me, "x\n${clean.replace("b,", "% 1,2\nb,")}// end\n`],
    ["a title", `Flows, in tonnes\nYear,2024\n\n${clean}`],
    ["a title padded with separators", `Flows 2024,,\n,,\n${clean}`],
    ["a title between spaces", 'Flows in the year 2024\np q\n"New York" 1234.5 -2\nb 0.25 7\n'],
    ["a line of units", clean.replace("\n", "\n,kg,kg\n")],
    ["footnotes", `${clean}Source: a survey,,\n\nAll figures are rounded\n`],
    ["trailing separators", clean.replaceAll("\n", ",,\n")],
    ["an empty first column", clean.replace(/^(?=.)/gm, ",")],
    ["a spacer column", ",p,,q\nNew York,1234.5,,-2\nb,0.25,,7\n"],
    ["a # in the corner", `#${clean}`],
  ])("is the same with %s", async (_, text) => expect(await read(text)).toMatchObject(labelled));

  it("is described in one line", async () => {
    expect((await read(`Flows\n${clean}`)).notes).toBe(
      "in.csv: read as a table of 2×2 (comma-separated, decimal point, header, row labels); skipped 1 title line",
    );
  });

  it("keeps odd labels as text", async () => {
    const { left, right } = await read(
      ',__proto__,"a ""b""\nc"\n#1,1,2\nNA,3,4\n% of all,5,6\nx,7,8\n',
    );
    expect({ left, right }).toEqual({
      left: ["#1", "NA", "% of all", "x"],
      right: ["__proto__", 'a "b"\nc'],
    });
  });

  it("loses the rows and columns that flags name", async () => {
    const text =
      ",p,note,q,T001\nNew York,1234.5,new,-2,9\nb,0.25,old,7,9\ntax,1,,1,1\nsum,2,,2,2\n";
    expect(await read(text, { skipRows: "3-", skipCols: "2,T001" })).toMatchObject(labelled);
    await expect(read(text, { skipRows: "9" })).rejects.toThrow("no position from 1 to 4");
    await expect(read(",0,1\n0,.5,.5\n1,.5,.5", { skipRows: "1" })).rejects.toThrow(
      "both a label and a position",
    );
  });
});

describe("a cell", () => {
  it.each([
    ["12.5%", 0.125],
    ["5 %", 0.05],
    ["−3", -3],
    ["–3", -3],
    ["(1,200.50)", -1200.5],
    ["7-", -7],
    ["$1,200", 1200],
    ["-€3", -3],
    ["1'234'567", 1234567],
    ["1\u202f234", 1234],
    ["12,34,567", 1234567],
    ["2/3", "2/3"],
    ["-1 1/2", -1.5],
    ["1.0D+02", 100],
    ["+.5", 0.5],
    ["０．５", 0.5],
    ["", null],
    ["NA", null],
    ["#N/A", null],
    ["---", null],
    ["—", null],
    ["..", null],
    ["missing", null],
    ["⋅", null],
    ["2//3", "2/3"],
  ])("%j is %j", async (cell, value) => {
    expect((await read(`0.5\t0.5\n0.5\t0.5\n${cell}\t0.5\n`)).matrix[2]).toEqual([value, 0.5]);
  });

  it.each([
    "1.2.3",
    "1/2/2024",
    "12,34",
    "5 kg",
    "TRUE",
    "#DIV/0!",
    "#¡DIV/0!",
    "#NV",
    "#Н/Д",
    "#####",
    "--5",
    "1/0",
    "NaN",
    "inf",
    "1e999999999",
  ])("%j is refused by its place", (cell) =>
    expect(read(`0.5\t0.5\n0.5\t0.5\n${cell}\t0.5\n`)).rejects.toThrow("line 3, column 1: "),
  );

  it("is counted in a note when it is no edge", async () => {
    expect((await read("1.5,,2\nNA,3,-\n")).notes).toContain(
      "3 empty, NA or dash cells are no edge",
    );
  });
});

describe("the decimal mark", () => {
  it.each([
    ["1.234;0,5", {}, [1234, 0.5]],
    ["1,234;0.5", {}, [1234, 0.5]],
    ["1,234;0,500", {}, [1.234, 0.5]],
    ["1.234\t2", {}, [1.234, 2]],
    ["1,5 2,5", {}, [1.5, 2.5]],
    ["1.234;2", { decimal: "," }, [1234, 2]],
    ["1,234;2", { decimal: "," }, [1.234, 2]],
    ["1,5\n2,5", { decimal: "," }, [1.5, 2.5]],
    ["1:2", { delimiter: ":" }, [1, 2]],
    ["1\t\t2", { delimiter: "space" }, [1, 2]],
  ])("of %j with %j gives %j", async (text, flags, target) => {
    expect((await read(text, flags)).target).toEqual(target);
  });

  it.each(["1,234;2", "1.234;2", "1,234\t2"])("is asked for in %j", async (text) => {
    await expect(read(text)).rejects.toThrow(/could be .*--decimal/);
  });

  it("is the point between commas, and a note says what that made of 1,234", async () => {
    const { target, notes } = await read('"1,234",2');
    expect(target).toEqual([1234, 2]);
    expect(notes).toContain('"1,234" read as 1234; if 1.234, pass --decimal ,');
  });
});

it.each([
  ["1.5,2,3\n4,5\n", "line 2 has 2 cells, but line 1 has 3"],
  ["1.5,2\n4,5,6\n7,8,9\n", "line 1 has 2 cells"],
  ["a,1\nb,2,3,4\nc,5,6,7\n", "line 1 has 2 cells"],
  [`${clean}Sou`, "line 4 has 1 cell"],
  ["1.5,O.3,2\n4,5,6\n", 'line 1, column 2: "O.3" is not a number'],
  ["a,1.5,x,2\nb,4,5,6\n", 'line 1, column 3: "x" is not a number'],
  ["a,x,y,2.5\nb,4,5,6\n", 'line 1, column 2: "x" is not a number'],
  [",p,q\na,x,y\nb,1,2\n", 'line 2, column 2: "x" is not a number'],
  ["p,q\nx,1\n2,3\n4,5\n", 'line 2, column 1: "x" is not a number'],
  ["#REF!,1.5\n2,3\n", 'line 1, column 1: "#REF!" is not a number'],
  ['1,2\n"3,4\n', "line 2: a quoted cell is not closed"],
  ["p,q\n", "there are no numbers here"],
  ["# nothing\n", "there is no table here"],
])("never drops or pads a broken row: %j", (text, message) =>
  expect(read(text)).rejects.toThrow(message),
);

it("refuses more cells or bytes than the limits allow", async () => {
  const limited = (limits) => read("1.5,2\n3,4\n", { limits: limitsWith(limits) });
  await expect(limited({ edges: 3 })).rejects.toThrow(
    "4 entries, past the limit of 3; --limit edges=N",
  );
  await expect(limited({ fileBytes: 5 })).rejects.toThrow("--limit file-bytes=N");
});

it.each([
  ["Zone 1 5 6\nZone 3 7 8\n", 'the row label "Zone" is repeated'],
  [",p,q\n#a,1,2\nb,3,4\n", "line 2 starts like a comment"],
  [",p,q\na,1,2\nTotal use,1,2\ntax,5,7\n", '"Total use" was read as data; --skip-rows'],
])("warns of what is odd in %j", async (text, note) =>
  expect((await read(text)).notes).toContain(note),
);

it("asks where commas and spaces both split a table into numbers", async () => {
  const text = "100,5 200,25\n300,5 400,75\n";
  await expect(read(text)).rejects.toThrow("pass --delimiter , or --delimiter space");
  expect((await read(text, { delimiter: "space" })).target).toEqual([100.5, 200.25, 300.5, 400.75]);
  expect((await read("1,5 200\n2.5,7")).target).toEqual([1, 5200, 2.5, 7]);
});

it("reads Octave's text only where it holds one full matrix", async () => {
  const saved = (type) => `# name: A\n# type: ${type}\n# rows: 2\n1 1 0.5\n2 2 3\n`;
  expect((await read(saved("matrix"))).left).toBe(2);
  for (const text of [saved("sparse matrix"), saved("matrix").repeat(2)])
    await expect(read(text)).rejects.toThrow("just one full matrix");
});

it.each(["  a ... z\nx 1 ... 2\ny 3 ... 4\n", "  a b\nx 1 2\n.. ... ...\ny 3 4\n"])(
  "refuses the shortened printout %j",
  (text) => expect(read(text)).rejects.toThrow("leaves out part of its table"),
);

it.each(["#NV;#NV\n1,5;2\n", "formula never computed;1,5\nformula never computed;2\n"])(
  "does not take the faults of %j for labels",
  (text) => expect(read(text)).rejects.toThrow("line 1, column 1: "),
);

it.each([
  ["1,2,3", "line 1 has 2 cells, but line 151 has 3"],
  ["1", "line 151 has 1 cell, but line 1 has 2"],
  ["1,x", 'line 151, column 2: "x" is not a number'],
  ['1,"2\n3"', "line 151, column 2"],
])("refuses %j in the middle of a long table", (line, message) => {
  const half = "0.5,1\n".repeat(150);
  return expect(read(`${half}${line}\n${half}`)).rejects.toThrow(message);
});

it("keeps a column that is used only in the middle of a long table", async () => {
  const half = ",0.5,\n".repeat(150);
  expect((await read(`${half}1,2,3\n${half}`)).matrix[150]).toEqual([1, 2, 3]);
});

it("reads the manual's table as the manual says", async () => {
  const page = readFileSync("docs/input-formats.md", "utf8");
  const [table, note] = [...page.matchAll(/^```(?:csv|text)\n(.*?)\n```/gms)].map(
    ([, block]) => block,
  );
  const { left, right, notes } = await read(source(table, "use.csv"));
  expect(notes.split("\n")[0]).toBe(note);
  const layout = source(/^```json\n(.*?)\n```/ms.exec(page)[1], "use.json");
  expect(await read(source(table, "use.csv"), { layout })).toMatchObject({ left, right });
  for (const label of [left[0], right[1]]) expect(page).toContain(`\`${label}\``);
});

it.each([
  ["1.500 2\n2 1.500\n", ",", "."],
  ["1,500\t2\n2\t1,500\n", ".", ","],
])("does not make thousands of the answer %j by the problem's mark", async (text, decimal, own) => {
  const { problem } = await read("5,2\n3,4");
  const x = (flags) => readSolution(source(text), problem, { decimal, ...flags });
  await expect(x({})).rejects.toThrow("--answer-decimal");
  expect((await x({ answerDecimal: own })).x.approximate[0]).toBe(1.5);
});
