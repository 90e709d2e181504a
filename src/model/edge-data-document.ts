// A document's weights and bounds: one number for all edges, a list with one for each, or rows. They
// are laid on the edges only once those are settled, since a flag may add an edge or drop one.
import { isList, type Fields, type List } from "./document-values.js";
import { boundsOfEntries, signOfEntry, weightsOfEntries, type BoundName } from "./edge-data.js";
import { InputError, placed } from "./errors.js";
import { selectEntries } from "./exact-vector.js";
import { columnOf, matrixOfRows, numbersFor, rowOf, type Matrix } from "./matrix.js";
import type { NumberParser } from "./number-text.js";
import { defaultEdgeData } from "./polytope.js";
import type { EdgeData, ExactVector } from "./problem.js";
import { Gap, gapText, VectorBuilder, type Entries } from "./vector-builder.js";

/** One key's numbers, in the document's order. */
interface Given {
  readonly entries: Entries;
  readonly placeOf: (index: number) => string;
  /** Absent where the numbers are the edges' as they stand, or one serves all. */
  readonly layout?: {
    /** For each edge its number, or −1. */
    readonly sources: Int32Array;
    readonly cellOf: (index: number) => readonly [row: number, column: number];
  };
}

interface Edges {
  /** The document's matrix. */
  readonly read: Matrix;
  /** Has the edges that became of it. */
  readonly settled: Matrix;
}

export function edgeDataOfDocument(fields: Fields, edges: Edges, parser: NumberParser): EdgeData {
  const given = (key: string) => givenAs(fields[key], key, edges, parser);
  const bounds = (name: BoundName) => {
    if (fields[name] === undefined) return defaultEdgeData[name];
    const stated = given(name);
    checkNonEdges(stated, name, edges.settled);
    const { entries, placeOf } = onEdges(stated, 0, name === "upper" ? Gap.null : 0);
    return boundsOfEntries(entries, name, placeOf);
  };
  let { weights } = defaultEdgeData;
  if (fields.weights !== undefined) {
    const { entries, placeOf } = onEdges(given("weights"), 1, 0);
    weights = { ...weights, numerator: weightsOfEntries(entries, placeOf) };
  }
  return { weights, lower: bounds("lower"), upper: bounds("upper") };
}

/** The costs that stand beside a seed. */
export function costsOfDocument(fields: Fields, edges: Edges, parser: NumberParser): ExactVector {
  const { entries, placeOf } = onEdges(givenAs(fields.costs, "costs", edges, parser), 0, 0);
  const bad = entries.gaps?.findIndex((gap) => gap !== 0) ?? -1;
  if (!entries.gaps || bad < 0) return entries.values;
  throw new InputError(
    `${placeOf(bad)}: a cost beside a seed must be a number, but this is ` +
      `${gapText[entries.gaps[bad]]}; to forbid the cell, make its seed 0`,
  );
}

function givenAs(value: unknown, key: string, edges: Edges, parser: NumberParser): Given {
  if (!isList(value)) return { entries: single(value, key, parser), placeOf: () => key };
  return (isList(value.at(0)) ? byCell : byEdge)(value, key, edges, parser);
}

function single(value: unknown, key: string, parser: NumberParser): Entries {
  const builder = new VectorBuilder(1, parser);
  try {
    builder.set(0, value);
  } catch (error) {
    throw placed(error, key);
  }
  return builder.finish();
}

/** The list has a number for each entry of the matrix that is not null. */
function byEdge(list: List, key: string, { read, settled }: Edges, parser: NumberParser): Given {
  const all = read.values.unit.map((_, entry) => entry);
  const listed = all.filter((entry) => read.gaps?.[entry] !== Gap.null);
  const entries = numbersFor(list, key, listed.length, "edge", parser);
  const placeOf = (index: number) => `${key}[${index}]`;
  if (!settled.origin && listed.length === all.length) return { entries, placeOf };
  const indexOfEntry = new Int32Array(all.length).fill(-1);
  listed.forEach((entry, index) => (indexOfEntry[entry] = index));
  const sources = (settled.origin ?? all).map((entry) => indexOfEntry[entry] ?? -1);
  const cellOf = (at: number) => [rowOf(read, listed[at]), columnOf(read, listed[at])] as const;
  return { entries, placeOf, layout: { sources, cellOf } };
}

/** Each edge takes the number in its cell. */
function byCell(list: List, key: string, { read, settled }: Edges, parser: NumberParser): Given {
  const rows = matrixOfRows(list, key, parser);
  const [found, wanted] = [rows, read].map(({ left, right }) => `${left.count}×${right.count}`);
  if (found !== wanted) {
    throw new InputError(`${key}: these rows are ${found}, but the problem is ${wanted}`);
  }
  const isAdded = (edge: number) => {
    const entry = settled.origin?.[edge] ?? edge;
    return entry < 0 || read.gaps?.[entry] === Gap.null;
  };
  // Where the matrix has nothing either, null only keeps the place.
  const sources = settled.values.unit.map((_, edge) => {
    const cell = rowOf(settled, edge) * rows.right.count + columnOf(settled, edge);
    return rows.gaps?.[cell] === Gap.null && isAdded(edge) ? -1 : cell;
  });
  const cellOf = (cell: number) => [rowOf(rows, cell), columnOf(rows, cell)] as const;
  const placeOf = (cell: number) => `${key}[${cellOf(cell).join("][")}]`;
  return { entries: rows, placeOf, layout: { sources, cellOf } };
}

/** An edge that was given no number gets `value`, or `gap` if that is one. */
function onEdges(given: Given, value: 0 | 1, gap: number): Given {
  if (!given.layout) return given;
  const [{ values, gaps }, { sources }] = [given.entries, given.layout];
  const gapOf = (edge: number) => (sources[edge] < 0 ? gap : (gaps?.[sources[edge]] ?? 0));
  return {
    entries: {
      values: selectEntries(values, sources, value),
      gaps: new Uint8Array(sources.length).map((_, edge) => gapOf(edge)),
    },
    placeOf: (edge) => given.placeOf(sources[edge]),
  };
}

/** A cell that is no edge is 0, and its bound must allow that. Totals are no cells of the problem. */
function checkNonEdges(
  { entries, placeOf, layout }: Given,
  name: BoundName,
  settled: Matrix,
): void {
  if (!layout) return;
  const isUsed = new Uint8Array(entries.values.unit.length);
  for (const source of layout.sources) if (source >= 0) isUsed[source] = 1;
  const barred = name === "lower" ? 1 : -1;
  for (let index = 0; index < isUsed.length; index++) {
    if (isUsed[index] || signOfEntry(entries, index) !== barred) continue;
    const [row, column] = layout.cellOf(index);
    if (row >= settled.left.count || column >= settled.right.count) continue;
    throw new InputError(
      `${placeOf(index)}: the problem has no edge here, so the cell stays 0, which this bound ` +
        `excludes; make the bound 0, or the cell an edge`,
    );
  }
}
