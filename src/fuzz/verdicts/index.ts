// The audit at its defaults gives the verdict that any user would, in each float type and each form of
// an answer. The other properties hold the audit to its rule. This one holds the rule to its purpose.
import type { FormFlags } from "../../model/answer-forms.js";
import { InputError } from "../../model/errors.js";
import { problemFromDocument } from "../../model/problem-document.js";
import { leftEnd, rightEnd, type Problem } from "../../model/problem.js";
import { solutionFromDocument } from "../../model/solution-document.js";
import type { NumberType } from "../../model/solution.js";
import { range, type Dice } from "../dice.js";
import { demand, unlessRefused, type Subjects } from "../properties/trial.js";
import { plantCheapest, plantNearest, rowsOf, type Planted } from "./plant.js";

/** Each with its significant bits, and the exponents of its least and largest normal numbers. */
const floats: readonly (readonly [NumberType, number, number, number])[] = [
  ["float64", 53, -1022, 1023],
  ["float32", 24, -126, 127],
  ["float16", 11, -14, 15],
  ["bfloat16", 8, -126, 127],
];

function inSomeType(dice: Dice, { n, answer, smallest }: Planted) {
  const exact = rowsOf(n, answer);
  const largest = Math.max(...exact.map((row) => Math.max(...row)));
  const fitting = floats.filter(([, , low, high]) => smallest >= 2 ** low && largest < 2 ** high);
  const [numberType, bits, low] = dice.pick(fitting);
  const rounded = (value: number) => {
    const step = 2 ** (Math.max(low, Math.floor(Math.log2(Math.abs(value)))) + 1 - bits);
    return bits === 53 ? value : Math.round(value / step) * step;
  };
  return { numberType, rows: exact.map((row) => row.map(rounded)) };
}

/** Each way to write the answer, by the name of its form. */
function formsOf(problem: Problem, rows: Float64Array[], from: number) {
  const onEdges = problem.target.approximate.map(
    (_, edge) => rows[leftEnd(problem, edge)][rightEnd(problem, edge)],
  );
  const count = (values: Float64Array) => values.filter((value) => value !== 0).length;
  const isOnEdges = count(onEdges) === rows.reduce((sum, row) => sum + count(row), 0);
  const forms: [FormFlags["answerAs"], unknown][] = [["matrix", rows]];
  if (isOnEdges) forms.push(["list", onEdges]);
  const columns = rows.map((row) => row.indexOf(1));
  const isAssignment = rows.every((row, i) => count(row) === Number(columns[i] >= 0));
  if (!isAssignment || !{ nearest: false, cheapest: true, entropy: false }[problem.objective])
    return forms;
  const pairs = columns.flatMap((j, i) => (j < 0 ? [] : [[i + from, j + from]]));
  const inverse = range(rows.length).map((j) => columns.indexOf(j));
  const [x, y] = [columns, inverse].map((list) => list.map((index) => index + from));
  forms.push(["assignment", x], ["lap", [x, y]]);
  const lists = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  return pairs.length > 0
    ? ([...forms, ["pairs", pairs], ["rows-cols", lists]] as typeof forms)
    : forms;
}

/** On a problem of n + n vertices, for n ≥ 2. Left unnamed, a form may be asked about. */
export function demandUsersVerdict(dice: Dice, { auditSolution }: Subjects, n: number): void {
  const planted = dice.chance(0.35) ? plantNearest(dice, n) : plantCheapest(dice, n);
  const problem = problemFromDocument(planted.problem);
  const { numberType, rows } = inSomeType(dice, planted);
  const from = dice.pick([0, 0, 1]);
  const [form, document] = dice.pick(formsOf(problem, rows, from));
  const verdictAs = (answerAs?: typeof form) => {
    const read = solutionFromDocument(document, problem, undefined, {
      answerAs,
      countFrom: `${from}`,
    });
    const isFloats = form === "matrix" || form === "list";
    return auditSolution(problem, isFloats ? { ...read, ...{ numberType } } : read).report.verdict;
  };
  const verdict = (dice.chance(0.5) && unlessRefused(InputError, verdictAs)) || verdictAs(form);
  demand(
    verdict === (planted.isRight ? "pass" : "fail"),
    () => `the audit says ${verdict} of ${planted.name} (${n}×${n}, ${numberType}, as ${form})`,
  );
}
