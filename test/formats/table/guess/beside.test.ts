import { expect, it } from "vitest";
import { answerRows } from "../../answer/support.js";
import { read, source } from "../../support.js";

const lines = (text) => text.replaceAll("¶", "\n");
const sums = async (table, text) =>
  (await read(lines(table), { rowSums: source(lines(text)) })).margins.left;
const [plain, ofR] = [",p,q¶Ash,1,2¶Elm,3,4", '"","tree","p","q"¶"1","Ash",1,2¶"2","Elm",3,4'];

it.each([
  [plain, "tree,sum,Remarks¶Elm,20,checked¶Ash,10,"],
  [plain, "sum,tree¶20,Elm¶10,Ash"],
  [plain, "20,Elm¶10,Ash"],
  [plain, "20,ELM¶10,ASH"],
  [plain, ",sum,tree¶0,20,Elm¶1,10,Ash"],
  [plain, "sum,Remarks¶10,checked¶20,checked"],
  [ofR, '"","tree","n"¶"1","Elm",20¶"2","Ash",10'],
  [ofR, '"","tree","n"¶"1","elm",20¶"2","ash",10'],
  [ofR, '"","n"¶"2",20¶"1",10'],
  [",id,p,q¶0,41,1,2¶1,57,3,4", ",tree,n¶0,57,20¶1,41,10"],
  [",p,q¶08:00:00,1,2¶09:00:00,3,4", "09:00,20¶08:00,10"],
])("matches to %s the sums %s", async (table, text) =>
  expect(await sums(table, text)).toEqual([10, 20]),
);

it.each([
  [plain, "sum,tree¶20,Elm¶10,Asch"],
  [ofR, '"","tree","n"¶"1","Elm",20¶"2","Asch",10'],
])("never falls back on position where a label is misspelt (%#)", (table, text) =>
  expect(sums(table, text)).rejects.toThrow("the problem has no row"),
);

const costs = {
  left: ["Ann", "Bob"],
  right: ["Till", "Door"],
  costs: [
    [1, 2],
    [3, 4],
  ],
};

it.each([
  "Rota for May,¶,¶who,what¶Ann,Door¶Bob,Till",
  "Rota for May¶Ann,Door¶Bob,Till¶¶Source: the office",
  "who,what,Remarks¶Ann,Door,agreed¶Bob,Till,",
  "what,who¶Door,Ann¶Till,Bob",
  "who,,what¶Ann,,Door¶Bob,,Till",
  ",who,what¶0,Ann,Door¶1,Bob,Till",
  "what,who,share,Remarks¶Door,Ann,1,agreed¶Till,Bob,1,agreed",
  "share,who,what¶1,Ann,Door¶1,Bob,Till",
])("finds the pairs in %s", async (text) =>
  expect(await answerRows(costs, lines(text))).toEqual([
    [0, 1],
    [1, 0],
  ]),
);

it.each([
  ["who,what,chosen¶Ann,Door,yes¶Bob,Till,no", "is not a number"],
  ["what,who¶Door,Ann¶Till,Bbo", 'no row "Bbo"'],
  ["who,what¶Ann,Door¶Bob,", 'no column ""'],
])("refuses the pairs %s", (text, message) =>
  expect(answerRows(costs, lines(text))).rejects.toThrow(message),
);
