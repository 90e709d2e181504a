// The solution files that general solvers write for our MPS and LP files, in which xE is edge E.
// Each gives a variable's name and value on a line, and they differ in what stands around those.
import { isList, isObject, mapList } from "../../model/document-values.js";
import { InputError, placed } from "../../model/errors.js";
import { counted, quoted } from "../../model/labels.js";
import { cure } from "../../model/phrase.js";
import { placedByEdge, solutionOf } from "../../model/placement.js";
import { edgeCount, type Problem } from "../../model/problem.js";
import type { PointSolution, Solution } from "../../model/solution.js";
import { VectorBuilder, type Entries } from "../../model/vector-builder.js";
import { parserFor, type Reading, type Source } from "../reading.js";
import { decodeText } from "../text.js";
import { checkLastLine, checkObjective, type StatedObjective } from "./cut-off.js";

interface Variable {
  readonly place: string;
  readonly name: string;
  readonly value: unknown;
}

interface SolverFile {
  readonly solver: string;
  readonly saysInfeasible: boolean;
  /** A variable that is left out is 0. */
  readonly omitsZeros: boolean;
  readonly variables: Iterable<Variable>;
  /** Where nothing else shows that all variables are there. */
  readonly objective?: StatedObjective;
}

export const edgeVariable = /^x(0|[1-9]\d*)$/;

/** Each line from `first` up to `end` that has words, split into them, with its place. */
function* wordsOf(lines: readonly string[], first: number, end = lines.length) {
  for (let at = first; at < end; at++) {
    const words = lines[at].trim().split(/\s+/);
    if (words[0] !== "" && words[0][0] !== "#") yield { place: `line ${at + 1}`, words };
  }
}

function* pairsOf(lines: readonly string[], first: number, end?: number): Generator<Variable> {
  for (const { place, words } of wordsOf(lines, first, end)) {
    yield { place, name: words[0], value: words[1] };
  }
}

function noPoint(solver: string, status: string): InputError {
  return new InputError(
    `${solver} wrote no point here, and its status ${quoted(status.trim())} does not say that the ` +
      `problem is infeasible, so there is nothing to audit`,
  );
}

// Our problems are never unbounded, so "infeasible or unbounded" says that they are infeasible.
const isInfeasible = (status: string) => /^\s*(primal |integer )?infeasible/i.test(status);

/** "Model status", the status, and then "# Columns N" above the values. N is negative if sparse. */
function highsRaw(lines: readonly string[]): SolverFile {
  const [solver, status = ""] = ["HiGHS", lines[1]];
  const head = lines.findIndex((line) => /^# (Columns|Dual)/.test(line));
  const [, count, sparse] = /^# Columns (-?\d+)( sparse)?/.exec(lines[head] ?? "") ?? [];
  const saysInfeasible = isInfeasible(status);
  if (count === undefined && !saysInfeasible) throw noPoint(solver, status);
  const end = head + 1 + Math.abs(Number(count ?? 0));
  if (end > lines.length || (end > head + 1 && lines[end - 1] === "")) {
    throw new InputError(
      `line ${head + 1} announces more values than follow; is the file cut off?`,
    );
  }
  const omitsZeros = sparse !== undefined || Number(count) <= 0;
  return { solver, saysInfeasible, omitsZeros, variables: pairsOf(lines, head + 1, end) };
}

/** A table for people. Its columns that may be blank are on the left, so it is read from the right. */
function highsPretty(lines: readonly string[]): SolverFile {
  const status = lines.find((line) => line.startsWith("Model status:"))?.slice(13) ?? "";
  const primal = lines[1].indexOf("Primal") + "Primal".length;
  function* variables() {
    for (let at = 2; at < lines.length && lines[at].startsWith(" "); at++) {
      const value = lines[at].slice(0, primal).split(" ").at(-1);
      yield { place: `line ${at + 1}`, name: lines[at].trimEnd().split(" ").at(-1) ?? "", value };
    }
  }
  const solver = "HiGHS, in a style that keeps 6 digits";
  return {
    solver,
    saysInfeasible: isInfeasible(status),
    omitsZeros: false,
    variables: variables(),
  };
}

/** SCIP moves a quadratic objective into a constraint on a variable of its own. */
function scip(lines: readonly string[]): SolverFile {
  const status = /^solution status:(.*)/.exec(lines[0])?.[1] ?? "";
  const head = lines.findIndex((line) => line.startsWith("objective value:"));
  const saysInfeasible = isInfeasible(status);
  if (head < 0 && !saysInfeasible) throw noPoint("SCIP", status);
  const variables = [...pairsOf(lines, head + 1)].filter(
    ({ name }) => !/^(qmatrix|quadobj|nlobj)var$/.test(name),
  );
  const terms = [...wordsOf(lines, head + 1)].map(
    ({ words }) => Number(words[1]) * Number(/^\(obj:(.+)\)$/.exec(words[2] ?? "")?.[1]),
  );
  if (terms.some(Number.isFinite)) checkLastLine(lines, /\)\s*$/);
  const objective = { value: Number(lines[head]?.split(":")[1]), terms };
  return { solver: "SCIP", saysInfeasible, omitsZeros: true, variables, objective };
}

/** Index, name, value and reduced cost, after "**" where a bound is broken. Rows may come first. */
function cbc(lines: readonly string[]): SolverFile {
  function* variables() {
    for (const { place, words } of wordsOf(lines, 1)) {
      const [name = "", value] = words.slice(words[0] === "**" ? 2 : 1);
      if (!/^[rc]\d/.test(name)) yield { place, name, value };
    }
  }
  const saysInfeasible = isInfeasible(lines[0]);
  if (lines.length > 1) checkLastLine(lines, /[a-z]\d\S*\s+\S+\s+\S/);
  // Under any other status the objective need not be that of the point.
  const objective = { value: Number(/^Optimal.* value\s+(\S+)/.exec(lines[0])?.[1]) };
  return { solver: "CBC", saysInfeasible, omitsZeros: true, variables: variables(), objective };
}

function gurobi(lines: readonly string[]): SolverFile {
  return {
    solver: "Gurobi",
    saysInfeasible: false,
    omitsZeros: false,
    variables: pairsOf(lines, 0),
  };
}

const byOpening: readonly (readonly [RegExp, (lines: readonly string[]) => SolverFile])[] = [
  [/^Model status *[\r\n]/, highsRaw],
  [/^Columns\s+Index +Status +Lower +Upper +Primal /, highsPretty],
  [/^(solution status:|objective value:|no solution available)/, scip],
  [/^(Optimal|Infeasible|Integer infeasible|Unbounded|Stopped|Status).* - objective value/, cbc],
  [/^# (Solution for model|Objective value =)/, gurobi],
];

/** The file as a solver's, if it opens as one of theirs does. */
export function solverFileOf(source: Source, reading: Reading) {
  const { unpacked: bytes } = source;
  if (!bytes) return undefined;
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const opening = new TextDecoder(encoding).decode(bytes.subarray(0, 400));
  const read = byOpening.find(([start]) => start.test(opening))?.[1];
  if (read && source.part !== undefined) {
    throw new InputError("a solver's solution file has no sheets or cells; remove the #");
  }
  return read?.(decodeText(bytes, reading).split("\n"));
}

/** Gurobi's status codes INFEASIBLE and INF_OR_UNBD. */
const gurobiInfeasible: readonly unknown[] = [3, 4];

/** The document as Gurobi's JSON solution, if it is one. */
export function solverFileOfDocument(document: unknown): SolverFile | undefined {
  if (!isObject(document) || !isObject(document.SolutionInfo)) return undefined;
  const { Status: status } = document.SolutionInfo;
  const saysInfeasible = gurobiInfeasible.includes(status);
  if (!isList(document.Vars) && !saysInfeasible) throw noPoint("Gurobi", `${status}`);
  const variables = mapList(isList(document.Vars) ? document.Vars : [], (item, at) => {
    const { VarName: name = "", X: value } = isObject(item)
      ? item
      : ({} as Record<string, unknown>);
    return { place: `Vars[${at}]`, name: typeof name === "string" ? name : "", value };
  });
  return { solver: "Gurobi", saysInfeasible, omitsZeros: true, variables };
}

/** Gives each name its edge, and refuses one that is no edge's or comes twice. */
export class EdgeNames {
  private readonly seen: Uint8Array;

  constructor(problem: Problem) {
    this.seen = new Uint8Array(edgeCount(problem));
  }

  edgeOf(name: string): number {
    const edge = edgeVariable.test(name) ? Number(name.slice(1)) : NaN;
    if (!(edge < this.seen.length)) {
      throw new InputError(
        `there is no variable ${quoted(name)}: the problem's are x0 to x${this.seen.length - 1}; ` +
          `give audit the problem and the flags that convert had`,
      );
    }
    if (this.seen[edge]++) throw new InputError(`${name} is given twice; keep one`);
    return edge;
  }

  get missing(): number {
    return this.seen.reduce((count, isSeen) => count - isSeen, this.seen.length);
  }

  requireAll(): void {
    const edge = this.seen.indexOf(0);
    if (edge < 0) return;
    throw new InputError(
      `x${edge} is missing, of the problem's ${counted(this.seen.length, "variable")}; is the file ` +
        `cut off, or had convert other flags?`,
    );
  }
}

export function solutionOfSolverFile(
  file: SolverFile,
  problem: Problem,
  reading: Reading,
): Solution {
  const what = `a solution file of ${file.solver}`;
  if (file.saysInfeasible) {
    reading.onNote(`read as ${what}, which says that the problem is infeasible`);
    return { kind: "infeasible" };
  }
  const builder = new VectorBuilder(edgeCount(problem), parserFor(reading));
  const names = new EdgeNames(problem);
  for (const { place, name, value } of file.variables) {
    try {
      builder.set(names.edgeOf(name), value);
    } catch (error) {
      throw placed(error, place);
    }
  }
  if (!file.omitsZeros) names.requireAll();
  const [entries, { missing }] = [builder.finish(), names];
  if (missing > 0 && file.objective) checkObjective(file.objective, problem, entries.values);
  if (missing > 0) {
    const all = counted(edgeCount(problem), "variable");
    reading.onNote(`it leaves out ${missing} of the ${all}, taken as 0`);
  }
  return solutionOfVariables(entries, problem, what);
}

/** Entry E is the variable xE. */
export function solutionOfVariables(
  entries: Entries,
  problem: Problem,
  what: string,
): PointSolution {
  const how = `${what}, where xE is edge E as convert numbers them`;
  const form = { how, cure: cure({ answerAs: "row-major" }) };
  return { ...solutionOf(placedByEdge(entries, problem)), form };
}
