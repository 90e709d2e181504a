import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { keepsErrorBound, seeded } from "../model/support.js";
import { read, source } from "../formats/support.js";

const table = ",p,q,r\na,4,-0.5,0\nb,,2,1e-400\n";
const file = (text) => source(text, "w");

describe("--relative", () => {
  it("weighs by 1/|a|, keeps each sign, and holds a zero cell at 0", async () => {
    const { problem, ...document } = await read(table, { relative: true, weights: "2" });
    expect(document).toMatchObject({
      weights: [0.5, 4, 2, 1, "2e400"],
      lower: [0, null, 0, 0, 0],
      upper: [null, 0, 0, null, null],
    });
    const { numerator, denominator } = problem.weights;
    expect(numerator.unit.length).toBe(1);
    expect([0, 1, 2, 3, 4].filter((edge) => !keepsErrorBound(denominator, edge))).toEqual([]);
  });

  it("takes no memory of its own on a positive table", async () => {
    const { problem } = await read("[[1,2],[3,4]]", { relative: true });
    expect(problem.weights.denominator).toBe(problem.target);
    expect([problem.lower.absent.length, problem.upper.absent.length]).toEqual([1, 1]);
  });

  it.each([
    [{ lower: "none", upper: "inf" }, [null, null, 0], [null, null, 0]],
    [{ lower: "1" }, [1, 1, 0], [null, null, 0]],
    [{ upper: "-1" }, [null, null, 0], [-1, -1, 0]],
    [{ upper: "9" }, [0, null, 0], [9, 9, 0]],
    [{ lower: file("[[null,-3,-3]]") }, [0, -3, 0], [null, 0, 0]],
    [{ fix: file("[[-1,null,7]]") }, [-1, null, 7], [-1, 0, 7]],
  ])("gives way to stated bounds, but for its zeros (%#)", async (flags, lower, upper) =>
    expect(await read("[[4,-2,0]]", { relative: true, ...flags })).toMatchObject({ lower, upper }),
  );

  it("respects a document's bounds, and multiplies its weights", async () => {
    const document = '{"matrix":[[4,-2]],"weights":[8,1],"lower":-5}';
    const expected = { weights: [2, 0.5], lower: -5, upper: [null, 0] };
    expect(await read(document, { relative: true })).toMatchObject(expected);
  });
});

it.each([
  ["labels in another order", ",r,q,p\nb,5,4,\na,3,2,1\n"],
  ["a bare table with a weight where there is no edge", "1,2,3\n9,4,5\n"],
  ["one number an edge", "1\n2\n3\n4\n5\n"],
  ["a JSON list", "[1,2,3,4,5]"],
  [
    "coordinates",
    "%%MatrixMarket matrix coordinate real general\n2 3 5\n2 3 5\n2 2 4\n1 1 1\n1 2 2\n1 3 3\n",
  ],
])("reads weights from %s", async (_, text) =>
  expect((await read(table, { weights: file(text) })).weights).toEqual([1, 2, 3, 4, 5]),
);

it("keeps the document's bound where a file's cell is empty, and lets --fix pass both", async () => {
  const flags = { upper: file("[[null,Infinity,2,NaN]]"), fix: file(",,,7\n") };
  expect(await read('{"matrix":[[1,1,1,1]],"upper":5}', flags)).toMatchObject({
    lower: [0, 0, 0, 7],
    upper: [5, null, 2, 7],
  });
});

it.each([
  [{ weights: "0" }, "--weights: a weight must be a number above 0, but this is 0"],
  [{ weights: "none" }, "--weights: expected a finite number"],
  [{ weights: file(",r,q,p\nb,5,-7.2,\na,3,2,1\n") }, /--weights w: line 2, column 3: .* -7.2/],
  [{ weights: file("1,2,3\n9,,5\n") }, /line 2, column 2: .* this is empty/],
  [
    { weights: file("[[1,2],[3,4],[5,6]]") },
    "this is 3×2, but the problem is 2×3; is it transposed?",
  ],
  [{ weights: file(",p,q,s\na,1,1,1\nb,1,1,1\n") }, 'the problem has no column "s"'],
  [{ weights: file('{"a":1}') }, "expected rows of numbers"],
  [{ lower: "2", upper: "1.5" }, "every edge: the lower bound 2 is above the upper bound 1.5"],
  [
    { upper: file("[[1,-1,1],[1,1,1]]") },
    'edge 1 (row "a", column "q"): the lower bound 0 is above',
  ],
  [{ lower: "inf" }, "--lower: expected a finite number"],
  [{ lower: file("[[0,Infinity,0],[0,0,0]]") }, "[0][1]: a bound must be a number"],
  [{ lower: file("[[0,0,0],[1,0,0]]") }, "[1][0]: the problem has no edge here"],
  [{ fix: file("[[0,0,0],[-1,0,0]]") }, "[1][0]: the problem has no edge here"],
  [{ fix: file("[[0,0,Infinity],[0,0,0]]") }, "cannot be held at Infinity"],
  [{ fix: file("[[1,2],[3,4]]") }, "give the whole table with the other cells empty"],
  [{ relative: true, lower: file("[[0,0,1],[0,0,0]]") }, "give the cell a value with --fix"],
])("refuses bad weights and bounds by their place (%#)", (flags, message) =>
  expect(read(table, flags)).rejects.toThrow(message),
);

it("keeps each weight and bound in its cell through every flag that reshapes", async () => {
  const cells = [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => [row, column]));
  const code = ([row, column]) => 11 + 10 * row + column;
  const reshaping = fc.constantFrom({}, { fill: true }, { dropZeros: true }, { cost: "2" });
  const follows = fc.asyncProperty(
    fc.shuffledSubarray(cells, { minLength: 1 }),
    reshaping,
    fc.constantFrom("list", "rows", "file"),
    async (edges, flags, form) => {
      const target = edges.map((cell) => code(cell) % 3);
      const codes = edges.map(code);
      const rows = (of) =>
        [0, 1, 2].map((row) =>
          [0, 1, 2].map((column) => {
            const at = codes.indexOf(code([row, column]));
            return at < 0 ? null : of[at];
          }),
        );
      const graph =
        form === "rows" ? { matrix: rows(target) } : { left: 3, right: 3, edges, target };
      const given = form === "rows" ? rows(codes) : codes;
      const inFile = { upper: file(JSON.stringify(codes)) };
      const document = { ...graph, weights: given, ...(form !== "file" && { upper: given }) };
      const got = await read(JSON.stringify(document), {
        ...flags,
        ...(form === "file" && inFile),
      });
      const each = (value) =>
        got.edges.map((_, edge) => (Array.isArray(value) ? value[edge] : value));
      const own = got.edges.map((cell) => (codes.includes(code(cell)) ? code(cell) : null));
      expect(each(got.weights)).toEqual(own.map((value) => value ?? 1));
      expect(each(got.upper)).toEqual(own);
    },
  );
  await fc.assert(follows, seeded(200));
});

it.each([
  ['{"left":1,"right":1,"edges":[[0,0]],"upper":[2]}', 1],
  ['{"matrix":[[0,null,null]],"upper":[2]}', 3],
])("gives %s one bound an edge under --fill", async (document, length) => {
  const { problem } = await read(document, { fill: true });
  expect([...problem.upper.absent]).toEqual([0, 1, 1].slice(0, length));
});

describe("a document's weights and bounds", () => {
  it("stay in their cells under --fill", async () => {
    const text =
      '{"matrix":[[0,null],[0,0]],"upper":[[1,0.2],[1,1]],"lower":[[0,0.1],[0,0]],"weights":[[1,7],[1,1]]}';
    expect(await read(text, { fill: true })).toMatchObject({
      upper: [1, 0.2, 1, 1],
      lower: [0, 0.1, 0, 0],
      weights: [1, 7, 1, 1],
    });
  });

  it.each([
    ['{"matrix":[[1,null]],"lower":[[0,0.5]]}', {}, "lower[0][1]"],
    ['{"matrix":[[1,null]],"lower":[[0,Infinity]]}', {}, "lower[0][1]"],
    ['{"matrix":[[1,null]],"lower":null,"upper":[[1,-1]]}', {}, "upper[0][1]"],
    ['{"costs":[[1,Infinity]],"lower":[[0,0.5]]}', {}, "lower[0][1]"],
    ['{"costs":[[null,1,Infinity]],"lower":[0,0.5]}', { fill: true }, "lower[1]"],
    ['{"matrix":[[1,0]],"lower":[0,0.5]}', { dropZeros: true }, "lower[1]"],
    ['{"matrix":[[1,NaN]],"lower":[[0,0.5]]}', { dropNan: true }, "lower[0][1]"],
    ['{"left":1,"right":2,"edges":[[0,0]],"lower":[[0,0.5]]}', {}, "lower[0][1]"],
    ["[[1,null]]", { lower: file("[[0,Infinity]]") }, "[0][1]"],
  ])("may not exclude 0 where there is no edge: %s", (text, flags, place) =>
    expect(read(text, flags)).rejects.toThrow(`${place}: the problem has no edge here`),
  );

  it("may be one number for all edges, or allow 0 where there is none", async () => {
    const text = '{"matrix":[[1,null,2]],"lower":0.5,"upper":[[1,2,3]]}';
    expect(await read(text)).toMatchObject({ lower: 0.5, upper: [1, 3] });
  });
});

describe("--fix takes a part of the table by its labels", () => {
  const years = ",2021,2022,2023\na,1,2,3\nb,4,5,6\n";
  const held = async (text, stated = years) => (await read(stated, { fix: file(text) })).upper;

  it.each([
    [",2023,2021\nb,9,8\n", [null, null, null, 8, null, 9]],
    ["Site,2022\nb,9\na,\n", [null, null, null, null, 9, null]],
    ["Site,2023,2022,2021\na,7,,5\n", [5, null, 7, null, null, null]],
  ])("%j", async (text, upper) => expect(await held(text)).toEqual(upper));

  it.each([
    [",2021\nb,9\nc,1\n", 'the problem has no row "c"'],
    [",2021\nc,9\nb,1\n", 'the problem has no row "c"'],
    [",2020\nb,9\n", 'the problem has no column "2020"'],
    [",2021,2021\nb,9,8\n", 'the column "2021" is given twice'],
    ["b,9,8\n", "this is 1×2"],
  ])("but not %j", (text, message) => expect(held(text)).rejects.toThrow(message));

  it("unless it could be the whole table without labels", async () => {
    const numbered = "row\\column,1,2\n1,5,5\n2,5,5\n";
    await expect(held(",2\n1,7\n", numbered)).rejects.toThrow("could be the whole table");
    expect(await held("row\\column,2\n1,7\n", numbered)).toEqual([null, 7, null, null]);
    expect(await held("NA,2\n1,7\n", numbered)).toEqual([null, 2, 1, 7]);
  });
});

it("refuses a bare column of bounds whose order is open", async () => {
  const upper = async (edges, text) =>
    (
      await read(JSON.stringify({ left: 2, right: 1, edges: JSON.parse(edges) }), {
        upper: file(text),
      })
    ).upper;
  await expect(upper("[[1,0],[0,0]]", "3.5\n4\n")).rejects.toThrow("could follow the rows");
  expect(await upper("[[1,0],[0,0]]", "[[3.5],[4]]")).toEqual([4, 3.5]);
  expect(await upper("[[1,0],[0,0]]", "[3.5,4]")).toEqual([3.5, 4]);
  expect(await upper("[[0,0],[1,0]]", "3.5\n4\n")).toEqual([3.5, 4]);
});

describe("--entropy", () => {
  const seed = (flags) => read("[[4,-2,0]]", { entropy: true, ...flags });

  it.each([
    [{}, [4, -2, 0], [0, null, 0], [null, 0, 0]],
    [{ lower: "none", upper: "9" }, [4, -2, 0], [0, null, 0], [9, 0, 0]],
    [{ lower: "-1" }, [4, -2, 0], [0, -1, 0], [null, 0, 0]],
    [{ fix: file("[[-1,null,7]]") }, [-1, -2, 7], [-1, null, 7], [-1, 0, 7]],
    [{ fix: file("[[0,-5,0]]") }, [4, -2, 0], [0, -5, 0], [0, -5, 0]],
  ])("keeps zeros and signs, but in a fixed cell (%#)", async (flags, target, lower, upper) =>
    expect(await seed(flags)).toMatchObject({ distance: "entropy", target, lower, upper }),
  );

  it("lets a bound for all cells give way to a zero, and says so", async () => {
    const { notes, lower } = await read("[[4,0]]", { entropy: true, lower: "1" });
    expect([notes, lower]).toEqual([
      expect.stringContaining("in spite of the lower bound 1"),
      [1, 0],
    ]);
  });

  it.each([
    [{ cost: "0.5" }, "[[3,null,-1]]", [6, -2]],
    [{ cost: "1", maximise: true }, '[[3,"-inf",-1]]', [-3, 1]],
    [{ entropy: undefined }, '{"distance":"entropy","costs":[[3,-1]]}', [3, -1]],
    [{ entropy: undefined, cost: "2" }, '{"distance":"entropy","costs":[[3,-1]]}', [1.5, -0.5]],
    [{ cost: "2" }, '{"costs":[[3,-1]]}', [1.5, -0.5]],
  ])("with %j on %s has a seed of ones", async (flags, text, costs) => {
    const { problem, ...document } = await read(text, { entropy: true, ...flags });
    expect(document).toMatchObject({ target: [1, 1], costs, lower: 0 });
    expect([0, 1].filter((edge) => !keepsErrorBound(problem.cost, edge))).toEqual([]);
  });

  it.each([
    [{ weights: "2" }, "leave out --weights"],
    [{ relative: true }, "--entropy and --relative are two ways"],
    [{ cost: "0" }, "needs a GAMMA above 0"],
    [{ maximise: true }, "add --cost 1"],
    [{ pattern: true }, "for a seed of ones on the same cells, add --cost 1"],
    [{ lower: "1" }, /column 1.*keeps the sign of -2.*--fix/],
    [{ lower: file("[[0,null,1]]") }, /column 2.*a zero cell stays 0.*--fix/],
  ])("refuses what it cannot mean (%#)", (flags, message) =>
    expect(seed(flags)).rejects.toThrow(message),
  );

  it("does not take a document's seed for costs where it has both", () =>
    expect(read('{"distance":"entropy","matrix":[[1]],"costs":2}', { cost: "1" })).rejects.toThrow(
      "leave out --cost",
    ));
});
