import { expect, it } from "vitest";
import { read, source } from "../../support.js";

const table = (text, flags = {}) => read(text.replaceAll("|", "\n"), flags);
const body = ",p,q|a,1,2|b,3,4";

it.each([
  ["a year under a title", `Flows,,|2021,,|${body}`],
  ["a dated line", `Year,2024,|${body}`],
  ["numbered footnotes", `${body}|Footnotes:,,|1. Seasonal goods only.,,`],
  ["a footnote whose number has a cell", `${body}||Footnotes:|1,Seasonal goods only.`],
  ["a source in two cells", `${body}|Source:,a survey,`],
  ["a line under the table", `${body}|__________|Printed today`],
  ["a column of remarks", ",p,q,Remarks|a,1,2,revised|b,3,4,"],
])("skips %s, and says so", async (_, text) => {
  const { left, right, target, notes } = await table(text);
  expect([left, right, target]).toEqual([
    ["a", "b"],
    ["p", "q"],
    [1, 2, 3, 4],
  ]);
  expect(notes).toContain("skipped");
});

it.each([
  [",p,q|Source 1,1,2|Source 2,3,4|Source 3,,", "Source 3"],
  [",p,q|Lake,1,2|Well,3,4|Source 3,,", "Source 3"],
  [",p,q|1. Farms,1,2|2. Mines,3,4|3. Mills,,", "3. Mills"],
  [",p,q||a,1,2||b,3,4||c,,", "c"],
  ["row\\column,p,q|a,1,2|b,3,4|Note: c,,", "Note: c"],
  [",p,q|111CA,,...|211,1,2|22,3,4", "111CA"],
  ["Well 1,,|Well 2,1,2|Well 3,3,4", "Well 1"],
])("keeps the row without numbers in %s", async (text, label) => {
  const { left, target } = await table(text);
  expect(left).toHaveLength(3);
  expect(left).toContain(label);
  expect(target).toEqual([1, 2, 3, 4]);
});

it.each(["p,q,r|,NA,NA|1,2,3", ",...,|...,,|1,2,3"])(
  "takes no gaps for words in %s",
  async (text) => expect((await table(text)).left).toBe(text.startsWith("p") ? 2 : 3),
);

it.each(["Printed matter", "Source Eurostat", "Other: misc"])(
  "asks whether %s is a row, and both cures work",
  async (label) => {
    const text = `${body}|${label},,`.replaceAll("|", "\n");
    await expect(read(text)).rejects.toThrow(/line 4: .* could be a note or a row.* #A1:C3/);
    expect((await read({ ...source(text), part: "A1:C3" })).left).toEqual(["a", "b"]);
    expect((await read(`${text}NA`)).left).toEqual(["a", "b", label]);
  },
);

it.each([
  [",pa|north,|south,1", {}],
  [",pa|north,|south,1", { header: true, labels: true }],
  [";pa|Source 1;|Source 2;1", {}],
  ["Flows,||,pa|north,|south,1", {}],
])("keeps the header and an empty first row of one column: %s", async (text, flags) =>
  expect(await table(text, flags)).toMatchObject({ right: ["pa"], matrix: [[null], [1]] }),
);

it("splits at tabs where every line has one, though a heading ends in a number", async () => {
  const rowSums = source("\tYear 2024\nab\t3\naa\t2\n");
  expect(await table("\tSink 1|aa\t0.5|ab\t1.5", { rowSums })).toMatchObject({
    right: ["Sink 1"],
    matrix: [[0.5], [1.5]],
    margins: { left: [2, 3] },
  });
});

it.each(["12.5 e,20.1 e", "10p,20p", "12.5 prov.,20.1 prov."])(
  "refuses a first row of %s, which is no level of the header",
  (cells) => expect(table(`Region,A,B|N,${cells}|S,5,15|E,7,8`)).rejects.toThrow("is not a number"),
);

it.each([
  [",p,q,r\na,2024-05-05,NA,NA\nb,1,2,3\nc,4,5,6\n", "line 2, column 2"],
  [",p,q,r\na,pending,,\nb,1,2,3\nc,4,5,6\n", "line 2, column 2"],
  [",p,q,r\nSource 1,1,2,3\nSource 2,4,5,6\nSource 3,pending,,\n", "line 4, column 2"],
])("takes no row with a word among gaps for a heading or a note (%#)", (text, place) =>
  expect(read(text)).rejects.toThrow(place),
);
