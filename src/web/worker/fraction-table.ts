// A point as a table of fractions, of a size that a page can hold whatever the size of the problem.
import type { SparsePoint } from "../../model/certificate.js";
import { printable } from "../../model/labels.js";
import { decimalText } from "../../model/number-text.js";
import { listed, valueAt } from "../../model/point.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { Problem, Rational, Side } from "../../model/problem.js";
import { reducedIfShort } from "../../model/rational.js";
import type { FractionTable, FractionText } from "../protocol.js";

const largestSide = 16;
const mostEntriesListed = 100;
const mostDigits = 24;
const mostDigitsByEye = 6;
const longestName = 40;

/** The label, or else the index from 0. */
function nameOf({ labels }: Side, index: number): string {
  const letters = [...(labels?.[index].slice(0, 4 * longestName) ?? `${index}`)];
  const shown =
    letters.length > longestName ? [...letters.slice(0, longestName - 1), "…"] : letters;
  return printable(shown.join(""));
}

export function namesOf(side: Side): string[] {
  return Array.from({ length: side.count }, (_, index) => nameOf(side, index));
}

function digitsOf(n: bigint): string {
  const text = `${n}`;
  return text.length > mostDigits ? `${text.slice(0, 6)}…${text.slice(-4)}` : text;
}

function fractionText(value: Rational): FractionText {
  const { num, den } = reducedIfShort(value);
  const [top, bottom] = [digitsOf(num), digitsOf(den)];
  const isLong = Math.max(top.length, bottom.length) > mostDigitsByEye;
  return {
    top,
    bottom: den === 1n ? undefined : bottom,
    decimal: isLong ? decimalText(value, 6) : undefined,
  };
}

export function fractionTable(problem: Problem, x: SparsePoint): FractionTable {
  const side = Math.max(problem.left.count, problem.right.count);
  const isSmall = side <= largestSide && edgeCount(problem) <= 2 * largestSide ** 2;
  const table = isSmall ? grid(problem, x) : list(problem, x);
  const shown = table.rows.flatMap(({ cells }) => cells.flat());
  if (!shown.some(({ top, bottom }) => `${top}${bottom}`.includes("…"))) return table;
  const remark = "Long numbers are cut in the middle. The certificate has every digit.";
  return { ...table, remarks: [...table.remarks, remark] };
}

function grid(problem: Problem, point: SparsePoint): FractionTable {
  const x = listed(point);
  const values = new Map(x.edges.map((edge, i) => [edge, fractionText(x.values[i])]));
  const columns = namesOf(problem.right);
  const rows = namesOf(problem.left).map((name) => {
    return { name, cells: columns.map((): FractionText[] => []) };
  });
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const cell = rows[leftEnd(problem, edge)].cells[rightEnd(problem, edge)];
    cell.push(values.get(edge) ?? { top: "0" });
  }
  return { columns, rows, remarks: [] };
}

function list(problem: Problem, x: SparsePoint): FractionTable {
  const { edges } = x;
  const rows = Array.from(edges.slice(0, mostEntriesListed), (edge, i) => {
    const row = nameOf(problem.left, leftEnd(problem, edge));
    const column = nameOf(problem.right, rightEnd(problem, edge));
    return { name: `row ${row}, column ${column}`, cells: [[fractionText(valueAt(x, i))]] };
  });
  const remark =
    rows.length < edges.length
      ? `The first ${rows.length} of the certificate’s ${edges.length} entries.`
      : "Every other entry is 0.";
  return { columns: ["value"], rows, remarks: [remark] };
}
