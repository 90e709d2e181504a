// Strict checks that are made in JavaScript and as Coq terms, for compare.ts: on the fuzzer's files in
// all their spellings, whole and damaged. Both sides must also stop at the same byte of each file.
import { defaultTolerance } from "../../src/certify/check.js";
import { judgeFiles, type FileVerdict } from "../../src/certify/kernel/files.js";
import { suggestionOf } from "../../src/certify/untrusted/strict-support.js";
import { deriveSeed, diceOf } from "../../src/fuzz/dice.js";
import { drawProblem } from "../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../src/fuzz/generators/options.js";
import { present } from "../../src/fuzz/properties/presentation.js";
import { certificateText, damaged, problemText } from "../../src/fuzz/properties/strict-files.js";
import { filesOf } from "../../src/fuzz/properties/strict.js";
import { defaultLimits } from "../../src/model/limits.js";
import { solveAuto } from "../../src/solver/auto/index.js";
import { readingsOf } from "../../src/library/strict.js";
import type { Observation } from "./observations.js";
import * as coq from "./terms.js";

const PROBLEMS = 24;
/** Coq reads a byte in time that grows with the file. */
const LONGEST_FILES = 1500;
const emptyCut = { claim: "infeasible", side: "left", vertices: [], others: [] } as const;

/** Not `array_of`, whose reads take time in the square of the length. */
const file = (bytes: Uint8Array) =>
  `(let l := [${bytes.join("; ")}] in Build_array _ (List.length l) (fun i => nth (Z.to_nat i) l 0))`;

function kindOf({ problemEnd, certificateEnd, isVerified }: FileVerdict): string {
  if (problemEnd < 0) return "files, the problem's refused";
  if (certificateEnd < 0) return "files, the certificate's refused";
  return isVerified ? "files, verified" : "files, with a false claim";
}

/** The kernel is handed `written`, and what a reader finds in `seen`. */
function observed(seen: readonly [string, string], written = seen): Observation {
  const readings = readingsOf(filesOf(...seen), defaultLimits);
  const { instance, claim, powerMeter, meter } = suggestionOf(readings, defaultLimits);
  const { problem, certificate } = filesOf(...written);
  const bytes = [problem.bytes, certificate.bytes] as const;
  const verdict = judgeFiles(...bytes, instance, claim, defaultTolerance, powerMeter, meter);
  const given = [coq.instance(instance), coq.certificate(claim), coq.rational(defaultTolerance)];
  const same = [
    `(FileVerdict'problemEnd r =? ${coq.integer(verdict.problemEnd)})`,
    `(FileVerdict'certificateEnd r =? ${coq.integer(verdict.certificateEnd)})`,
    `(Bool.eqb (FileVerdict'isVerified r) ${verdict.isVerified})`,
  ].reduce((all, next) => `(andb ${all} ${next})`);
  return {
    kind: kindOf(verdict),
    term: `let* r := judgeFiles' ${[...bytes.map(file), ...given].join(" ")} tt tt in Some ${same}`,
    expected: "Some true",
  };
}

export function spellingObservations(seed: number): Observation[] {
  return Array.from({ length: PROBLEMS }).flatMap((_, index) => {
    const dice = diceOf(deriveSeed(seed, index));
    const kind = { general: dice.chance(0.7), cheapest: dice.chance(0.3) };
    const problem = present(dice, drawProblem(dice, scopeOf({ ...kind, maxSide: 2 })));
    const found = solveAuto(problem);
    const isLoosened = found.claim === "optimal" && dice.chance(0.4);
    const certificate = isLoosened
      ? ({ ...found, claim: "bounded", radius: defaultTolerance } as const)
      : found;
    const texts = [problemText(dice, problem), certificateText(dice, certificate)] as const;
    if (texts.join("").length > LONGEST_FILES) return [];
    return [
      observed(texts),
      observed(texts, [damaged(dice, texts[0]), texts[1]]),
      observed(texts, [texts[0], damaged(dice, texts[1])]),
      ...(dice.chance(0.3) ? [observed([texts[0], certificateText(dice, emptyCut)])] : []),
    ];
  });
}
