// The .npy fixtures were written by NumPy.
import { expect, it } from "vitest";
import { writeMatrix } from "../../src/formats/index.js";
import { openNpy } from "../../src/formats/npy.js";
import { npyPieces } from "../../src/formats/write/npy.js";
import { entryOf } from "../../src/model/exact-vector.js";
import { defaultLimits } from "../../src/model/limits.js";
import { bytesOf, fixture, read, source } from "./support.js";

const whole = [
  [1, -2, 3],
  [40, 0, -6],
];
const quarters = whole.map((row) => row.map((entry) => entry / 4));

it.each(["f8", "f8-big", "f8-fortran", "f4", "f4-big", "f2", "version-2"])(
  "reads floats: %s",
  async (name) => {
    expect((await read(fixture(`${name}.npy`))).matrix).toEqual(quarters);
  },
);

it.each(["i8", "i4-big", "i2", "i1"])("reads integers: %s", async (name) => {
  expect((await read(fixture(`${name}.npy`))).matrix).toEqual(whole);
});

it("keeps integers that no double holds", async () => {
  expect((await read(fixture("u8-long.npy"))).target).toEqual([
    "18446744073709551615",
    "9007199254740993",
  ]);
});

it("uses float64 data where it lies, if it is aligned", async () => {
  const file = fixture("f8.npy");
  expect((await read(file)).problem.target.approximate.buffer).toBe(file.bytes.buffer);
  const shifted = Uint8Array.of(0, ...file.bytes).subarray(1);
  expect((await read({ ...file, bytes: shifted })).matrix).toEqual(quarters);
});

it("writes the bytes that NumPy writes", async () => {
  const file = fixture("f8.npy");
  const { problem } = await read(file);
  const edges = [0, 1, 2, 3, 5];
  const x = { edges, values: edges.map((edge) => entryOf(problem.target, edge)) };
  expect(bytesOf(writeMatrix(problem, x, "npy"))).toEqual(Buffer.from(file.bytes));
});

const counting = (shape) => {
  const values = Float64Array.from({ length: shape.reduce((a, b) => a * b) }, (_, at) => at);
  return source(bytesOf(npyPieces(shape, [values])), "a.npy");
};

it.each([fixture("batch-fortran.npy"), counting([2, 3, 2, 3])])(
  "reads a batch sample by sample: $name",
  ({ bytes }) => {
    const batch = openNpy(bytes);
    expect(batch).toMatchObject({ shape: [2, 3, 2, 3], samples: 6 });
    const samples = [0, 1, 2, 3, 4, 5].map((index) =>
      batch.sample(index, { limits: defaultLimits }),
    );
    expect(samples.flatMap(({ values }) => [...values.approximate])).toEqual([...Array(36).keys()]);
    expect(samples[5].placeOf(0, 1)).toBe("element [1, 2, 0, 1]");
  },
);

it("reads a batch of one as its matrix", async () => {
  expect((await read(counting([...Array(30).fill(1), 2, 1]))).matrix).toEqual([[0], [1]]);
});

const edited = (from, to) =>
  source(
    Buffer.from(
      Buffer.from(fixture("f8.npy").bytes).toString("latin1").replace(from, to),
      "latin1",
    ),
    "a.npy",
  );

it.each([
  [fixture("complex.npy"), 'type is "c16"'],
  [fixture("fifths-f4.npy"), "this is a vector of 5"],
  [edited(/.$/s, ""), "takes 48 bytes, but there are 47; is the file cut off?"],
  [edited(/.{8}$/s, "\0\0\0\0\0\0\xf8\x7f"), "element [1, 2]: NaN"],
  [edited("(2, 3), }  ", "(2, 1, 3)} "), "3 dimensions"],
  [edited(/\(2, 3.{22}/, "(1000000000, 1000000000), }"), "--limit vertices=N"],
  [edited("shape", "shope"), "header is damaged"],
])("refuses bad file %#", (file, message) => expect(read(file)).rejects.toThrow(message));
