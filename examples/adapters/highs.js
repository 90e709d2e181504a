// HiGHS's active-set QP solver (npm install highs). It takes plain and general problems:
//   matchpoint fuzz --solver "node examples/adapters/highs.js" --general
import { createInterface } from "node:readline";
import loadHighs from "highs";

const highs = await loadHighs();
const { optimal, infeasible } = highs.constants.modelStatus;
// By default it adds 1e-7 to the Hessian's diagonal, which a strictly convex problem does not need.
const settings = process.argv.includes("--defaults") ? {} : { qp_regularization_value: 0 };
const upTo = (n) => [...Array(n).keys()];

function solve({ left, right, edges, target, margins, weights, lower, upper }) {
  const m = edges.length;
  const w = weights ?? Array(m).fill(1);
  const ranges = [...margins.left, ...margins.right].map((b) => (Array.isArray(b) ? b : [b, b]));
  const rowLower = ranges.map(([least]) => least ?? -highs.infinity);
  const rowUpper = ranges.map(([, most]) => most ?? highs.infinity);
  // HiGHS calls a model without variables "empty", and leaves its rows unjudged.
  if (m === 0) {
    return rowLower.some((b, v) => b > 0 || rowUpper[v] < 0) ? { infeasible: true } : { x: [] };
  }
  const qp = {
    numCols: m,
    numRows: left + right,
    // ½ Σ w (x − a)² = ½ Σ w x² − Σ w a x + a constant
    hessian: {
      format: "triangular",
      dimension: m,
      starts: upTo(m + 1),
      indices: upTo(m),
      values: w,
    },
    colCost: target.map((a, e) => -w[e] * a),
    colLower: lower?.map((l) => l ?? -highs.infinity) ?? Array(m).fill(0),
    colUpper: edges.map((_, e) => upper?.[e] ?? highs.infinity),
    rowLower,
    rowUpper,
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
