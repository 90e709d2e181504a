// The cells that were clicked, as the file that --fix would take.
import type { Source } from "../../formats/index.js";
import type { StatedProblem } from "../../statement/index.js";
import { InputError } from "../../model/errors.js";
import { entryOf } from "../../model/exact-vector.js";
import { exactDecimalText, rationalText } from "../../model/number-text.js";
import { flag, say } from "../../model/phrase.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { Place } from "../request.js";

/** Matrix Market, which needs no labels and no room for the other cells. */
export function heldCells(problem: StatedProblem, held: readonly Place[]): Source {
  if (problem.costs) {
    throw new InputError(
      say`a cost is no amount to keep; under ${flag("fix")}, give a table of the amounts in place of clicking`,
    );
  }
  const { left, right, target } = problem;
  const wanted = new Set(held.map(([row, column]) => row * right.count + column));
  const lines: string[] = [];
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const [row, column] = [leftEnd(problem, edge), rightEnd(problem, edge)];
    if (!wanted.has(row * right.count + column)) continue;
    const value = entryOf(target, edge);
    lines.push(`${row + 1} ${column + 1} ${exactDecimalText(value) ?? rationalText(value)}\n`);
  }
  const head = `%%MatrixMarket matrix coordinate real general\n${left.count} ${right.count} ${lines.length}\n`;
  return { name: "fixed-cells.mtx", bytes: new TextEncoder().encode(head + lines.join("")) };
}
