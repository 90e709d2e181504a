import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { limitsWith } from "../../src/model/limits.js";
import {
  decimalText,
  exactDecimalText,
  parseNumber,
  rationalPrinter,
  rationalText,
  shortText,
  textsApart,
  toDouble,
  typedText,
} from "../../src/model/number-text.js";
import { exactDouble, lowest, same, seeded } from "./support.js";

const parse = (value) => parseNumber(value, "here");
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

describe("parseNumber", () => {
  it.each([
    [0.1, "1/10"],
    ["1e-1", "1/10"],
    ["2/20", "1/10"],
    ["-.5", "-1/2"],
    ["+12.", "12"],
    ["1.5E+2", "150"],
    [1e21, "1000000000000000000000"],
    ["0.1000000000000000000001", "1000000000000000000001/10000000000000000000000"],
  ])("reads %s as exactly %s", (value, exact) => expect(lowest(parse(value))).toBe(exact));

  it.each([
    "",
    ".",
    "1/0",
    "1/-2",
    "1.5/2",
    "0x10",
    " 1",
    "1e",
    "1,5",
    NaN,
    Infinity,
    null,
    true,
    [1],
  ])("refuses %j and names the place", (value) => expect(() => parse(value)).toThrow(/^here: /));

  it("refuses a huge exponent or digit string until the limit is raised", () => {
    expect(() => parse("1e999999999")).toThrow(/--limit exponent=N/);
    expect(() => parse(`1/${"7".repeat(20_001)}`)).toThrow(/20001 digits.*--limit digits=N/);
    expect(parseNumber("1e6000", "", limitsWith({ exponent: 6000 })).num).toBe(10n ** 6000n);
  });
});

describe("toDouble", () => {
  it("rounds a decimal as JavaScript does", () => {
    const decimal = fc.tuple(
      fc.bigInt(-(10n ** 40n), 10n ** 40n),
      fc.integer({ min: -300, max: 320 }),
    );
    fc.assert(
      fc.property(decimal, ([m, e]) => toDouble(parse(`${m}e${e}`)) === Number(`${m}e${e}`)),
      seeded(500),
    );
  });

  it("rounds up from just above a tie", () => {
    expect(toDouble({ num: (2n ** 53n + 1n) * 10n ** 40n + 1n, den: 10n ** 40n })).toBe(
      2 ** 53 + 2,
    );
  });

  it("gives every double back", () => {
    fc.assert(
      fc.property(finite, (x) => toDouble(exactDouble(x)) === x),
      seeded(200),
    );
  });
});

describe("printing", () => {
  it.each([
    ["2/3", 3, "0.667"],
    ["-9999/10", 3, "-1000"],
    ["15e-401", 6, "1.5e-400"],
    ["123456e400", 2, "1.2e405"],
    ["0", 3, "0"],
  ])("rounds %s to %i digits as %s", (text, digits, rounded) => {
    expect(decimalText(parse(text), digits)).toBe(rounded);
  });

  it("rounds as toPrecision does", () => {
    const agrees = (x, digits) =>
      same(parse(decimalText(exactDouble(x), digits)), parse(x.toPrecision(digits)));
    fc.assert(fc.property(finite, fc.integer({ min: 1, max: 20 }), agrees), seeded(200));
  });

  it("writes every digit of a decimal that ends, and nothing for one that does not", () => {
    expect(exactDecimalText(exactDouble(0.1))).toBe(
      "0.1000000000000000055511151231257827021181583404541015625",
    );
    expect(exactDecimalText({ num: 3n, den: 3n * 5n ** 9n })).toBe("5.12e-7");
    expect(exactDecimalText({ num: 1n, den: 30n })).toBeUndefined();
  });

  it("writes no exponent that would be refused when read", () => {
    for (const value of [
      { num: 1n, den: 10n ** 6000n },
      { num: 10n ** 6000n, den: 1n },
    ]) {
      expect(parse(exactDecimalText(value))).toEqual(value);
    }
  });

  it("is exact where that is short, however long the terms it is given", () => {
    const long = 7n ** 5000n;
    expect(shortText({ num: 5n * long, den: 4n * long })).toBe("5/4");
    expect(shortText(parse("2e-6"))).toBe("0.000002");
    expect(shortText(parse("1e-60"))).toBe("1e-60");
    expect(shortText(parse("1/30001"))).toBe("1/30001");
    expect(shortText({ num: long + 1n, den: 3n * long })).toBe("≈ 0.333333");
  });

  it("prints the right denominator when it reuses them", () => {
    const dens = [1n << 70n, 1n << 80n, 1n, 5n, 5n + 9007199254740881n, 5n, 1n << 70n];
    const values = dens.map((den) => ({ num: -3n, den }));
    expect(values.map(rationalPrinter())).toEqual(values.map(rationalText));
  });
});

it("quotes a number as it was typed", () => {
  const typed = ["-7.2", "0.5", "1/3", "1000000", "1e-30"];
  expect(typed.map((text) => typedText(parseNumber(text, "")))).toEqual(typed);
});

it("gives two close numbers the digits that tell them apart", () => {
  const den = 3n * 10n ** 20n;
  const [a, b] = textsApart({ num: den + 1n, den }, { num: den + 2n, den });
  expect(a).toMatch(/^≈ 1\.0{20}33/);
  expect(b).toMatch(/^≈ 1\.0{20}66/);
});
