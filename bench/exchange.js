// Problems and answers go between processes as raw arrays, so that nobody's time is parsing.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { npyPieces } from "../dist/formats/write/npy.js";

export function readArray(path, Kind) {
  return new Kind(new Uint8Array(readFileSync(path)).buffer);
}

function writePieces(path, pieces) {
  writeFileSync(path, "");
  for (const piece of pieces) appendFileSync(path, piece);
}

/** A peer stops once its sums are right to `sums`. */
export function writeForPeers(folder, { matrix, edges, target, margins }, { kind, tolerance, n }) {
  const pairs = edges ?? matrix.flatMap((row, i) => Array.from(row, (_, j) => [i, j]));
  writeFileSync(`${folder}/edges.bin`, Int32Array.from(pairs.flat()));
  writePieces(`${folder}/target.bin`, matrix ?? [target]);
  const sums = margins ? [...margins.left, ...margins.right] : Array(2 * n).fill(1);
  writeFileSync(`${folder}/margins.bin`, Float64Array.from(sums));
  writeFileSync(`${folder}/task.json`, JSON.stringify({ kind, tolerance, sums: tolerance }));
}

export function writeNpy(path, { matrix }) {
  writePieces(path, npyPieces([matrix.length, matrix[0].length], matrix));
}

/** The problem that a family's numbers stand for. */
export function documentOf(problem, kind) {
  if (kind === "cheapest") return { costs: problem.matrix };
  if (kind === "entropy") {
    return { version: 3, distance: "entropy", costs: problem.matrix, margins: problem.margins };
  }
  if (kind === "nearest") return problem;
  return { ...problem, weights: problem.matrix.map((row) => Array.from(row, (a) => `1/${a}`)) };
}
