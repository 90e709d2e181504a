// The file of --weights, --lower, --upper or --fix, laid on the problem's edges as an answer is.
import { hasShape, isList, listOrder, wrongShape, type Block } from "../model/answer-forms.js";
import { asList, isList as isDocumentList, isObject } from "../model/document-values.js";
import { signOfEntry } from "../model/edge-data.js";
import { selectEntries } from "../model/exact-vector.js";
import { InputError } from "../model/errors.js";
import { edgeName } from "../model/labels.js";
import { entryPlace, matrixOfRows } from "../model/matrix.js";
import { cure, say, term } from "../model/phrase.js";
import { offEdgeEntries, placedAsList, placedByCell, placedByEdge } from "../model/placement.js";
import type { Placement } from "../model/placement.js";
import { vectorOf } from "../model/solution-document.js";
import type { ListedProblem } from "../model/solution.js";
import { Gap, type Entries } from "../model/vector-builder.js";
import { cellsCure, isBareColumn, matched, shapesBeside } from "./answer/labels.js";
import { readContents } from "./contents.js";
import { parserFor, type Reading, type Source } from "./reading.js";

/** One entry an edge. An edge that the file leaves out has an empty one. */
export interface EdgeEntries extends Entries {
  readonly placeOf: (edge: number) => string;
  /** How many edges a sparse array leaves out. To SciPy and R those entries are zeros. */
  readonly unstored: number;
}

function blockOfDocument(document: unknown, reading: Reading): Block {
  const wanted = "rows of numbers, or a list with one for each edge";
  const list = asList(isObject(document) ? (document.x ?? document) : document, "the file", wanted);
  const read = isDocumentList(list.at(0)) ? matrixOfRows : vectorOf;
  return read(list, "", parserFor(reading));
}

/** One column beside a problem of one column, whose file need not list the edges row by row. */
function refuseOtherOrder(byCell: Placement, asList: Placement): void {
  const entries = byCell.entryOfEdge ?? asList.entryOfEdge;
  const entryOf = ({ entryOfEdge }: Placement, edge: number) => entryOfEdge?.[edge] ?? edge;
  if (!entries?.some((_, edge) => entryOf(byCell, edge) !== entryOf(asList, edge))) return;
  throw new InputError(
    "this column could follow the rows, or the edges of the problem's file; write it in JSON, as " +
      "[[1], [2]] for the first or [1, 2] for the second",
  );
}

/** A cell that is no edge is 0, so a number there is refused if its sign is one of `barred`. */
export function readEdgeFile(
  source: Source,
  problem: ListedProblem,
  options: Reading,
  barred: readonly number[],
): EdgeEntries {
  const reading: Reading = { ...options, role: "cells", shapes: shapesBeside(problem) };
  const contents = readContents(source, reading);
  const read =
    contents.kind === "json" ? blockOfDocument(contents.document, reading) : contents.matrix;
  const { block, isByEdge } = matched(read, problem, "this", reading);
  let placement: Placement;
  if (isByEdge) placement = placedByEdge(block, problem);
  else if (hasShape(block, problem)) {
    placement = placedByCell(block, problem);
    const mayBeList = contents.kind === "table" && isBareColumn(block, problem);
    if (mayBeList && isList(block, problem))
      refuseOtherOrder(placement, placedAsList(block, problem));
  } else if (isList(block, problem)) {
    reading.onNote(`read as one number for each edge, ${listOrder(block.left.count, problem)}`);
    placement = placedAsList(block, problem);
  } else throw wrongShape(block, problem, "this", cellsCure);

  const { values, gaps } = block;
  const stray = offEdgeEntries(placement)?.findIndex(
    (isOff, entry) => isOff === 1 && barred.includes(signOfEntry(block, entry)),
  );
  if (stray !== undefined && stray >= 0) {
    throw new InputError(
      say`${entryPlace(block, stray)}: ${term("the problem has no edge here", "the table is empty here")}, so the cell stays 0; leave it empty, or ${term("make it an edge", "let it change")} with ${cure({ fill: true })}`,
    );
  }
  const { entryOfEdge } = placement;
  if (!entryOfEdge)
    return { values, gaps, unstored: 0, placeOf: (edge) => entryPlace(block, edge) };
  const ownGaps = new Uint8Array(entryOfEdge.length);
  entryOfEdge.forEach(
    (entry, edge) => (ownGaps[edge] = entry < 0 ? Gap.empty : (gaps?.[entry] ?? 0)),
  );
  const isSparse = contents.kind === "array";
  const absent = (edge: number) => edgeName(problem, edge) + (isSparse ? " is not stored" : "");
  return {
    unstored: isSparse ? entryOfEdge.reduce((count, entry) => count + Number(entry < 0), 0) : 0,
    values: selectEntries(values, entryOfEdge),
    gaps: ownGaps,
    placeOf: (edge) =>
      entryOfEdge[edge] < 0 ? absent(edge) : entryPlace(block, entryOfEdge[edge]),
  };
}
