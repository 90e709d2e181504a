// Notices a table whose last row or column looks like totals. This only ever leads to a note, so
// doubles will do.
import { quoted } from "../model/labels.js";
import type { Matrix } from "../model/matrix.js";
import type { Side } from "../model/problem.js";
import type { OnNote } from "./reading.js";

const totalWord = /(^|\P{L})(totals?|totale|totaal|sum|summe|somme|suma|gesamt|all|σ|∑)($|\P{L})/iu;

// Published totals are rounded.
const slack = 1e-3;

const saysTotal = ({ labels }: Side) => totalWord.test(labels?.at(-1) ?? "");

/** Whether each line but the last ends in the sum of what comes before, and not all are 0. */
function endInSums(lines: number, length: number, at: (line: number, index: number) => number) {
  let some = false;
  for (let line = 0; line < lines - 1; line++) {
    let sum = 0;
    for (let index = 0; index < length - 1; index++) sum += at(line, index);
    if (!(Math.abs(sum - at(line, length - 1)) <= slack * Math.abs(sum))) return false;
    some ||= sum !== 0;
  }
  return some && length > 2;
}

/** The matrix has an entry in every cell. */
export function noteTotals({ left, right, values }: Matrix, onNote: OnNote): void {
  const within = [left, right].flatMap(({ labels }) => labels?.slice(0, -1) ?? []);
  const subtotal = within.find((label) => /^(sub)?total\b/i.test(label));
  if (subtotal !== undefined) {
    onNote(
      `${quoted(subtotal)} was read as data; --skip-rows and --skip-cols leave out what is not`,
    );
  }
  const at = (row: number, column: number) => values.approximate[row * right.count + column];
  const columnAdds = endInSums(left.count, right.count, at);
  const rowAdds = endInSums(right.count, left.count, (column, row) => at(row, column));
  const use = "read as data; if they are the margins, pass --totals";
  if ((rowAdds || saysTotal(left)) && (columnAdds || saysTotal(right))) {
    onNote(`the last row and column look like totals, but were ${use}`);
  } else if (saysTotal(left) || (rowAdds && right.count > 3)) {
    onNote(
      `the last row looks like totals, but was read as data; --skip-rows ${left.count}-${left.count} leaves it out`,
    );
  } else if (saysTotal(right) || (columnAdds && left.count > 3)) {
    onNote(
      `the last column looks like totals, but was read as data; --skip-cols ${right.count}-${right.count} leaves it out`,
    );
  }
}
