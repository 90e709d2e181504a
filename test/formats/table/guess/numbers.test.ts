import { expect, it } from "vitest";
import { read } from "../../support.js";

const table = (text, flags = {}) => read(text.replaceAll("|", "\n"), flags);

it.each([
  ["counting numbers", "1,2,3|4,5,6|7,8,9", 3, 3],
  ["a count by rows", "0,1,2|3,4,5|6,7,8|9,10,11", 4, 3],
  ["a count by columns", "0,3,6,9|1,4,7,10|2,5,8,11", 3, 4],
  ["whole numbers beside decimals", "3,.5|1,.25|7,.5", 3, 2],
  ["dashes between spaces", "1.5 2|--- ---|3 4", 3, 2],
  ["a permutation", "0,1|1,0", 2, 2],
  ["a stochastic matrix", "0,1|0.5,0.5", 2, 2],
  ["costs |i − j|", "0,1,2|1,0,1|2,1,0", 3, 3],
  ["a wide table of counts", "10,20,30|40,50,60", 2, 3],
  ["a missing corner", ",0,0|0,0,0|0,0,0", 3, 3],
  ["an empty diagonal", ",5,3|2,,4|7,1,", 3, 3],
  ["a commented-out row", "1.5,2|#3,4|5,6", 2, 2],
  ["labels without a header", "a,10,20|b,30,40", ["a", "b"], 2],
  ["a header without labels", "p,q|1,2|3,4", 2, ["p", "q"]],
  ["pandas without its index", "0,1,2|.5,.2,.3|.1,.1,.8|.3,.3,.4", 3, ["0", "1", "2"]],
  ["pandas' integers without its index", "0,1,2|5,2,3|1,1,8|3,3,4", 3, ["0", "1", "2"]],
  ["pandas with its index", ",0,1|0,5,6|1,7,8", ["0", "1"], ["0", "1"]],
  ["pandas' index of floats", ",0.0,1.0|0.0,5,6|1.0,7,8", ["0.0", "1.0"], ["0.0", "1.0"]],
  ["an index in full-width digits", ",０,１|０,5,6|１,7,8", ["０", "１"], ["０", "１"]],
  ["pandas' index under names", ",p,q|0,5,6|1,7,8", ["0", "1"], ["p", "q"]],
  ["pandas as it prints", "   0  1|0  5  6|1  7  8", ["0", "1"], ["0", "1"]],
  ["R's row numbers", '"V1" "V2"|"1" 5 6|"2" 7 8', ["1", "2"], ["V1", "V2"]],
  ["years across", "region,2019,2020|a,5,6|b,7,8", ["a", "b"], ["2019", "2020"]],
  ["years and a total", "region,2019,2020,Total|a,5,6,11", ["a"], ["2019", "2020", "Total"]],
  ["years down", "Jahr,p,q|2019,5,6|2020,7,8", ["2019", "2020"], ["p", "q"]],
  ["zone codes", "zone,205,101|205,5,6|101,7,8", ["205", "101"], ["205", "101"]],
  ["zone codes under a title", "Trips|,205,101|205,5,6|101,7,8", ["205", "101"], ["205", "101"]],
  ["codes with leading zeros", "01,07|5,6|7,8", 2, ["01", "07"]],
  ["codes among names", ",111CA,211,212|Farms,1,2,3", ["Farms"], ["111CA", "211", "212"]],
])("finds the sides of %s", async (_, text, left, right) => {
  expect(await table(text)).toMatchObject({ left, right });
});

it("says what it made of numbers that might be a header", async () => {
  expect((await table("2019,2020|5,6")).notes).toContain(
    "read as a header; if data, pass --no-header",
  );
  expect((await table("0,101,205|101,5,6|205,7,8")).notes).toContain("pass --header --labels");
  expect((await table("1,2,3|9,5,6|7,8,9")).notes).toContain(
    "read as data; if a header, pass --header",
  );
});

it.each([
  ["0,1,2|.5,.2,.3|.1,.1,.8", { header: true }, [2, 3], [3, 3]],
  ["101,205,307|.5,.2,.3|.1,.1,.8|.3,.3,.4", { header: true }, [3, 3], [4, 3]],
  [",1,2|1,,3|2,3,", { header: true, labels: true }, [2, 2], [3, 3]],
  [",0.0,0.5|0.0,1,4|0.5,1,1", { header: true, labels: true }, [2, 2], [3, 3]],
  [",-1,1|-2,,4|2,1,1", { header: true, labels: true }, [2, 2], [3, 3]],
  [";0,5;0,25|1;1;4|0;1;1", { header: true, labels: true }, [2, 2], [3, 3]],
  [",5,3|2,1,4|7,1,1", { header: true, labels: true }, [2, 2], [3, 3]],
])("asks about %s, and then obeys either answer", async (text, flags, withFlags, withOpposite) => {
  await expect(table(text)).rejects.toThrow(/or data; pass --header (--labels )?or --no-header/);
  const shape = async (options) => {
    const { left, right } = (await table(text, options)).problem;
    return [left.count, right.count];
  };
  expect(await shape(flags)).toEqual(withFlags);
  expect(await shape(Object.fromEntries(Object.keys(flags).map((key) => [key, false])))).toEqual(
    withOpposite,
  );
});

it.each([
  ["site,0.1,0.2,0.3|a,5,6,7", "if a header, pass --header"],
  ["site,10,5|a,5,6|b,7,8", "if a header, pass --header"],
  ["0.0,0.5,1.0|.5,.2,.3|.1,.1,.8|.3,.3,.4", "if a header, pass --header"],
  ["x,p,q|0.5,5,6|1.5,7,8", "if labels, pass --labels"],
  [",0.7,0.2|0.3,1,|0.1,2,3", "pass --header --labels"],
  ["k,,p,q|a,1,5,6|b,2,7,8", "the first column has no label"],
  [",sum,sum|b,1,2|a,5.5,6", 'the column label "sum" is repeated'],
])("doubts aloud that the rim of %s is data", async (text, note) =>
  expect((await table(text)).notes).toContain(note),
);
