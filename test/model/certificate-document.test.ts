import { describe, expect, it } from "vitest";
import {
  certificateFromDocument,
  certificateToDocument,
} from "../../src/model/certificate-document.js";
import { limitsWith } from "../../src/model/limits.js";

const header = { format: "matchpoint-certificate", version: 1 };
const optimal = { ...header, claim: "optimal", x: [[0, "1"]], rho: { left: ["1"], right: ["0"] } };

describe("a certificate document", () => {
  it.each([
    {
      ...optimal,
      x: [
        [3, "-2/4"],
        [3, "1"],
        [-1, "0"],
      ],
      rho: { left: [], right: ["6/4"] },
    },
    { ...optimal, claim: "bounded", radius: "-1/8", squaredDistance: "5/4" },
    { ...header, claim: "infeasible", side: "right", vertices: [2, 2, -1, 1e30] },
  ])("passes through unchanged, however wrong: %j", (document) => {
    expect(certificateToDocument(certificateFromDocument(document))).toEqual(document);
  });

  it("tells apart long denominators that differ only at their ends", () => {
    const x = [1, 2, 1].map((last, edge) => [edge, `1/${"7".repeat(30_000)}${last}`]);
    expect(certificateToDocument(certificateFromDocument({ ...optimal, x })).x).toEqual(x);
  });

  it.each([
    [{ ...optimal, x: [[0, "1/0"]] }, 'x[0][1]: "1/0" has a zero denominator'],
    [{ ...optimal, x: [[0, "1/-2"]] }, "x[0][1]: expected a finite number"],
    [{ ...optimal, x: [[0.5, "1"]] }, "x[0][0]: expected a whole number"],
    [{ ...optimal, rho: { left: [NaN], right: [] } }, "rho.left[0]"],
    [{ ...optimal, radius: "0" }, 'unknown key "radius"'],
    [{ ...optimal, claim: "bounded" }, "radius: expected a finite number"],
    [{ ...optimal, claim: "best" }, "claim: expected"],
    [{ matrix: [[1]] }, "this is a problem, not a certificate; give the problem first"],
    [[[1]], "this is a matrix, not a certificate"],
    [{ x: [1] }, "this is a solution, not a certificate"],
  ])("is refused when malformed: %j", (document, message) => {
    expect(() => certificateFromDocument(document)).toThrow(message);
  });

  it("may not swell without bound through its exponents", () => {
    const swollen = { ...optimal, rho: { left: new Array(300).fill("7e4000"), right: [] } };
    const limits = limitsWith({ unpackedBytes: 1e6 });
    expect(() => certificateFromDocument(swollen, limits)).toThrow("--limit unpacked-bytes");
  });
});

it("holds the claim within in version 3, and in no earlier one", () => {
  const rho = { left: ["0"], right: ["1/2"] };
  const fields = { claim: "within", x: [[0, "1"]], rho, radius: "1/8" };
  const written = certificateToDocument(certificateFromDocument(fields));
  expect(written).toEqual({ format: "matchpoint-certificate", version: 3, ...fields });
  expect(() => certificateFromDocument({ ...fields, version: 2 })).toThrow('needs "version": 3');
  expect(() => certificateFromDocument({ ...fields, squaredDistance: 1 })).toThrow("unknown key");
});
