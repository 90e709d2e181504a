import { expect, test } from "vitest";
import { notesOf } from "../../src/route/job.js";
import { solveJob } from "../../src/route/solve.js";
import { tableChunks } from "../../src/route/table.js";
import { CertificateTooLarge } from "../../src/solver/auto/index.js";
import { bytesOf, source } from "../formats/support.js";
import { jobOf } from "./support.js";

/** Under relative weights, its exact certificate grows fast with its side. */
const table = (side) =>
  source(
    JSON.stringify(
      Array.from({ length: side }, (_, row) =>
        Array.from({ length: side }, (_, column) => (1.5 + Math.sin(row * side + column)) / side),
      ),
    ),
  );

const solved = async (side, flags, aim) =>
  solveJob(await jobOf(table(side), { relative: true, ...flags }), aim);

test.each([
  [3, {}, "answer", "optimal"],
  [3, {}, "doubles", "optimal"],
  [13, {}, "doubles", "bounded"],
  [13, { tolerance: "0" }, "doubles", "optimal"],
  [13, {}, "certificate", "optimal"],
  [3, { tolerance: "1e-3" }, "certificate", "bounded"],
])("side %i under %j, for the %s, is %s", async (side, flags, aim, claim) => {
  const result = await solved(side, flags, aim);
  expect([result.certificate.claim, notesOf(result)]).toEqual([claim, []]);
});

test("a long answer gives way to a bounded one, which says so and promises no exact values", async () => {
  const result = await solved(120, {}, "answer");
  bytesOf(tableChunks(result, { format: "npy" }));
  expect(result.certificate.claim).toBe("bounded");
  expect(notesOf(result)[0]).toContain("--tolerance 0 insists");
  expect(notesOf(result).join()).not.toContain("exact values");
});

test.each(["answer", "doubles", "certificate"])(
  "a tolerance of 0 is exact or refused, for the %s",
  (aim) => expect(solved(250, { tolerance: "0" }, aim)).rejects.toThrow(CertificateTooLarge),
);
