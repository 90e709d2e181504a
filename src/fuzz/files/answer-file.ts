// Someone's answer in every form that `audit` takes, and in one that it must not take at a guess.
import type Fraction from "fraction.js";
import { toDouble } from "../../model/number-text.js";
import { holdsCosts, isSeeded } from "../../model/polytope.js";
import { leftEnd, rightEnd, type Problem } from "../../model/problem.js";
import { range, type Dice } from "../dice.js";
import { hasParallelEdges, ONE, sideCounts, toRational, ZERO } from "../draft.js";
import { objectiveAt } from "../properties/oracle.js";
import { tableOf, type Labelled, type ProblemFile } from "./problem-file.js";
import { plainText, textFile } from "./spelling.js";
import {
  delimited,
  jsonFile,
  listFile,
  shuffled,
  tableFile,
  totalled,
  type Written,
} from "./tables.js";

interface Answering extends Labelled {
  /** One value for each of the draft's edges. */
  readonly x: readonly Fraction[];
  readonly file: ProblemFile;
  /** As it was read from that file. */
  readonly problem: Problem;
}

type Form = (dice: Dice, answering: Answering) => Written | undefined | false;

const NAME = "answer";

const doubtful = (written: Written): Written => ({ ...written, isDoubtful: true });

/** xE is edge E of the problem as it was read. They come in any order. */
function variables(dice: Dice, { draft, problem, x }: Answering): [string, Fraction][] {
  const valueIn = new Map(draft.edges.map(({ left, right }, e) => [`${left} ${right}`, x[e]]));
  const valueOn = (e: number) =>
    valueIn.get(`${leftEnd(problem, e)} ${rightEnd(problem, e)}`) ?? ZERO;
  return dice.shuffle(range(x.length)).map((e) => [`x${e}`, valueOn(e)]);
}

/** As our LP file has it: the cost, or half the squared distance less its constant term. */
function programObjective({ draft, x }: Answering): number {
  const change = objectiveAt(draft, x).sub(
    objectiveAt(
      draft,
      x.map(() => ZERO),
    ),
  );
  return toDouble(toRational(change.div(holdsCosts[draft.objective] ? 1n : 2n)));
}

/** Forms that tell parallel edges apart. */
const LISTS: Record<string, Form> = {
  "a list in JSON": (dice, { x, file: { order } }) =>
    order && { source: jsonFile(dice, NAME, { x: order.map((edge) => plainText(x[edge])) }) },

  // For a problem of one column it is a matrix, and no list.
  "a column": (dice, { draft, x, file: { order } }) =>
    order &&
    sideCounts(draft).right > 1 &&
    doubtful(
      listFile(
        dice,
        NAME,
        order.map((edge) => x[edge]),
      ),
    ),
};

const BY_CELL: Record<string, Form> = {
  "a table with totals and no labels"(dice, { draft, x, file }) {
    const { cells } = totalled(tableOf({ draft }, (_, e) => x[e], ZERO));
    return (
      file.options.totals &&
      doubtful(
        delimited(
          dice,
          NAME,
          cells.map((row) => [...row]),
        ),
      )
    );
  },

  "a table"(dice, answering) {
    const labels = dice.chance(0.7) ? answering.labels : undefined;
    const table = shuffled(
      dice,
      tableOf({ ...answering, labels }, (_, e) => answering.x[e], ZERO),
    );
    const hasTotals = labels && answering.file.options.totals && dice.chance(0.7);
    return tableFile(dice, NAME, hasTotals ? totalled(table) : table);
  },

  "a line for each cell"(dice, { draft, labels, x }) {
    if (!labels) return undefined;
    const lines = draft.edges.map(({ left, right }, e) => [
      labels.left[left],
      labels.right[right],
      x[e],
    ]);
    return doubtful(delimited(dice, NAME, [["row", "column", "value"], ...dice.shuffle(lines)]));
  },

  "the variables of our LP file"(dice, answering) {
    const written = delimited(dice, NAME, variables(dice, answering));
    return answering.x.length === 1 ? doubtful(written) : written;
  },

  "a general solver's file"(dice, answering) {
    const lines = variables(dice, answering).map(([name, value]) => [name, plainText(value)]);
    const objective = isSeeded(answering.draft) ? NaN : programObjective(answering);
    if (!Number.isFinite(objective) || lines.some(([, text]) => text.includes("/")))
      return undefined;
    const nonzero = lines.filter(([, text]) => text !== "0");
    const files = [
      [`# Objective value = ${objective}`, ...lines.map((line) => line.join(" "))],
      [
        `Optimal - objective value ${objective}`,
        ...nonzero.map(([name, text]) => `  ${name.slice(1)} ${name}  ${text}  0`),
      ],
      [
        "solution status: optimal solution found",
        `objective value: ${objective}`,
        ...nonzero.map((line) => `${line.join("  ")} \t(obj:0)`),
      ],
    ];
    return { source: textFile(dice, `${NAME}.sol`, dice.pick(files)) };
  },

  "a list with names of the user's own"(dice, { draft, labels, x }) {
    if (!labels || x.length < 2) return undefined;
    const lines = draft.edges.map(({ left, right }, e) => [
      `${labels.left[left]}-${labels.right[right]}`,
      x[e],
    ]);
    return doubtful(delimited(dice, NAME, [["edge", "x"], ...dice.shuffle(lines)]));
  },

  "an assignment"(dice, { draft, x }) {
    const pairs = draft.edges
      .filter((_, e) => x[e].n !== 0n)
      .map(({ left, right }) => [left, right]);
    const isMatching = new Map(pairs.map(([row]) => [row, 0])).size === pairs.length;
    if (!isMatching || !x.every((value) => value.n === 0n || value.equals(ONE))) return undefined;
    const columnOf = (row: number) => pairs.find(([left]) => left === row)?.[1] ?? -1;
    const assignment = range(sideCounts(draft).left).map(columnOf);
    return {
      source: jsonFile(dice, NAME, dice.pick([{ assignment }, { pairs: dice.shuffle(pairs) }])),
    };
  },
};

/** The answer in a few of the forms that suit it, by their names. */
export function answerFiles(dice: Dice, answering: Answering): [string, Written][] {
  const forms = { ...LISTS, ...(!hasParallelEdges(answering.draft) && BY_CELL) };
  return Object.entries(forms).flatMap(([name, write]): [string, Written][] => {
    const written = (name.startsWith("a table") || dice.chance(0.3)) && write(dice, answering);
    return written ? [[name, written]] : [];
  });
}
