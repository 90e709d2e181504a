import { expect, it } from "vitest";
import { read, source } from "../../support.js";

const lines = (text) => text.replaceAll("¶", "\n");
const size = ({ problem }) => `${problem.left.count}×${problem.right.count}`;
const ids = "Mill,Oats,Rye¶12,40,9¶27,13,60¶45,22,31";

it.each([
  ["ids in order", ids, "3×2", "3×3"],
  ["a heading unlike the others", "mill,Oats,Rye¶27,40,9¶12,13,60", "2×2", "2×3"],
  ["ids of their own length", "Mill,Oats,Rye¶812,40,9¶127,13,60¶445,22,31", "3×2", "3×3"],
  ["whole numbers beside decimals", "Mill,Oats¶8,0.5¶3,0.1¶5,0.2¶4,0.7", "4×1", "4×2"],
  ["a header of ids", "Mill,12,27,45¶Oats,40,9,17¶Rye,13,60,2", "2×3", "3×3"],
  ["ids after pandas' index", ",mill,Oats,Rye¶0,27,40,9¶1,12,13,60", "2×2", "2×3"],
  ["one year", "Mill,2023¶Oats,40¶Rye,13", "2×1", "3×1"],
])("asks about %s, and each cure gives the table that it names", async (_, text, ...sizes) => {
  const file = source(lines(text));
  const { message, cures } = await read(file).catch((error) => error);
  expect(message).toContain(`for a table of ${sizes.join(" or of ")}`);
  const cured = cures.map(({ range, ...flags }) => read({ ...file, part: range }, flags));
  expect((await Promise.all(cured)).map(size)).toEqual(sizes);
});

it.each([
  [{ colSums: "70,80" }, "3×2"],
  [{ colSums: "5,70,80" }, "3×3"],
  [{ colSums: source("Rye,80\nOats,70\n") }, "3×2"],
  [{ rowSums: "10,20,30", colSums: "30" }, "3×2"],
])("lets the sums choose between two layouts (%#)", async (flags, wanted) =>
  expect(size(await read(lines(ids), flags))).toBe(wanted),
);

it.each([{ rowSums: "10,20,30" }, { rowSums: "5", colSums: "5" }, { colSums: "free" }])(
  "still asks under %j, which tell nothing",
  (flags) => expect(read(lines(ids), flags)).rejects.toThrow("--labels or --no-labels"),
);

it.each([
  ["numbers in no order", "Oats,Rye,Corn¶27,40,9¶12,13,60¶45,22,31", "3×3"],
  ["columns that all rise", "a,b,c¶1,2,3¶4,5,6¶7,8,9", "3×3"],
  ["a column that ends in its sum", "Oats,Rye¶12,40¶27,13¶39,53", "3×2"],
  ["a chance order after pandas' index", ",Oats,Rye¶0,12,40¶1,27,13¶2,45,22", "3×2"],
  ["named ids after pandas' index", ",mill_id,Oats,Rye¶0,27,40,9¶1,12,13,60", "2×2"],
  ["fiscal years across", "Mill,1999/00,2000/01¶Oats,40,9", "1×2"],
  ["fiscal years down", "Season,Oats¶2022/2023,40¶2023/2024,9", "2×1"],
  ["a Markdown header of years", "| | 2022 | 2023 |¶|---|---|---|¶| Oats | 4 | 9 |", "1×2"],
  ["years under a title with a comma", "Oats, by mill¶¶,2022,2023¶a,4,9¶b,1,3", "2×2"],
])("reads %s unasked", async (_, text, wanted) =>
  expect(size(await read(lines(text)))).toBe(wanted),
);

it("reads 2021/22 as a fraction where a number belongs", async () =>
  expect((await read(lines(",p,q¶a,2021/22,1/2¶b,3,4"))).target[0]).toBe("2021/22"));

it.each(["% of sacks", "# of sacks", "// sacks"])(
  "takes %s for the header's corner",
  async (corner) => {
    const text = lines(`# made today, by me, at home¶${corner},Oats,Rye¶a,1,2¶b,3,4`);
    const { right, margins } = await read(text, { colSums: source("Rye,6\nOats,4\n") });
    expect([right, margins.right]).toEqual([
      ["Oats", "Rye"],
      [4, 6],
    ]);
  },
);

it.each([
  ["# made today, by me, at home¶a,1,2¶b,3,4", 2],
  ["#old,x,y¶new,p,q¶a,1,2¶b,3,4", ["p", "q"]],
  ["#old,x,y¶,2022,2023¶a,1,2¶b,3,4", ["2022", "2023"]],
])("takes no comment for a header in %s", async (text, right) =>
  expect((await read(lines(text))).right).toEqual(right),
);

it.each([" $-   ", "$ -", "-   €", "£–"])("reads the accountant's %j as 0", async (zero) =>
  expect((await read(lines(`,p,q¶a,${zero},2¶b,-,4`))).matrix).toEqual([
    [0, 2],
    [null, 4],
  ]),
);

it.each([" ", ",", "\t"])("reads R's escaped quotes between %j", async (delimiter) => {
  const rows = [
    ['"p"', '"q"'],
    ['"the \\"old\\" mill"', 1, 2],
    ['"12\\""', 3, 4],
  ];
  const { left } = await read(rows.map((row) => row.join(delimiter)).join("\n"));
  expect(left).toEqual(['the "old" mill', '12"']);
});

it("keeps a backslash that ends a quoted cell", async () =>
  expect((await read(',p\n"C:\\",1\n"b",2\n')).left).toEqual(["C:\\", "b"]));

it("reads R's short header over row numbers and names", async () =>
  expect(await read('"mill" "Oats"\n"1" "a" 5\n"2" "b" 7\n', { long: false })).toMatchObject({
    left: ["1 | a", "2 | b"],
    right: ["Oats"],
  }));
