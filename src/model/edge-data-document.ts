// A document's weights and bounds: one number for all edges, a list with one for each, or rows.
import { isList, type Fields, type List } from "./document-values.js";
import { boundsOfEntries, selectEdgeData, weightsOfEntries, type BoundName } from "./edge-data.js";
import { InputError, placed } from "./errors.js";
import { selectEntries } from "./exact-vector.js";
import { columnOf, matrixOfRows, numbersFor, rowOf, type Matrix } from "./matrix.js";
import type { NumberParser } from "./number-text.js";
import { defaultEdgeData } from "./polytope.js";
import type { EdgeData } from "./problem.js";
import { Gap, VectorBuilder, type Entries } from "./vector-builder.js";

interface PlacedEntries {
  readonly entries: Entries;
  readonly placeOf: (index: number) => string;
}

/** With an entry for each entry of the matrix. Those that are no edge have the defaults. */
export function edgeDataOfDocument(fields: Fields, matrix: Matrix, parser: NumberParser): EdgeData {
  if ([fields.weights, fields.lower, fields.upper].every((value) => value === undefined)) {
    return defaultEdgeData;
  }
  const { gaps, values } = matrix;
  const isEdge = (entry: number) => gaps?.[entry] !== Gap.null;
  const edges = () => values.unit.map((_, entry) => entry).filter(isEdge);

  const read = (key: string): PlacedEntries => {
    const value = fields[key];
    if (!isList(value)) return { entries: single(value, key, parser), placeOf: () => key };
    if (isList(value.at(0))) return byCell(value, key, matrix, edges(), parser);
    const entries = numbersFor(value, key, edges().length, "edge", parser);
    return { entries, placeOf: (edge) => `${key}[${edge}]` };
  };
  const bounds = (name: BoundName) => {
    if (fields[name] === undefined) return defaultEdgeData[name];
    const { entries, placeOf } = read(name);
    return boundsOfEntries(entries, name, placeOf);
  };
  let { weights } = defaultEdgeData;
  if (fields.weights !== undefined) {
    const { entries, placeOf } = read("weights");
    weights = { ...weights, numerator: weightsOfEntries(entries, placeOf) };
  }
  const data = { weights, lower: bounds("lower"), upper: bounds("upper") };
  if (!gaps) return data;
  let next = 0;
  return selectEdgeData(
    data,
    values.unit.map((_, entry) => (isEdge(entry) ? next++ : -1)),
  );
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

/** Each edge takes the number in its cell. */
function byCell(
  list: List,
  key: string,
  matrix: Matrix,
  edges: Int32Array,
  parser: NumberParser,
): PlacedEntries {
  const rows = matrixOfRows(list, key, parser);
  const [found, wanted] = [rows, matrix].map(({ left, right }) => `${left.count}×${right.count}`);
  if (found !== wanted) {
    throw new InputError(`${key}: these rows are ${found}, but the problem is ${wanted}`);
  }
  const columns = matrix.right.count;
  const cells = edges.map((entry) => rowOf(matrix, entry) * columns + columnOf(matrix, entry));
  const gaps = rows.gaps && new Uint8Array(cells.length).map((_, e) => rows.gaps?.[cells[e]] ?? 0);
  return {
    entries: { values: selectEntries(rows.values, cells), gaps },
    placeOf: (edge) => `${key}[${Math.floor(cells[edge] / columns)}][${cells[edge] % columns}]`,
  };
}
