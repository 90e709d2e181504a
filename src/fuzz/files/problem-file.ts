// A problem as a user would give it: a document, or a table with flags and further files, and with
// flags that should change nothing.
import type Fraction from "fraction.js";
import type { ReadOptions, Source } from "../../formats/index.js";
import { holdsCosts, isSeeded } from "../../model/polytope.js";
import { range, type Dice } from "../dice.js";
import { draftToDocument } from "../documents.js";
import {
  allMargins,
  bySide,
  hasParallelEdges,
  hasPlainEdges,
  ONE,
  sideCounts,
  sumOf,
  ZERO,
} from "../draft.js";
import type { Draft, DraftEdge, SideName } from "../draft.js";
import { soleValue, type Interval } from "../interval.js";
import { plainText } from "./spelling.js";
import {
  delimited,
  jsonFile,
  listFile,
  longFile,
  shuffled,
  tableFile,
  totalled,
} from "./tables.js";
import type { Labels, Table, Written } from "./tables.js";

export interface ProblemFile extends Written {
  readonly options: ReadOptions;
  /** Whether its table has decimal commas. */
  readonly hasCommas?: boolean;
  /** The draft's edges as the file lists them, where that order is beyond doubt. */
  readonly order?: readonly number[];
}

export interface Labelled {
  readonly draft: Draft;
  readonly labels?: Labels;
}

export function tableOf(
  { draft, labels }: Labelled,
  valueOn: (edge: DraftEdge, e: number) => Fraction | null,
  elsewhere: Fraction | null = null,
): Table {
  const { left, right } = sideCounts(draft);
  const cells = range(left).map(() => range(right).map(() => elsewhere));
  draft.edges.forEach((edge, e) => (cells[edge.left][edge.right] = valueOn(edge, e)));
  return { labels, cells };
}

const hasEveryCell = (draft: Draft) =>
  !hasParallelEdges(draft) &&
  draft.edges.length === draft.margins.left.length * draft.margins.right.length;

const hasNoZero = ({ edges }: Draft) => edges.every(({ target }) => target.n !== 0n);

const isSeedAlone = (draft: Draft) =>
  hasPlainEdges(draft) && draft.edges.every(({ cost }) => !cost);

function exactSums(draft: Draft) {
  const sums = bySide((side) => draft.margins[side].flatMap((margin) => soleValue(margin) ?? []));
  return sums.left.length + sums.right.length === allMargins(draft).length ? sums : undefined;
}

function idleFlags(dice: Dice, draft: Draft): ReadOptions {
  const sums = exactSums(draft);
  const fill = hasEveryCell(draft) && dice.chance(0.5);
  const isBalanced =
    sums && sumOf(sums.left).equals(sumOf(sums.right)) && sumOf(sums.left).n !== 0n;
  return {
    ...(fill && { fill }),
    ...(!fill && hasNoZero(draft) && dice.chance(0.3) && { dropZeros: true }),
    ...(isBalanced && dice.chance(0.2) && { rescaleMargins: true }),
    ...(dice.chance(0.1) && { dropNan: true }),
    ...(dice.chance(0.1) && { sumSlack: "0" }),
  };
}

export function problemFile(dice: Dice, given: Labelled): ProblemFile {
  const { draft } = given;
  const isTable =
    !hasParallelEdges(draft) && (!isSeeded(draft) || isSeedAlone(draft)) && dice.chance(0.7);
  return (isTable && asTable(dice, given)) || asDocument(dice, given);
}

function asDocument(dice: Dice, { draft, labels }: Labelled): ProblemFile {
  const order = dice.shuffle(range(draft.edges.length));
  const document = draftToDocument({ ...draft, edges: order.map((edge) => draft.edges[edge]) });
  const source = jsonFile(dice, "problem", { ...document, ...labels });
  return { source, options: idleFlags(dice, draft), order };
}

function rangeText(margin: Interval): string {
  const [sum, { least, most }] = [soleValue(margin), margin];
  if (sum) return plainText(sum);
  return least || most ? [least, most].map((end) => (end ? plainText(end) : "")).join(":") : "free";
}

/** A flag's value, and whether a file that it names may be refused. */
type Given = Pick<Written, "isDoubtful"> & { readonly source?: string | Source };

function marginsFlag(dice: Dice, { draft, labels }: Labelled, side: SideName): Given {
  const texts = draft.margins[side].map(rangeText);
  if (texts.every((text) => text === "1") && dice.chance(0.7)) return {};
  const sums = exactSums(draft)?.[side];
  if (!sums || dice.chance(0.5))
    return { source: [...(new Set(texts).size === 1 ? [texts[0]] : texts)].join(",") };
  if (!labels) return listFile(dice, side, sums);
  const lines = dice.shuffle(sums.map((sum, at) => [labels[side][at], sum]));
  const written = delimited(dice, side, [["Name", "Sum"], ...lines]);
  return { ...written, isDoubtful: written.isDoubtful || /^\d+$/.test(labels[side][0]) };
}

/** Undefined where some edges have a bound and others none, which a table's empty cell cannot say. */
function edgeFlag(
  dice: Dice,
  given: Labelled,
  name: string,
  usual: Fraction | null,
): Given | undefined {
  const valueOn = ({ weight, bounds }: DraftEdge) =>
    name === "weights" ? weight : name === "lower" ? bounds.least : bounds.most;
  const values = given.draft.edges.map(valueOn);
  const textOf = (value: Fraction | null) => (value ? plainText(value) : "none");
  const texts = [...new Set(values.map(textOf))];
  if (texts.length === 1) return texts[0] === textOf(usual) ? {} : { source: texts[0] };
  if (usual && values.includes(null)) return undefined;
  return tableFile(dice, name, shuffled(dice, tableOf(given, valueOn)));
}

function asTable(dice: Dice, given: Labelled): ProblemFile | undefined {
  const { draft } = given;
  const entropy = isSeeded(draft);
  const [weights, lower, upper]: (Given | undefined)[] = entropy
    ? [{}, {}, {}]
    : [
        edgeFlag(dice, given, "weights", ONE),
        edgeFlag(dice, given, "lower", ZERO),
        edgeFlag(dice, given, "upper", null),
      ];
  if (!weights || !lower || !upper) return undefined;
  const flags = idleFlags(dice, draft);
  const isPlan = holdsCosts[draft.objective];
  const gamma =
    !isPlan && !entropy && !weights.source && dice.chance(0.15) ? dice.pick([1n, 4n]) : undefined;
  const maximise = (isPlan || gamma !== undefined) && dice.chance(0.3);
  const factor = (gamma ? -gamma : 1n) * (maximise ? -1n : 1n);

  // --drop-zeros takes a 0 for no edge, and --fill an empty cell for 0.
  const isPadded = flags.dropZeros && dice.chance(0.5);
  const isThinned = flags.fill && given.labels && dice.chance(0.5);
  const entry = ({ target }: DraftEdge) =>
    isThinned && target.n === 0n ? null : target.mul(factor);
  const table = tableOf(given, entry, isPadded ? ZERO : null);
  if (table.cells.flat().every((cell) => cell === null)) return undefined;
  const totals = dice.chance(0.4) ? exactSums(draft) : undefined;
  const margins = bySide((side) => (totals ? {} : marginsFlag(dice, given, side)));
  const long = !totals && !isThinned && hasEveryCell(draft) && dice.chance(0.15) && given.labels;
  const written = long
    ? longFile(dice, "problem", table, long)
    : tableFile(dice, "problem", totals ? totalled(table, totals) : table, true);

  // --decimal also settles what the other files leave open, and each has drawn a mark of its own.
  const isInDoubt = [weights, lower, upper, margins.left, margins.right].some(
    (file) => file.isDoubtful,
  );
  const isSettled = !isInDoubt && dice.chance(0.5);
  const hasCommas = written.settling?.decimal === ",";
  // Under --decimal , a sum of 1.500 is 1500, unless its own flag says otherwise.
  const hasSumsFile = [margins.left, margins.right].some(
    ({ source }) => typeof source === "object",
  );
  const options: ReadOptions = {
    ...flags,
    ...written.needed,
    ...(isSettled && written.settling),
    ...(isSettled && hasCommas && hasSumsFile && { otherDecimal: "." }),
    ...(entropy && { entropy }),
    ...(long && { long: true }),
    ...(totals && { totals: true }),
    ...((isPlan || gamma) && { cost: `${gamma ?? 0}`, maximise }),
    rowSums: margins.left.source,
    colSums: margins.right.source,
    weights: weights.source,
    lower: lower.source,
    upper: upper.source,
  };
  const rowMajor = range(draft.edges.length).sort(
    (e, f) =>
      draft.edges[e].left - draft.edges[f].left || draft.edges[e].right - draft.edges[f].right,
  );
  const isListed = !isPadded && !isThinned && !/mtx|npz/.test(written.source.name);
  return {
    ...written,
    options,
    hasCommas,
    isDoubtful: (written.isDoubtful && !isSettled) || isInDoubt,
    order: isListed ? rowMajor : undefined,
  };
}
