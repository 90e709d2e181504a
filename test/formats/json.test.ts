import fc from "fast-check";
import { expect, it } from "vitest";
import { readCertificate } from "../../src/formats/index.js";
import { parseJson } from "../../src/formats/json.js";
import { isList, isObject, mapList, WrittenNumber } from "../../src/model/document-values.js";
import { defaultLimits } from "../../src/model/limits.js";
import { seeded } from "../model/support.js";
import { read, source } from "./support.js";

const json = (text) => source(text, "p.json");

function plain(value) {
  if (value instanceof WrittenNumber) return Number(value.text);
  if (isList(value)) return mapList(value, plain);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

it("parses what JSON.parse does, in short lists and long", () => {
  const long = (value, length) => Array.from({ length }, (_, index) => (index % 2 ? value : index));
  const agrees = fc.property(fc.jsonValue({ maxDepth: 2 }), fc.nat(300), (value, length) => {
    const text = JSON.stringify([...long(value, length), long(0, length)], null, length % 2);
    expect(JSON.stringify(plain(parseJson(text, defaultLimits)))).toBe(
      JSON.stringify(JSON.parse(text)),
    );
  });
  fc.assert(agrees, seeded(60));
});

it("keeps numbers exactly as written", async () => {
  const { target } = await read(
    json("[[0.1, 0.10000000000000000001, 9007199254740993, 1e400, 1E-400]]"),
  );
  expect(target).toEqual([0.1, "0.10000000000000000001", "9007199254740993", "1e400", "1e-400"]);
});

it("takes a byte-order mark and UTF-16", async () => {
  expect((await read(json(Buffer.from('\ufeff{"matrix":[[2]]}', "utf16le")))).target).toEqual([2]);
});

it("takes an index in any spelling of a whole number", async () => {
  const { edges } = await read(json('{"left":2e0,"right":20,"edges":[[1.0,1.9e1]]}'));
  expect(edges).toEqual([[1, 19]]);
});

it.each([
  [
    '{"matrix": [[1]],\n "matrix": [[2]]}',
    'p.json: line 2, column 2: the key "matrix" is repeated',
  ],
  ['{"matrix": [[1]], "__proto__": {}}', 'unknown key "__proto__"'],
  ['{"left":2,"right":2,"edges":[[1.00000000000000000001,0]]}', "edges[0][0]"],
  ['{"left":2,"right":2,"edges":[[1e-400,0]]}', "edges[0][0]"],
  ['{"left":[1234567890123456789],"matrix":[[1]]}', "left[0]: expected a label"],
  ["[[1,\n2", 'line 2, column 2: expected "," or "]", found the end of the file; is it cut off?'],
  ['[["1/2', "is the file cut off?"],
  ["[[1,]]", "no comma before"],
  ["[[1]] // one", "a comment"],
  ["[[1]][[2]]", "expected the end of the file"],
  ["[[01]]", "column 4"],
  ["[[1, NaN]]", "matrix[0][1]: NaN is not a finite number"],
  ["[[-Infinity]]", "matrix[0][0]: -Infinity"],
  ["[[1e999999999]]", "--limit exponent=N"],
  ['{"left": 1e12, "right": 1, "edges": []}', "--limit vertices=N"],
])("refuses %s", (text, message) => expect(read(json(text))).rejects.toThrow(message));

it("refuses 100,000 nested brackets", async () => {
  await expect(read(json("[".repeat(1e5)))).rejects.toThrow(/column 33.*--limit nesting=N/);
});

it("recognises a problem and a certificate given in the wrong order", async () => {
  await expect(read(json('{"claim":"infeasible"}'))).rejects.toThrow("give the problem first");
  for (const problem of [json('{"matrix":[[1]]}'), json("[[1]]"), source("1,2")]) {
    await expect(readCertificate(problem)).rejects.toThrow("give the problem first");
  }
});
