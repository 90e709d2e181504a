import { expect, it } from "vitest";
import { read, source } from "./support.js";

const mtx = (kind, body) =>
  source(`%%MatrixMarket matrix ${kind}\n${body.replaceAll("|", "\n")}\n`, "m.mtx");
const general = (body) => mtx("coordinate real general", body);

it.each([
  [
    "coordinate real general",
    "2 2 2|2 1 0|1 2 1.5",
    [
      [null, 1.5],
      [0, null],
    ],
  ],
  [
    "coordinate integer symmetric",
    "2 2 2|1 1 5|2 1 -7",
    [
      [5, -7],
      [-7, null],
    ],
  ],
  [
    "coordinate real hermitian",
    "2 2 1|2 1 3",
    [
      [null, 3],
      [3, null],
    ],
  ],
  [
    "coordinate real skew-symmetric",
    "2 2 1|2 1 +3e-1",
    [
      [null, -0.3],
      [0.3, null],
    ],
  ],
  [
    "coordinate pattern symmetric",
    "2 2 1|2 1",
    [
      [null, 0],
      [0, null],
    ],
  ],
  [
    "array real general",
    "2 3|1|2|3|4|5|6",
    [
      [1, 3, 5],
      [2, 4, 6],
    ],
  ],
  [
    "array real symmetric",
    "2 2|1|2|3",
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [
    "array real skew-symmetric",
    "2 2|-4",
    [
      [0, 4],
      [-4, 0],
    ],
  ],
  ["array real general", "1 4|1.0D+00|-2.5d-1|12.|0.5-101", [[1, -0.25, 12, 5e-102]]],
  ["coordinate real general", "0 0 0", []],
])("reads %s: %s", async (kind, body, matrix) => {
  expect((await read(mtx(kind, body))).matrix).toEqual(matrix);
});

it("numbers edges by row, and sums duplicates exactly", async () => {
  const { edges, target, notes } = await read(general("2 2 4|2 1 0.1|1 2 7|2 1 0.2|1 1 9"));
  expect({ edges, target }).toEqual({
    edges: [
      [0, 0],
      [0, 1],
      [1, 0],
    ],
    target: [9, 7, 0.3],
  });
  expect(notes).toBe("m.mtx: summed 1 duplicate entry");
});

it("allows indents, blank lines, comments, any case and a banner with one percent sign", async () => {
  const text =
    "  %MatrixMarket  MATRIX Coordinate Real General\r\n\r\n % c\r\n 1  1 1\r\n\r\n\t1 1  2 \r\n";
  expect((await read(source(text, "m.mtx"))).matrix).toEqual([[2]]);
});

it.each([
  [general("2 2 3|1 1 1|2 2 1"), "promises 3 entries, but the file has 2; is the file cut off?"],
  [general("2 2 1|1 1 1|2 2 1"), "promises 1 entry, but the file has 2"],
  [general("2 2 40000000|1 1 1"), "promises 40000000 entries, but the file has 1"],
  [general("2 2 1|0 1 1"), 'm.mtx: line 3: expected a row number from 1 to 2, found "0"'],
  [general("2 2 1|1 1"), "expected 3 numbers"],
  [general("2 2 1|1 1 1,5"), "line 3: expected a finite number"],
  [general("2 2 2|1 2 1|1 2 nan"), "entry (1, 2): NaN"],
  [general("2 2"), 'expected the size line "rows columns entries"'],
  [general("1000000000 1000000000 1|1 1 1"), "--limit vertices=N"],
  [mtx("array real general", "100000 100000|1"), "--limit edges=N"],
  [mtx("coordinate complex general", "1 1 1|1 1 1 0"), "the entries are complex"],
  [mtx("array real symmetric", "1 2|1"), "must be square"],
  [mtx("coordinate real skew-symmetric", "1 1 1|1 1 2"), "only zeros on its diagonal"],
  [source("%%MatrixMarket vector array real general\n2\n1\n2", "m.mtx"), "this is a vector"],
  [source("1 1 1\n1 1 1", "m.mtx"), "expected a banner"],
])("refuses bad file %#", (file, message) => expect(read(file)).rejects.toThrow(message));
