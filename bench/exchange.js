// Problems and answers go between processes as raw arrays, so that nobody's time is parsing.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { npyHeader } from "../dist/formats/npy.js";

export function readArray(path, Kind) {
  return new Kind(new Uint8Array(readFileSync(path)).buffer);
}

function writeRows(path, head, rows) {
  writeFileSync(path, head);
  for (const row of rows) appendFileSync(path, row);
}

export function writeForPeers(folder, { matrix, edges, target }) {
  const pairs = edges ?? matrix.flatMap((row, i) => Array.from(row, (_, j) => [i, j]));
  writeFileSync(`${folder}/edges.bin`, Int32Array.from(pairs.flat()));
  writeRows(`${folder}/target.bin`, "", matrix ?? [target]);
}

export function writeNpy(path, { matrix }) {
  writeRows(path, npyHeader(matrix.length, matrix[0].length), matrix);
}
