import { readFileSync } from "node:fs";
import { readProblem } from "../../src/statement/index.js";
import { worded } from "../../src/model/phrase.js";
import { problemToDocument } from "../../src/model/problem-document.js";

export const source = (content, name = "in.csv") => ({
  name,
  bytes: new Uint8Array(Buffer.from(content)),
});

export const fixture = (name) =>
  source(readFileSync(new URL(`fixtures/${name}`, import.meta.url)), name);

export const bytesOf = (chunks) => Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));

/** The problem's explicit form, with its target as a matrix and the reader's notes as one text. */
export async function read(input, options = {}) {
  const notes = [];
  const file = input.bytes ? input : source(input);
  const problem = await readProblem(file, {
    ...options,
    onNote: (note) => notes.push(worded(note)),
  });
  const document = problemToDocument(problem);
  const matrix = Array.from({ length: problem.left.count }, () =>
    Array(problem.right.count).fill(null),
  );
  document.edges.forEach(
    ([row, column], edge) => (matrix[row][column] = (document.target ?? document.costs)[edge]),
  );
  return { ...document, matrix, problem, notes: notes.join("\n") };
}
