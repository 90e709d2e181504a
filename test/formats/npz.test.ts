// The .npz fixtures were written by SciPy's save_npz.
import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { npyPieces } from "../../src/formats/write/npy.js";
import { bytesOf, fixture, read, source } from "./support.js";

const array = (values, type = "f8") =>
  new Uint8Array(bytesOf(npyPieces([values.length], [values], type)));
const doubles = (...values) => array(Float64Array.from(values));
const edited = (name, changes) =>
  source(zipSync({ ...unzipSync(fixture(name).bytes), ...changes }), "a.npz");

it.each([
  ["csr.npz", [0, -2, 1.5, 4]],
  ["csc.npz", [1.5, 0, -2, 4]],
])(
  "takes the stored entries of %s as edges, zeros too, in their stored order",
  async (name, target) => {
    expect(await read(fixture(name))).toMatchObject({
      matrix: [
        [null, 0, -2],
        [1.5, null, 4],
      ],
      target,
    });
  },
);

it("sums duplicates in the place of the first", async () => {
  expect(await read(fixture("coo-duplicates.npz"))).toMatchObject({
    edges: [
      [1, 0],
      [0, 2],
      [0, 1],
    ],
    target: [3, 7, 5],
    notes: expect.stringContaining("summed 1 duplicate entry"),
  });
  const flags = edited("coo-duplicates.npz", {
    "data.npy": array(Uint8Array.of(1, 0, 1, 1), "b1"),
  });
  expect((await read(flags)).target).toEqual([1, 0, 1]);
});

it("reads a dense array, and asks which of several", async () => {
  const [a, b] = [fixture("i8.npy").bytes, fixture("f8.npy").bytes];
  expect((await read(source(zipSync({ "a.npy": a }), "a.npz"))).target[3]).toBe(40);
  const both = source(zipSync({ "a.npy": a, "b.npy": b }), "a.npz");
  await expect(read(both)).rejects.toThrow('#NAME, with one of "a", "b"');
  expect((await read({ ...both, part: "b" })).target[3]).toBe(10);
});

it.each([
  [fixture("dia.npz"), "save A.tocsr()"],
  [edited("csr.npz", { "indices.npy": doubles(1, 3, 0, 2) }), "element 1 is 3"],
  [edited("csr.npz", { "indices.npy": doubles(1, 0.5, 0, 2) }), "element 1 is 0.5"],
  [edited("csr.npz", { "indices.npy": doubles(1, 2, 0) }), "differ in length"],
  [edited("csr.npz", { "indptr.npy": doubles(0, 2, 3) }), '"indptr" does not fit'],
  [edited("csr.npz", { "shape.npy": doubles(4) }), "has 1 dimension"],
  [edited("csr.npz", { "shape.npy": doubles(2e9, 3) }), "--limit vertices=N"],
  [
    edited("coo-duplicates.npz", { "data.npy": doubles(Infinity, 1, -Infinity, 1) }),
    "element [1, 0]: NaN",
  ],
])("refuses bad file %#", (file, message) => expect(read(file)).rejects.toThrow(message));

it.each([
  [
    source(zipSync({ "cost.npy": fixture("f8.npy").bytes }), "a.npz"),
    'there is no array "weights"',
  ],
  [fixture("csr.npz"), 'one sparse matrix, with no array "weights"'],
])("refuses a name after # that the file does not have (%#)", (file, message) =>
  expect(read({ ...file, part: "weights" })).rejects.toThrow(message),
);

it("reads coordinates that are stored as one array of two rows", async () => {
  const { "format.npy": format } = unzipSync(fixture("coo-duplicates.npz").bytes);
  const coords = bytesOf(npyPieces([2, 3], [Float64Array.of(0, 1, 0, 2, 1, 0)], "f8"));
  const parts = {
    "format.npy": format,
    "shape.npy": doubles(2, 3),
    "data.npy": doubles(7, 8, 9),
    "coords.npy": new Uint8Array(coords),
  };
  expect((await read(source(zipSync(parts), "a.npz"))).matrix).toEqual([
    [9, null, 7],
    [null, 8, null],
  ]);
});
