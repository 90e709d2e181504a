import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { entryOf } from "../../src/model/exact-vector.js";
import { parseNumber } from "../../src/model/number-text.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { entries, exactDouble, keepsErrorBound, same, seeded } from "./support.js";

const vectorOf = (row) => problemFromDocument([row]).target;
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

function holdsExactly(row, exact) {
  const vector = vectorOf(row);
  return row.every(
    (value, at) => same(entryOf(vector, at), exact(value)) && keepsErrorBound(vector, at),
  );
}

describe("a vector of exact numbers", () => {
  it("holds any decimal or fraction as written", () => {
    const digits = fc.string({
      unit: fc.constantFrom(..."000123456789"),
      minLength: 1,
      maxLength: 14,
    });
    const exponent = fc.oneof(
      fc.constant(""),
      fc.integer({ min: -400, max: 400 }).map((e) => `e${e}`),
    );
    const text = fc
      .tuple(
        fc.constantFrom("", "-", "+"),
        digits,
        fc.constantFrom("", ".", "/1"),
        digits,
        exponent,
      )
      .map(([sign, a, mark, b, e]) => sign + a + mark + b + (mark === "/1" ? "" : e));
    const written = (value) => parseNumber(value, "");
    fc.assert(
      fc.property(fc.array(text), (row) => holdsExactly(row, written)),
      seeded(400),
    );
    const edges = [
      "9223372036854775807",
      "-9223372036854775808",
      "9199999999999999999",
      "-4294967296",
    ];
    expect(holdsExactly([...edges, "0.30000000000000004", "-0.0", "1e-280"], written)).toBe(true);
  });

  it("takes a plain number for the decimal that it prints as", () => {
    const short = fc.tuple(fc.maxSafeInteger(), fc.nat(25)).map(([m, e]) => Number(`${m}e-${e}`));
    const printed = (value) => parseNumber(String(value), "");
    const rows = fc.array(fc.oneof(finite, short));
    fc.assert(
      fc.property(rows, (row) => holdsExactly(row, printed)),
      seeded(200),
    );
  });

  it("takes a typed array's floats at their binary values", () => {
    const float = fc.float({ noNaN: true, noDefaultInfinity: true });
    const rows = fc
      .array(fc.oneof(finite, float, fc.maxSafeInteger()))
      .map((row) => Float64Array.from(row));
    fc.assert(
      fc.property(rows, (row) => holdsExactly(row, exactDouble)),
      seeded(200),
    );
    expect(entries(vectorOf(Float32Array.of(0.1)))).toEqual(["13421773/134217728"]);
  });

  it("shares its units", () => {
    const many = (value) => Array.from({ length: 500 }, (_, index) => value(index + 1));
    expect(vectorOf(many((k) => `${k}/7`)).units).toHaveLength(2);
    expect(vectorOf(many((k) => k / 100)).units).toHaveLength(3);
    expect(vectorOf(Float64Array.from(many((k) => k))).units).toHaveLength(1);
    expect(vectorOf(Float64Array.from(many((k) => 1 + k / 503))).units).toHaveLength(2);
  });

  it("borrows rows that lie side by side, and never writes to them", () => {
    const all = Float64Array.from({ length: 200 }, (_, index) => index / 8);
    const rows = [all.subarray(0, 100), all.subarray(100)];
    expect(problemFromDocument(rows).target.approximate.buffer).toBe(all.buffer);
    expect(entries(problemFromDocument(rows.toReversed()).target)[1]).toBe("101/8");
    all[3] = NaN;
    expect(() => problemFromDocument(rows)).toThrow("matrix[0][3]: NaN");
    expect(all[3]).toBeNaN();
  });

  it("holds decimals of 15 to 21 digits, on both sides of what 63 bits take", () => {
    const digits = fc.string({
      unit: fc.constantFrom(..."0012345678999"),
      minLength: 15,
      maxLength: 21,
    });
    const text = fc
      .tuple(
        fc.constantFrom("", "-"),
        digits,
        fc.nat(21),
        fc.constantFrom("", "e+00", "e-07", "E3"),
      )
      .map(([sign, all, at, power]) => `${sign}${all.slice(0, at)}.${all.slice(at)}${power}`);
    const holds = (row) => holdsExactly(row, (value) => parseNumber(value, ""));
    fc.assert(fc.property(fc.array(text, { minLength: 10 }), holds), seeded(150));
  });

  it("keeps the units of two vectors apart", () => {
    const [a, b] = [Float64Array.of(0.1, 300.3), Float64Array.of(300.3, 0.1)].map(vectorOf);
    expect(entries(a)).toEqual(entries(b).toReversed());
  });
});
