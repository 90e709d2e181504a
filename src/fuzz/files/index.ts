// Through the bytes. A problem, an answer and a certificate are written in some format, with edges and
// labels shuffled and idle flags added. Each must be read as it was written and get the verdict that it
// gets in memory, or else be refused, and that only if it can be read two ways. Then a file is damaged.
import Fraction from "fraction.js";
import {
  matrixFormats,
  type AnswerFlags,
  type ReadOptions,
  type Source,
} from "../../formats/index.js";
import { radiusOf, type Certificate } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { limitsWith } from "../../model/limits.js";
import { curesOf, type Settings } from "../../model/phrase.js";
import { doublesOf } from "../../model/point.js";
import { isSeeded } from "../../model/polytope.js";
import type { Problem } from "../../model/problem.js";
import type { Solution } from "../../model/solution.js";
import type { Fault } from "../campaign.js";
import { deriveSeed, diceOf, type Dice } from "../dice.js";
import {
  altered,
  draftOfProblem,
  hasParallelEdges,
  sideCounts,
  ZERO,
  type Draft,
} from "../draft.js";
import { withTarget } from "../symmetries.js";
import { densePoint, type Point } from "../properties/oracle.js";
import { present, solutionOf } from "../properties/presentation.js";
import {
  demand,
  demandAccepted,
  faultOf,
  solveWatched,
  type Subjects,
} from "../properties/trial.js";
import { answerFiles } from "./answer-file.js";
import { damaged } from "./damage.js";
import { problemFile, type ProblemFile } from "./problem-file.js";
import { attempted, demandSame, linesOf, linesOfProblem, linesOfSolution } from "./reading.js";
import { shown, shownWith } from "./reading.js";
import { joined, perhapsPacked, placesOf } from "./spelling.js";
import { drawLabels, type Written } from "./tables.js";

/** A file that was read rightly, and how to read it again. */
interface Sound {
  readonly source: Source;
  readonly read: (source: Source) => Promise<string[]>;
}

interface Visit {
  readonly dice: Dice;
  readonly subjects: Subjects;
  readonly sound: Sound[];
  /** Describes the file in hand, for the message of a crash. */
  inHand: () => string;
}

/** Low enough that a damaged count which they let through costs little. */
const limits = limitsWith({ vertices: 1000, edges: 10_000, unpackedBytes: 1e6, exponent: 1000 });

const SLOW_SECONDS = 20;

/**
 * What was read, or undefined after a fair refusal. Flags that describe one file leave another in
 * doubt. Then the refusal names a flag, with which the file must be read.
 */
async function readBack<T>(
  visit: Visit,
  written: Written,
  what: () => string,
  read: () => Promise<T>,
  cure?: (cures: readonly Settings[]) => boolean,
): Promise<T | undefined> {
  visit.inHand = what;
  const result = await attempted(read());
  if (!(result instanceof InputError)) {
    demand(!written.trap, () => `a cell with ${written.trap} is not refused, in ${what()}`);
    return result;
  }
  if (written.trap || written.isDoubtful) return undefined;
  demand(cure?.(result.cures) ?? false, () => `${what()} is refused: ${result.message}`);
  return readBack(visit, written, what, read, cure);
}

/** The answer as it is read, and how to read it again. */
async function answerBack(
  visit: Visit,
  answer: Written,
  what: () => string,
  problem: Problem,
  { options }: ProblemFile,
) {
  const { subjects, sound } = visit;
  let flags: ReadOptions & AnswerFlags = options;
  const cure = (cures: readonly Settings[]) => {
    if (!options.decimal || flags.answerDecimal || !cures.some((own) => own.answerDecimal))
      return false;
    flags = { ...flags, answerDecimal: answer.settling?.decimal ?? "." };
    return true;
  };
  const read = () => subjects.readSolution(answer.source, problem, flags);
  let solution = await readBack(visit, answer, what, read, cure);
  if (!solution) return undefined;
  // Of several forms that fit, the one that was written comes first, and its cure must single it out.
  if (solution.kind === "point" && solution.rivals && solution.form) {
    flags = Object.assign({}, flags, ...curesOf(solution.form.cure));
    solution = await read();
    demand(solution.kind === "point" && !solution.rivals, () => `no flag settles ${what()}`);
  }
  sound.push({
    source: answer.source,
    read: async (from) =>
      linesOfSolution(problem, await subjects.readSolution(from, problem, { ...flags, limits })),
  });
  return solution;
}

/** Small whole numbers, often symmetric or counting along the rim, are what a reader can take for labels. */
function wholeNumbers(dice: Dice, { edges }: Draft): Fraction[] {
  const [most, seed, isSymmetric] = [
    dice.pick([1, 3, 9]),
    dice.integer(0, 2 ** 30),
    dice.chance(0.6),
  ];
  const corner = dice.pick([0, 1, undefined, undefined]);
  return edges.map(({ left, right }) => {
    if (corner !== undefined && left * right === 0) return new Fraction(left + right || corner);
    const [first, second] = isSymmetric && right < left ? [right, left] : [left, right];
    return new Fraction(deriveSeed(seed, 1000 * first + second) % (most + 1));
  });
}

/** An empty first or last row or column is what a reader can take for a title or a footnote. */
function withEmptyRim(dice: Dice, draft: Draft): Draft {
  const side = dice.pick(["left", "left", "right"]);
  const vertex = dice.chance(0.3) ? 0 : draft.margins[side].length - 1;
  const edges = draft.edges.filter((edge) => edge[side] !== vertex);
  return edges.length > 0 ? altered(draft, { edges }) : draft;
}

async function throughFiles(visit: Visit, given: Draft): Promise<boolean> {
  const { dice, subjects, sound } = visit;
  const numbered =
    dice.chance(0.2) && !isSeeded(given) ? withTarget(given, wholeNumbers(dice, given)) : given;
  const hasEmptyRim = dice.chance(0.12);
  const draft = hasEmptyRim ? withEmptyRim(dice, numbered) : numbered;
  const labels =
    hasEmptyRim || dice.chance(0.55) ? drawLabels(dice, sideCounts(draft), hasEmptyRim) : undefined;
  const file = problemFile(dice, { draft, labels });
  let { options } = file;
  const ofProblem = () => shownWith(file.source, options);
  const cure = (cures: readonly Settings[]) => {
    if (!file.hasCommas || options.otherDecimal || !cures.some((own) => own.otherDecimal))
      return false;
    options = { ...options, otherDecimal: "." };
    return true;
  };
  const asWritten = () => subjects.readProblem(file.source, options);
  const problem = await readBack(visit, file, ofProblem, asWritten, cure);
  if (!problem) return false;
  const names = labels ? [...labels.left, ...labels.right] : [];
  demandSame(ofProblem, linesOfProblem(problem), [...linesOf(draft), ...names]);
  sound.push({
    source: file.source,
    read: async (source) =>
      linesOfProblem(await subjects.readProblem(source, { ...options, limits })),
  });

  const inMemory = present(dice, draft);
  const solved = solveWatched(subjects, inMemory);
  const right =
    solved.claim === "infeasible" ? draft.edges.map(() => ZERO) : densePoint(draft, solved.x);
  const x = dice.pick<() => Point>([
    () => right,
    () => right,
    () => dice.shuffle(right),
    () => wholeNumbers(dice, draft),
    () => wholeNumbers(dice, draft),
    () => wholeNumbers(dice, draft).map((value) => value.div(2n)),
  ])();
  let solution: Solution | undefined;
  for (const [form, answer] of answerFiles(dice, { draft, labels, x, file, problem })) {
    const what = () => `${form}, ${shown(answer.source)}, as the answer to ${ofProblem()}`;
    const read = await answerBack(visit, answer, what, problem, file);
    if (!read) continue;
    demandSame(what, linesOfSolution(problem, read), linesOf(draft, x));
    solution = read;
  }
  if (!solution) return true;

  const audit = subjects.auditSolution(problem, solution);
  const { verdict } = subjects.auditSolution(inMemory, solutionOf(dice, x)).report;
  const says = () => `the verdict is ${verdict} in memory, but not from ${ofProblem()}`;
  demand(audit.report.verdict === verdict, says);
  await ownFiles(visit, problem, file, audit.certificate);
  return true;
}

/** What `solve` and `convert` write is read back: the certificate verifies, and the matrix passes. */
async function ownFiles(
  visit: Visit,
  problem: Problem,
  file: ProblemFile,
  certificate: Certificate,
) {
  const { dice, subjects, sound } = visit;
  const ofProblem = () => shownWith(file.source, file.options);
  const packed = (name: string, pieces: Iterable<string | Uint8Array>) =>
    perhapsPacked(dice, name, joined(pieces));

  const converted = await subjects.readProblem(
    packed("problem.json", subjects.writeProblem(problem, "json")),
  );
  demandSame(
    () => `the conversion of ${ofProblem()}`,
    linesOfProblem(converted),
    linesOfProblem(problem),
  );
  const proof = packed("certificate.json", subjects.writeCertificate(certificate));
  const tolerance = radiusOf(certificate);
  const setting = { problem: converted, subjects };
  demandAccepted(setting, shown(proof), await subjects.readCertificate(proof), tolerance);
  sound.push({
    source: proof,
    async read(source) {
      const read = await subjects.readCertificate(source, { limits });
      return [`${subjects.checkCertificate(converted, read, { tolerance }).valid}`];
    },
  });

  if (certificate.claim === "infeasible" || hasParallelEdges(draftOfProblem(problem))) return;
  await convertedToTable(visit, problem);
  // Doubles hold these to well within the tolerance.
  if (!doublesOf(certificate.x).every((value) => Math.abs(value) < 1e6 && Math.abs(value) > 1e-300))
    return;
  const format = dice.pick(matrixFormats);
  const matrix = packed(`x.${format}`, subjects.writeMatrix(problem, certificate.x, format));
  const what = () => `our own ${shown(matrix)}, as the answer to ${ofProblem()}`;
  const solution = await answerBack(visit, { source: matrix }, what, problem, file);
  const verdict = solution && subjects.auditSolution(problem, solution).report.verdict;
  demand(verdict === "pass", () => `${what()} fails`);
}

/** A table keeps the target of each edge, and neither margins nor bounds. */
async function convertedToTable(visit: Visit, problem: Problem): Promise<void> {
  const { dice, subjects } = visit;
  if (!dice.chance(0.4) || isSeeded(problem)) return;
  const cellsOf = (read: Problem) =>
    draftOfProblem(read)
      .edges.map(({ left, right, target }) => `(${left}, ${right}) ${target.toFraction()}`)
      .sort();
  const isDecimal = draftOfProblem(problem).edges.every(
    ({ target }) => placesOf(target) < Infinity,
  );
  const format = dice.pick(isDecimal ? ["csv", "tsv", "mtx"] : ["csv", "tsv"]);
  const source = {
    name: `problem.${format}`,
    bytes: joined(subjects.writeProblem(problem, format)),
  };
  const what = () => `our own ${shown(source)}`;
  const read = await readBack(visit, { source, isDoubtful: format !== "mtx" }, what, () =>
    subjects.readProblem(source),
  );
  if (read) demandSame(what, cellsOf(read), cellsOf(problem));
}

/** A damaged file is refused or read, without delay. If a checksum covers it, it is never misread. */
async function withDamage(visit: Visit): Promise<boolean> {
  const { dice, sound } = visit;
  for (const { source, read } of sound) {
    const { bytes, isGuarded } = damaged(dice, source.bytes);
    const harmed = { ...source, bytes };
    visit.inHand = () => `a damaged ${shown(harmed)}`;
    const start = performance.now();
    const lines = await attempted(read(harmed));
    const seconds = (performance.now() - start) / 1000;
    demand(seconds < SLOW_SECONDS, () => `${visit.inHand()} takes ${seconds.toFixed()} s`);
    if (lines instanceof InputError || !isGuarded) continue;
    demandSame(visit.inHand, lines, await read(source));
  }
  return sound.length > 0;
}

/** @param onHeld Told the name of each property that applied and held. */
export async function examineFiles(
  draft: Draft,
  seed: number,
  subjects: Subjects,
  onHeld?: (name: string) => void,
): Promise<Fault | undefined> {
  const visit = {
    dice: diceOf(deriveSeed(seed, -1)),
    subjects,
    sound: [],
    inHand: () => "no file",
  };
  let kind = "files";
  try {
    if (await throughFiles(visit, draft)) onHeld?.(kind);
    kind = "damage";
    if (await withDamage(visit)) onHeld?.(kind);
    return undefined;
  } catch (error) {
    const fault = faultOf(kind, error);
    return fault.stack ? { ...fault, message: `${fault.message}, on ${visit.inHand()}` } : fault;
  }
}
