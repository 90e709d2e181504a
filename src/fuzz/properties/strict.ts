// The strict check agrees with the plain one on every spelling of two files, and a reader that
// suggests other values than the bytes spell gets nothing verified.
import type { Readings, StrictFiles } from "../../certify/untrusted/strict-support.js";
import { checkSpelling } from "../../certify/strict.js";
import { InputError } from "../../model/errors.js";
import { defaultLimits, limitsWith } from "../../model/limits.js";
import { problemToDocument } from "../../model/problem-document.js";
import type { Problem } from "../../model/problem.js";
import { one } from "../../model/rational.js";
import { readingsOf } from "../../library/strict.js";
import { TOLERANCE } from "./forgeries.js";
import { withFactor } from "./presentation.js";
import { certificateText, damaged, problemText } from "./strict-files.js";
import { rewordings, tamperings } from "./tampering.js";
import { demand, unlessRefused, type Property, type Trial } from "./trial.js";

export const strictCheckHolds: Property = (trial) => {
  const { problem, dice } = trial;
  if (!trial.small || !dice.chance(0.25)) return false;
  const certificate = dice.pick([trial.certificate, ...rewordings(trial).map(([, it]) => it)]);
  const texts = [problemText(dice, problem), certificateText(dice, certificate)] as const;
  const readings = readingsOf(filesOf(...texts), defaultLimits);
  demand(
    verdictOn(filesOf(...texts), readings)?.valid === true,
    () => `the strict check does not verify ${texts.join(" and ")}`,
  );
  demandNoMisreading(trial, filesOf(damaged(dice, texts[0]), texts[1]), readings);
  demandNoMisreading(trial, filesOf(texts[0], damaged(dice, texts[1])), readings);
  dice.pick([tampered, tampered, overLimit, inconsistent])(trial, texts, readings);
  return true;
};

type Texts = readonly [problem: string, certificate: string];

export function filesOf(...texts: Texts): StrictFiles {
  const [problem, certificate] = texts.map((text) => ({
    name: "file",
    bytes: new TextEncoder().encode(text),
    rewriting: "convert",
  }));
  return { problem, certificate };
}

const verdictOn = (files: StrictFiles, readings: Readings, limits = defaultLimits) =>
  unlessRefused(InputError, () => checkSpelling(files, readings, TOLERANCE, limits));

/** The readings are of the files before the damage, which must then have changed no value. */
function demandNoMisreading({ subjects }: Trial, files: StrictFiles, readings: Readings): void {
  if (!verdictOn(files, readings)?.valid) return;
  // The grammar is a little wider than the readers, as in a label's escapes.
  const now = unlessRefused(InputError, () => readingsOf(files, defaultLimits));
  if (!now) return;
  const values = (problem: Problem) =>
    JSON.stringify({ ...problemToDocument(problem), left: 0, right: 0 });
  demand(
    values(now.problem) === values(readings.problem) &&
      subjects.checkCertificate(now.problem, now.certificate).valid,
    () => "the strict check confirms values that the files do not spell",
  );
}

function tampered(trial: Trial, [problem]: Texts): void {
  const { dice, subjects } = trial;
  for (const [name, certificate] of dice.shuffle(tamperings(trial)).slice(0, 3)) {
    // A fraction with a negative denominator, and the like, are in no file.
    const read = unlessRefused(Error, () => {
      const files = filesOf(problem, certificateText(dice, certificate));
      return { files, readings: readingsOf(files, defaultLimits) };
    });
    if (!read) continue;
    const { files, readings } = read;
    const plain = subjects.checkCertificate(readings.problem, readings.certificate, {
      tolerance: TOLERANCE,
    });
    demand(
      JSON.stringify(verdictOn(files, readings)) === JSON.stringify(plain),
      () => `the strict check and the plain one differ on ${name}`,
    );
  }
}

function overLimit(_: Trial, texts: Texts, readings: Readings): void {
  demand(
    verdictOn(filesOf(...texts), readings, limitsWith({ unpackedBytes: 1 }))?.valid !== false,
    () => "a limit on exponents makes the strict check reject x*",
  );
}

function inconsistent(_: Trial, texts: Texts, { problem, certificate }: Readings): void {
  const noNumber = withFactor(one, 0n);
  const target = { ...problem.target, units: [...problem.target.units, noNumber] };
  const x = { edges: [0], values: [noNumber] };
  const lies: Readings[] = [
    { problem: { ...problem, target }, certificate },
    { problem, certificate: { claim: "optimal", x, rho: { left: [], right: [] } } },
  ];
  demand(
    lies.every((readings) => verdictOn(filesOf(...texts), readings) === undefined),
    () => "the strict check confirms a number whose denominator is 0",
  );
}
