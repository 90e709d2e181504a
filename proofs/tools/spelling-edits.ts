// Edits that make the kernel misread a file. Each comes with two files that must not be verified, and
// with what a reader that has the same fault would suggest for them: a true claim about other files.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { defaultTolerance } from "../../src/certify/check.js";
import type { judgeFiles } from "../../src/certify/kernel/files.js";
import { suggestionOf } from "../../src/certify/untrusted/strict-support.js";
import { filesOf } from "../../src/fuzz/properties/strict.js";
import { defaultLimits } from "../../src/model/limits.js";
import { readingsOf } from "../../src/library/strict.js";
import type { UnsoundEdit } from "./unsound-edits.js";

/** x₀ + x₁ = 1 and x ≥ 0, where the target (1, 0) is its own nearest point. */
const problem = `{"format": "matchpoint-problem", "version": 2, "left": 1, "right": 1,
  "edges": [[0, 0], [0, 0]], "target": [1, 0], "margins": {"left": [1], "right": [1]}}`;
const certificate = `{"format": "matchpoint-certificate", "version": 1, "claim": "optimal",
  "x": [[0, "1"]], "rho": {"left": ["0"], "right": ["0"]}}`;

/** The files have `written` where the reader saw `seen`. */
function misreading(seen: string, written: string): Pick<UnsoundEdit, "fools"> {
  return {
    async fools(kernelFolder) {
      const kernel: { judgeFiles: typeof judgeFiles } = await import(
        pathToFileURL(join(kernelFolder, "files.ts")).href
      );
      const readings = readingsOf(filesOf(problem, certificate), defaultLimits);
      const { instance, claim, powerMeter, meter } = suggestionOf(readings, defaultLimits);
      const files = filesOf(problem.replace(seen, written), certificate.replace(seen, written));
      const bytes = [files.problem.bytes, files.certificate.bytes] as const;
      return kernel.judgeFiles(...bytes, instance, claim, defaultTolerance, powerMeter, meter)
        .isVerified;
    },
  };
}

export const spellingEdits: readonly UnsoundEdit[] = [
  {
    name: "in the reader, drop a minus sign",
    file: "spelling/number.ts",
    proof: "Numerals.v",
    from: "value: negated(value) }",
    to: "value }",
    ...misreading("[1, 0]", "[-1, 0]"),
  },
  {
    name: "in the reader, ignore bytes after the closing brace",
    file: "spelling/tokens.ts",
    proof: "Spans.v",
    from: "end === bytes.length",
    to: "end <= bytes.length",
    ...misreading("[1]}}", '[1]}}, "upper": 0}'),
  },
  {
    name: "in the reader, ignore the sign of an exponent",
    file: "spelling/number.ts",
    proof: "Numerals.v",
    from: "{ num, den: den * power }",
    to: "{ num: num * power, den }",
    ...misreading("[1, 0]", "[0.1e-1, 0]"),
  },
  {
    name: "in the reader, lose the highest group of a long number's digits",
    file: "spelling/digits.ts",
    proof: "Digits.v",
    from: "if (odd === 1) joined.push(groups[2 * pairs]);",
    to: "if (odd === 1) joined.push(0n);",
    ...misreading("[1, 0]", `[1, 1${"0".repeat(40)}]`),
  },
  {
    name: "in the reader, take any index for the one suggested",
    file: "spelling/number.ts",
    proof: "Numerals.v",
    from: " || groupValue(bytes, at, end) !== index",
    to: "",
    ...misreading('[[0, "1"]]', '[[1, "1"]]'),
  },
  {
    name: "in the reader, let a cost stand for a target",
    file: "spelling/problem.ts",
    proof: "SpeltProblem.v",
    from: 'start, "target", instance',
    to: 'start, seesWord(bytes, start, "costs") ? "costs" : "target", instance',
    ...misreading('"target"', '"costs"'),
  },
  {
    name: "in the reader, not confirm the certificate's file",
    file: "files.ts",
    proof: "FileVerdict.v",
    from: "certificateEnd >= 0 && ",
    to: "",
    ...misreading('"optimal"', '"infeasible"'),
  },
];
