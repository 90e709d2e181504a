// HiGHS's active-set QP solver (npm install highs). It takes every kind of case:
//   matchpoint fuzz --solver "node examples/adapters/highs.js"
import { createInterface } from "node:readline";
import loadHighs from "highs";

const highs = await loadHighs();
const { optimal, infeasible } = highs.constants.modelStatus;
// By default it adds 1e-7 to the Hessian's diagonal, which a strictly convex problem does not need.
const settings = process.argv.includes("--defaults") ? {} : { qp_regularization_value: 0 };
const upTo = (n) => [...Array(n).keys()];

function solve({ left, right, edges, target, margins }) {
  const [m, b] = [edges.length, [...margins.left, ...margins.right]];
  // HiGHS calls a model without variables "empty", and leaves its rows unjudged.
  if (m === 0) return b.some((sum) => sum > 0) ? { infeasible: true } : { x: [] };
  const qp = {
    numCols: m,
    numRows: left + right,
    // ½‖x − a‖² = ½ xᵀx − aᵀx + a constant
    hessian: {
      format: "triangular",
      dimension: m,
      starts: upTo(m + 1),
      indices: upTo(m),
      values: Array(m).fill(1),
    },
    colCost: target.map((a) => -a),
    colLower: Array(m).fill(0),
    colUpper: Array(m).fill(highs.infinity),
    rowLower: b,
    rowUpper: b,
    matrix: {
      format: "csc",
      numRows: left + right,
      numCols: m,
      starts: upTo(m + 1).map((e) => 2 * e),
      indices: edges.flatMap(([u, v]) => [u, left + v]),
      values: Array(2 * m).fill(1),
    },
  };
  return highs.withModel(qp, (model) => {
    model.options.set({ output_flag: false, ...settings });
    model.run();
    const status = model.getModelStatus();
    if (status === infeasible) return { infeasible: true };
    if (status !== optimal) throw new Error(`HiGHS ended with model status ${status}`);
    return { x: [...model.getSolution().colValue] };
  });
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(solve(JSON.parse(line))));
}
