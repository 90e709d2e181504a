import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { worded } from "../../../src/model/phrase.js";
import {
  formatOfName,
  readCertificate,
  readSolution,
  writeCertificate,
  writeMatrix,
  writeProblem,
} from "../../../src/formats/index.js";
import { readProblem } from "../../../src/statement/index.js";
import {
  certificateFromDocument,
  certificateToDocument,
} from "../../../src/model/certificate-document.js";
import { denseDoubles } from "../../../src/formats/write/index.js";
import { limitsWith } from "../../../src/model/limits.js";
import { parseNumber } from "../../../src/model/number-text.js";
import { problemFromDocument, problemToDocument } from "../../../src/model/problem-document.js";
import { entries, lowest, seeded } from "../../model/support.js";
import { bytesOf, source } from "../support.js";

// ROUND_TRIPS=3000 makes a longer campaign.
const runs = Number(process.env.ROUND_TRIPS ?? 50);
const small = fc.constantFrom(0, 1, 2, 3, 2019, 2020, 0.5, 1.234);
const decimal = fc.oneof(
  small,
  fc.tuple(fc.bigInt(), fc.integer({ min: -400, max: 400 })).map(([m, e]) => `${m}e${e}`),
);
const fraction = fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([p, q]) => `${p}/${q}`);
const awkward = [
  "0",
  "1",
  "2",
  "2019",
  "1.5",
  "NA",
  "-",
  "=1+1",
  "'=x",
  "#",
  "# a",
  "%",
  "a;b",
  'a,"b"',
  "a b",
  "__proto__",
  "Total",
  "Note: x",
  "[[",
  "sep=;",
  "```",
  "é",
  "",
  "<table",
];
const label = fc.oneof(
  fc.constantFrom(...awkward),
  fc.string().map((text) => text.trim()),
);

function problems(value, name) {
  const size = fc.integer({ min: 1, max: 4 });
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  return fc.tuple(size, size, fc.boolean()).chain(([rows, columns, named]) =>
    fc.record({
      matrix: exactly(exactly(fc.option(value), columns), rows),
      ...(name && named && { left: exactly(name, rows), right: exactly(name, columns) }),
    }),
  );
}

const bound = (...values) => {
  const one = fc.constantFrom(...values);
  return fc.oneof(one, fc.array(one, { minLength: 2, maxLength: 2 }));
};
const margin = fc.constantFrom(1, "-1/3", [0, "1/3"], [null, 2], [-1, null], [null, null]);
const general = fc.oneof(
  fc.record(
    {
      matrix: fc.constant([[1, "2/3"]]),
      weights: bound(1, "1/3"),
      lower: bound(0, null, -1),
      upper: bound(null, "7/3"),
      margins: fc.record({ right: fc.tuple(margin, margin) }),
    },
    { requiredKeys: ["matrix"] },
  ),
  fc.record({ costs: fc.constant([[-1, 1e32]]), upper: bound(null, 1) }),
);

const saved = (chunks, format) => source(bytesOf(chunks), `out.${format}`);

function written(write) {
  const notes = [];
  const text = bytesOf(write((note) => notes.push(worded(note)))).toString();
  return { text, notes: notes.join("\n") };
}

describe("what is written is read back unchanged", () => {
  it.each([
    ["json", problems(fc.oneof(decimal, fraction), fc.string({ unit: "binary" }))],
    ["json", general],
    ["csv", problems(fc.oneof(decimal, fraction), label)],
    ["csv", problems(small, fc.constantFrom(...awkward))],
    ["tsv", problems(fc.oneof(small, fraction), label)],
    ["mtx", problems(decimal)],
  ])("a problem as %s", async (format, documents) => {
    const survives = fc.asyncProperty(documents, async (document) => {
      const problem = problemFromDocument(document);
      const file = saved(writeProblem(problem, format), format);
      const explicit = problemToDocument(problem);
      expect(problemToDocument(await readProblem(file))).toEqual(explicit);
      if (format === "json") expect(JSON.parse(Buffer.from(file.bytes))).toEqual(explicit);
    });
    await fc.assert(survives, seeded(runs));
  });

  it.each([
    ...["csv", "tsv", "mtx", "npy", "npz", "xlsx"].map((format) => [format, undefined]),
    ["csv", { delimiter: ";", decimal: ",", bom: true, corner: ["Site"] }],
    ["csv", { delimiter: ",", decimal: ",", bom: false, corner: [] }],
    ["csv", { delimiter: ",", decimal: ".", bom: false, corner: [] }],
    ["csv", { delimiter: " ", decimal: ".", bom: false, corner: [] }],
  ])("a point as %s in the dialect %j", async (format, dialect) => {
    const eighths = fc.array(fc.nat(24), { minLength: 16, maxLength: 16 });
    const survives = fc.asyncProperty(
      problems(small, label),
      eighths,
      async (document, numerators) => {
        const problem = problemFromDocument(document);
        const all = Array.from(problem.target.unit, (_, edge) => ({
          num: BigInt(numerators[edge]),
          den: 8n,
        }));
        const edges = [...all.keys()].filter((edge) => all[edge].num !== 0n);
        const x = { edges, values: edges.map((edge) => all[edge]) };
        const file = saved(writeMatrix(problem, x, format, undefined, { dialect }), format);
        const back = await readSolution(file, problem);
        expect([entries(back.x), back.offEdge]).toEqual([all.map(lowest), []]);
      },
    );
    await fc.assert(survives, seeded(runs / 2));
  });

  it("a certificate", async () => {
    const values = fc.array(fraction, { maxLength: 90, size: "max" });
    const point = {
      x: fc.array(fc.tuple(fc.nat(), fraction)),
      rho: fc.record({ left: values, right: values }),
    };
    const documents = fc.oneof(
      fc.record({ claim: fc.constant("optimal"), ...point }),
      fc.record({
        claim: fc.constant("bounded"),
        ...point,
        radius: decimal,
        squaredDistance: decimal,
      }),
      fc.record({
        claim: fc.constant("cheapest"),
        ...point,
        cost: fc.option(fraction, { nil: undefined }),
      }),
      fc.record({
        others: fc.option(fc.array(fc.nat()), { nil: undefined, freq: 2 }),
        claim: fc.constant("infeasible"),
        side: fc.constant("left"),
        vertices: fc.array(fc.nat()),
      }),
    );
    const survives = fc.asyncProperty(
      documents.map((one) => certificateFromDocument(one)),
      async (certificate) => {
        const file = saved(writeCertificate(certificate), "json");
        expect(await readCertificate(file)).toEqual(certificate);
        expect(JSON.parse(Buffer.from(file.bytes))).toEqual(certificateToDocument(certificate));
      },
    );
    await fc.assert(survives, seeded(30));
  });

  it("a certificate of 200,000 digits, though not one past the limit", async () => {
    const den = 7n ** 240_000n;
    const certificate = {
      claim: "optimal",
      x: { edges: [0], values: [{ num: 1n - den, den }] },
      rho: { left: [], right: [] },
    };
    const back = await readCertificate(saved(writeCertificate(certificate), "json"));
    expect(back.x.values[0].num + back.x.values[0].den).toBe(1n);
    const limits = limitsWith({ certificateDigits: 200_000 });
    expect(() => [...writeCertificate(certificate, limits)]).toThrow(
      "--limit certificate-digits=N",
    );
  });
});

describe("a point", () => {
  const gapped = problemFromDocument({
    matrix: [
      [1, null, 1],
      [null, 1, 1],
    ],
  });
  const point = (...texts) => ({
    edges: [...texts.keys()],
    values: texts.map((text) => parseNumber(text, "")),
  });
  const text = (x, format, dialect) =>
    written((onNote) => writeMatrix(gapped, x, format, onNote, { dialect }));

  it("keeps the input's empty cells and spelling only where asked to", () => {
    const x = point("1.125", "2", "1.375");
    expect(text(x, "csv").text).toBe("1.125,0,2\n0,1.375,0\n");
    expect(text(x, "csv", { delimiter: ";", decimal: ",", bom: true, corner: ["Site"] }).text).toBe(
      "\ufeff1,1250;;2\n;1,375;0\n",
    );
  });

  it("keeps the heading above the row labels", () => {
    const problem = problemFromDocument({ left: ["a"], right: ["p"], matrix: [[1]] });
    const dialect = { delimiter: ";", decimal: ",", bom: false, corner: ["Site"] };
    expect([...writeMatrix(problem, point("1"), "csv", undefined, { dialect })]).toEqual([
      "Site;p\na;1\n",
    ]);
  });

  it("has enough digits in text to pass an audit, and says where doubles have not", () => {
    const x = point("1000000000000/3", "1e30");
    expect(text(x, "csv").text).toBe("333333333333.3333333,0,1e+30\n0,0,0\n");
    expect(text(point("1000000000000/3"), "xlsx").notes).toContain("--tolerance 1e-4");
  });

  it.each([110, 1100])(
    "on a grid is written without reading a fraction, at %d columns",
    (columns) => {
      const problem = problemFromDocument({ matrix: Array(1000).fill(new Float64Array(columns)) });
      const edges = Int32Array.from({ length: 11_000 }, (_, at) => 5 * at);
      edges[edges.length - 1] = 1000 * columns - 1;
      const x = {
        edges,
        values: { units: [], approximate: Float64Array.from(edges, (edge) => edge + 0.5) },
      };
      const expected = new Float64Array(1000 * columns);
      for (const edge of edges) expected[edge] = edge + 0.5;
      const bytes = Buffer.from(expected.buffer);
      expect(
        bytesOf(writeMatrix(problem, x, "npy"))
          .subarray(128)
          .equals(bytes),
      ).toBe(true);
      expect(Buffer.from(denseDoubles(problem, x).buffer).equals(bytes)).toBe(true);
    },
  );
});

describe("labels", () => {
  const problem = problemFromDocument({
    left: ["=cmd()", "a\x1b[2J\x9b\nEnd"],
    right: ["@x"],
    matrix: [[-1], [2]],
  });

  it("are no formulas in a CSV file", () => {
    expect(written((onNote) => writeProblem(problem, "csv", onNote)).text).toBe(
      "row\\column,'@x\n'=cmd(),-1\na\\u001b[2J\\u009b\\u000aEnd,2\n",
    );
  });

  it.each(["json", "mtx", "mps", "lp"])(
    "put no control character or line of their own into %s",
    (format) => {
      const { text } = written(() => writeProblem(problem, format));
      expect(text).toMatch(/^[ -~\n]*$/);
      expect(text).toContain("\\u009b\\nEnd");
    },
  );
});

describe("a note says what a format loses", () => {
  const thirds = problemFromDocument({ left: ["a"], matrix: [["1/3", 1]], margins: { left: [2] } });
  const x = { edges: [0, 1], values: ["1/3", "1/10"].map((text) => parseNumber(text, "")) };

  it.each([
    ["mtx", /cannot hold 1 number exactly[^]*labels only as comments[^]*loses the margins/],
    ["csv", /p\/q[^]*loses the margins/],
    ["mps", /^.mps cannot hold 1 number exactly/],
    ["lp", /^.lp cannot hold 1 number exactly/],
    ["json", /^$/],
  ])("of a problem as %s", (format, pattern) => {
    expect(written((onNote) => writeProblem(thirds, format, onNote)).notes).toMatch(pattern);
  });

  it("of weights, bounds, ranges and costs", () => {
    const notesOf = (document) =>
      written((onNote) => writeProblem(problemFromDocument(document), "csv", onNote)).notes;
    expect(notesOf({ matrix: [[1]], weights: 2, lower: -1, upper: 2 })).toMatch(
      /loses the weights[^]*loses the lower bounds[^]*loses the upper bounds/,
    );
    expect(notesOf({ costs: [[1]], margins: { left: [[1, 2]] } })).toMatch(/margins[^]*--cost 0/);
  });

  it("of a point", () => {
    expect(written((onNote) => writeMatrix(thirds, x, "csv", onNote))).toEqual({
      text: "row\\column,0,1\na,0.3333333333333333,0.1\n",
      notes: expect.stringContaining("cannot hold 1 number exactly"),
    });
    expect(written((onNote) => writeMatrix(thirds, x, "npy", onNote)).notes).toMatch(
      /labels[^]*2 numbers/,
    );
  });

  it("of parallel edges, which a point adds up and a problem cannot", () => {
    const parallel = problemFromDocument({
      left: 1,
      right: 1,
      edges: [
        [0, 0],
        [0, 0],
      ],
    });
    const { text, notes } = written((onNote) => writeMatrix(parallel, x, "csv", onNote));
    expect([text, notes.split("\n")[0]]).toEqual([
      "0.43333333333333335\n",
      "parallel edges are added together in their cell",
    ]);
    expect(() => writeProblem(parallel, "mtx")).toThrow("cannot hold the parallel edges");
  });
});

it("will not write a huge sparse matrix cell by cell", () => {
  const huge = problemFromDocument({ left: 1e5, right: 1e5, edges: [] });
  expect(() => writeMatrix(huge, { edges: [], values: [] }, "csv")).toThrow("write .mtx");
});

it("takes the format from a file's name", () => {
  expect(["a.CSV", "b.mtx.gz", "c.lp", "d.gz", "e.xls"].map(formatOfName)).toEqual([
    "csv",
    "mtx",
    "lp",
    undefined,
    undefined,
  ]);
});
