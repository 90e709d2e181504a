import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { openZip } from "../../src/formats/zip.js";
import { InputError } from "../../src/model/errors.js";
import { defaultLimits, limitsWith } from "../../src/model/limits.js";

const contents = Uint8Array.from({ length: 300 }, (_, at) => (at * at) % 23);

it.each([0, 6])(
  "gives the saved bytes or refuses, whichever byte is damaged, at level %d",
  (level) => {
    const whole = zipSync({ a: contents }, { level });
    const outcomes = new Set();
    whole.forEach((byte, at) => {
      for (const bytes of [whole.with(at, byte ^ 1), whole.with(at, 255), whole.subarray(0, at)]) {
        try {
          outcomes.add(Buffer.compare(openZip(bytes, defaultLimits).read("a"), contents));
        } catch (error) {
          outcomes.add(error instanceof InputError ? InputError : error);
        }
      }
    });
    expect(outcomes).toEqual(new Set([0, InputError]));
  },
);

it("counts every read towards the limit on unpacking", () => {
  const zip = openZip(zipSync({ a: contents }), limitsWith({ unpackedBytes: 500 }));
  expect(zip.read("A")).toEqual(contents);
  expect(() => zip.read("a")).toThrow("--limit unpacked-bytes=N");
});

it("refuses a member that unpacks to more than it says", () => {
  const bytes = Buffer.from(zipSync({ a: new Uint8Array(1e5) }));
  bytes.writeUInt32LE(10, bytes.indexOf("PK\x01\x02") + 24);
  expect(() => openZip(bytes, defaultLimits).read("a")).toThrow("damaged");
});

it("reads the 64-bit sizes and directory of a large archive", () => {
  const marked = Buffer.from(
    zipSync({ a: [contents, { level: 0, extra: { 9: new Uint8Array(16) } }] }),
  );
  const [entry, end] = [marked.indexOf("PK\x01\x02"), marked.length - 22];
  marked.fill(255, entry + 20, entry + 28).fill(255, end + 8, end + 20);
  marked[entry + 47] = 1; // The id of the extra field, which fflate keeps to itself.
  for (const at of [51, 59]) marked.writeUInt32LE(300, entry + at);
  const records = Buffer.alloc(76);
  records.write("PK\x06\x06");
  records.write("PK\x06\x07", 56);
  for (const [at, value] of [
    [32, 1],
    [48, entry],
    [64, end],
  ])
    records.writeUInt32LE(value, at);
  const bytes = new Uint8Array(
    Buffer.concat([marked.subarray(0, end), records, marked.subarray(end)]),
  );
  expect(openZip(bytes, defaultLimits).read("a")).toEqual(contents);
});
