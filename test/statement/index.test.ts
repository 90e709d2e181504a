import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCertificate, readSolution } from "../../src/formats/index.js";
import { readProblem } from "../../src/statement/index.js";
import { InputError } from "../../src/model/errors.js";
import { printable } from "../../src/model/labels.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { entries, seeded } from "../model/support.js";
import { fixture, source } from "../formats/support.js";

const problem = problemFromDocument({
  left: ["a", "b"],
  right: ["p", "q", "r"],
  matrix: [
    [0, 0, 0],
    [0, null, 0],
  ],
});
const solution = (text, options = {}) => readSolution(source(text, "x"), problem, options);

describe("a solution file", () => {
  it.each([
    ["a bare table whose first row counts", "0,1,2\n3,0,4\n"],
    ["labels in another order", ",r,p,q\nb,4,3,\na,2,0,1\n"],
    ["a header alone", "r,q,p\n2,1,0\n4,NA,3\n"],
    ["pandas' numbering", ",0,1,2\n0,0,1,2\n1,3,0,4\n"],
    ["pandas' header alone", "0,1,2\n0,1,2\n3,0,4\n"],
    ["dashes for zeros", "-;1;2\n3;-;4,0\n"],
    ["one number an edge", "0\n1\n2\n3\n4\n"],
    [
      "coordinates",
      "%%MatrixMarket matrix coordinate real general\n2 3 4\n2 3 4\n1 2 1\n2 1 3\n1 3 2\n",
    ],
    ["JSON", "[[0,1,2],[3,null,4]]"],
  ])("may have %s", async (_, text) => {
    const { x, offEdge, nonFinite } = await solution(text, {
      header: true,
      delimiter: ";",
      decimal: ",",
    });
    expect([entries(x), offEdge, nonFinite.count]).toEqual([["0", "1", "2", "3", "4"], [], 0]);
  });

  it("may have labels as R rewrites them, if no two become one", async () => {
    const named = (right) => problemFromDocument({ right, matrix: [[0, 0]] });
    const file = source("X2019,East.Side\n1,2\n");
    expect(entries((await readSolution(file, named(["East Side", "2019"]))).x)).toEqual(["2", "1"]);
    const clash = readSolution(source("A.B,a.b\n1,2\n"), named(["a b", "a-b"]));
    await expect(clash).rejects.toThrow('no column "A.B"');
  });

  it("may keep its totals under --totals", async () => {
    const { x } = await solution(",p,q,r,Sum\na,0,1,2,3\nb,3,0,4,7\nSum,3,1,6,10\n", {
      totals: true,
    });
    expect(entries(x)).toEqual(["0", "1", "2", "3", "4"]);
  });

  it.each([
    ["nan,1,2\n3,0,inf\n", ["NaN", "Infinity"]],
    [",p,q,r\na,,1,2\nb,3,,4\n", ["empty"]],
    ["0,1,\n3,0,\n", ["empty", "empty"]],
    [",,\n3,0,4\n", ["empty", "empty", "empty"]],
    [",,\n,,\n", ["empty", "empty", "empty", "empty", "empty"]],
    [",p,q,r\na,,,\nb,,,\n", ["empty", "empty", "empty", "empty", "empty"]],
    ["[[NaN,1,2],[3,0,-Infinity]]", ["NaN", "-Infinity"]],
  ])("has its non-finite entries recorded: %j", async (text, found) => {
    expect((await solution(text)).nonFinite.first.map((cell) => cell.text)).toEqual(found);
  });

  it.each([
    [".1,.2\n.3,.4\n.5,.6\n", "x: the solution is 3×2, but the problem is 2×3; is it transposed?"],
    [".1,.2,.3,.4\n.1,.2,.3,.4\n.1,.2,.3,.4\n", "the solution is 3×4"],
    [",p,q,s\na,0,1,2\nb,3,0,4\n", 'the problem has no column "s"'],
  ])("is refused: %j", (text, message) => expect(solution(text)).rejects.toThrow(message));

  it("is not transposed silently, even by label", async () => {
    const square = problemFromDocument({ left: ["a"], right: ["p"], matrix: [[0]] });
    await expect(readSolution(source(",a\np,1\n"), square)).rejects.toThrow("transpose it");
  });
});

describe("mutated bytes", () => {
  const table = '# c\nTitle\n;p;"q ""x""";r\na;1.234,5;5%;-\nb;1/3;;(2)\n\nSource: us\n';
  const samples = [
    source(
      '{"left":["a","b"],"right":3,"edges":[[0,1],[1,2]],"target":[1e-3,"1/3"],"margins":{"left":[1,2]}}',
      "a.json",
    ),
    source(
      '{"claim":"bounded","x":[[0,"1/2"]],"rho":{"left":[1.5],"right":["-2"]},"radius":"1e-9"}',
      "a.json",
    ),
    source("[[0.5,NaN,1],[1,null,-Infinity]]", "a.json"),
    source(
      "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 3\n2 1 1.0D+00\n3 1 -2\n3 1 .5\n",
      "a.mtx",
    ),
    source("%%MatrixMarket matrix array integer general\n2 3\n1\n2\n3\n4\n5\n6\n", "a.mtx"),
    source(table),
    source(",0,1,2\n0,0.5,1,2\n1,3,NA,4\n"),
    source('"p" "q" "r"\n"a" 1 2 3\n"b" 4 5 6\n'),
    source(Buffer.from("\ufeff1\t2\r\n", "utf16le")),
    source(gzipSync(table)),
    fixture("f8.npy"),
    fixture("i8.npy"),
    fixture("flows.xlsx"),
  ];
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    fc
      .constantFrom(...',;\t "\n#%-./0919e[]{}:', "", "1e999", "99999", "nan", "\n\n", "\x1b")
      .map(Buffer.from),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(6), piece), {
    minLength: 1,
    maxLength: 4,
  });
  const flags = fc.record(
    {
      header: fc.boolean(),
      labels: fc.boolean(),
      totals: fc.boolean(),
      fill: fc.boolean(),
      cost: fc.constant("2"),
    },
    { requiredKeys: [] },
  );

  it.each(samples.map((sample, index) => [index, sample]))(
    "of sample %i end in a result or a printable InputError",
    async (_, { name, bytes }) => {
      const survives = fc.asyncProperty(edits, flags, async (changes, options) => {
        const edit = (old, [at, cut, added]) =>
          Buffer.concat([
            old.subarray(0, at % (old.length + 1)),
            added,
            old.subarray((at % (old.length + 1)) + cut),
          ]);
        const file = source(changes.reduce(edit, bytes), name);
        const outcomes = await Promise.allSettled([
          readProblem(file, options),
          readProblem(source("1.5,2,3\n4,5,6"), { rowSums: file }),
          readSolution(file, problem, options),
          readCertificate(file),
        ]);
        for (const { reason } of outcomes.filter(({ status }) => status === "rejected")) {
          if (!(reason instanceof InputError)) throw reason;
          expect(reason.message).toBe(printable(reason.message));
        }
      });
      // MUTATIONS=3000 makes a longer campaign.
      const runs = Number(process.env.MUTATIONS ?? 40);
      await fc.assert(survives, seeded(bytes.length > 999 ? runs / 10 : runs));
    },
  );
});

it("refuses a solution whose numbering could be positions or shuffled labels", async () => {
  const problem = await readProblem(source(",p,q\n1,5,6\n0,7,8\n"));
  const x = async (text) => [...(await readSolution(source(text), problem)).x.approximate];
  await expect(x(",0,1\n0,1,2\n1,3,4\n")).rejects.toThrow("could be positions");
  expect(await x(",p,q\n0,1,2\n1,3,4\n")).toEqual([3, 4, 1, 2]);
  expect(await x("1,2\n3,4\n")).toEqual([1, 2, 3, 4]);
});

it("does not lay a labelled column on a problem with one row by position", async () => {
  const problem = await readProblem(source(",p,q\na,1,2\n"));
  await expect(readSolution(source("q,1\np,0\n"), problem)).rejects.toThrow("is it transposed?");
});

it("records NaN and Infinity as Windows prints them", async () => {
  const problem = await readProblem(source("1.5,2\n3,4\n"));
  const { nonFinite } = await readSolution(
    source("-nan(ind),1.#INF00\n-1.#INF,1.#QNAN\n"),
    problem,
  );
  expect(nonFinite.first.map(({ text }) => text)).toEqual(["NaN", "Infinity", "-Infinity", "NaN"]);
});
