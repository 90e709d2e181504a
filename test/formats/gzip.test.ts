import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { gunzip } from "../../src/formats/gzip.js";
import { defaultLimits, limitsWith } from "../../src/model/limits.js";
import { read, source } from "./support.js";

const packed = gzipSync("1,2\n3,4\n");
const megabytes = (count) => Buffer.concat(Array(count).fill(gzipSync(Buffer.alloc(2 ** 20, "7"))));

it("reads a packed file, of one member or several", async () => {
  expect((await read(source(packed, "a.csv.gz"))).target).toEqual([1, 2, 3, 4]);
  expect((await read(Buffer.concat([packed, gzipSync("5,6\n")]))).left).toBe(3);
});

it("refuses one that is cut off or fails its checksum", async () => {
  await expect(read(packed.subarray(0, -5))).rejects.toThrow("damaged or cut off");
  await expect(read(packed.with(-6, packed.at(-6) ^ 1))).rejects.toThrow("damaged or cut off");
});

it("refuses a small file that unpacks to gigabytes, by its first megabytes", async () => {
  await expect(read(megabytes(4000))).rejects.toThrow(
    /unpacks to about \d{10} bytes.*unpacked-bytes/,
  );
  await expect(read(packed, { limits: limitsWith({ unpackedBytes: 7 }) })).rejects.toThrow(
    "at least 8",
  );
});

it("unpacks a file that swells a thousandfold within the limit", async () => {
  const bytes = await gunzip(megabytes(33), defaultLimits);
  expect(Buffer.alloc(33 * 2 ** 20, "7").equals(bytes)).toBe(true);
});
