// The properties on files can fail: each test hands them a reader with one fault.
import { expect, test } from "vitest";
import { examineFiles } from "../../../src/fuzz/files/index.js";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { InputError } from "../../../src/model/errors.js";
import { draftsOf } from "../properties/support.js";

const { readProblem, readSolution } = builtInSubjects;

async function firstFault(broken, drafts = draftsOf({ minSide: 2 })) {
  for (const [seed, draw] of drafts.entries()) {
    const fault = await examineFiles(draw(), seed, { ...builtInSubjects, ...broken });
    if (fault) return `${fault.kind}: ${fault.message}`;
  }
  return "none";
}

const refusing = (onRefusal) => (source, options) =>
  readProblem(source, options).catch((error) => onRefusal(error, source, options));

test.each([{ general: true }, { assignment: true }])(
  "the real readers pass on %j",
  async (kind) => {
    expect(await firstFault({}, draftsOf(kind, 4))).toBe("none");
  },
);

test("a list that follows renumbered edges, not the file's, is caught", async () => {
  const forgetful = (source, problem, options) =>
    readSolution(source, { ...problem, fileEdges: undefined }, options);
  const fault = await firstFault(
    { readSolution: forgetful },
    draftsOf({ complete: true, minSide: 2 }),
  );
  expect(fault).toMatch(/^files: .* is read for .*fill: true/);
});

test("labels that are matched wrongly are caught", async () => {
  const reversed = (source, problem, options) => {
    const left = { ...problem.left, labels: problem.left.labels?.toReversed() };
    return readSolution(source, { ...problem, left }, options);
  };
  expect(await firstFault({ readSolution: reversed })).toMatch(/^files: .* is read for /);
});

test("the refusal of a sound workbook is caught", async () => {
  const picky = async (source, options) => {
    if (source.name.endsWith(".xlsx")) throw new InputError("no");
    return readProblem(source, options);
  };
  expect(await firstFault({ readProblem: picky })).toMatch(/^files: problem.xlsx.* is refused: no/);
});

test("an internal error on a damaged file is caught", async () => {
  const crashing = refusing((error, _, { limits }) => {
    throw limits ? new RangeError("past the end") : error;
  });
  expect(await firstFault({ readProblem: crashing })).toMatch(
    /^damage-crash: RangeError.*a damaged problem/s,
  );
});

test("a damaged archive that is read as something else is caught", async () => {
  const other = { name: "other.json", bytes: new TextEncoder().encode("[[7]]") };
  const trusting = refusing((error, _, { limits }) =>
    limits ? readProblem(other) : Promise.reject(error),
  );
  expect(await firstFault({ readProblem: trusting })).toMatch(
    /^damage: .* from a damaged problem.*(gz|xlsx)/,
  );
});
