// Solvers in doubles. The first two differ in one line: both project on the rows' constraints and the
// columns' in turn; only one of them keeps Dykstra's correction.

/** The t at which Σ max(value + t, 0) = total. */
function level(values, total) {
  let [sum, t] = [0, Infinity];
  for (const [rank, value] of values.toSorted((a, b) => b - a).entries()) {
    sum += value;
    t = Math.min(t, (total - sum) / (rank + 1));
  }
  return t;
}

/** Hall's condition, set by set. The sums are exact, as the margins are short binary fractions. */
function isFeasible({ left, edges, margins }) {
  const sum = (list, set = -1) => list.reduce((s, b, v) => s + ((set >> v) & 1) * b, 0);
  for (let set = 0; set < 1 << left; set++) {
    const neighbours = edges.reduce((near, [u, v]) => near | (((set >> u) & 1) << v), 0);
    if (sum(margins.left, set) > sum(margins.right, neighbours)) return false;
  }
  return sum(margins.left) === sum(margins.right);
}

function project(problem, corrected) {
  if (!isFeasible(problem)) return { infeasible: true };
  const { edges, margins } = problem;
  const stars = [margins.left, margins.right].flatMap((list, side) =>
    list.map((total, v) => ({
      total,
      star: [...edges.keys()].filter((e) => edges[e][side] === v),
    })),
  );
  const s = [...problem.target];
  for (let sweep = 0, moved = 1; moved > 1e-12 && sweep < 100_000; sweep++) {
    moved = 0;
    for (const { total, star } of stars) {
      const t = level(
        star.map((e) => s[e]),
        total,
      );
      for (const e of star) {
        moved = Math.max(moved, Math.abs(Math.max(s[e] + t, 0) - Math.max(s[e], 0)));
        s[e] = corrected ? s[e] + t : Math.max(s[e] + t, 0);
      }
    }
  }
  return { x: s.map((value) => Math.max(value, 0)) };
}

export const dykstra = (problem) => project(problem, true);
export const alternatingProjection = (problem) => project(problem, false);

/** Scales exp(target) to unit sums. The result is doubly stochastic, but not the nearest such. */
export function sinkhorn({ left: n, target }) {
  let rows = Array.from({ length: n }, (_, u) => target.slice(u * n, u * n + n).map(Math.exp));
  for (let sweep = 0; sweep < 400; sweep++) {
    const sums = rows.map((row) => row.reduce((a, b) => a + b));
    rows = rows.map((_, v) => rows.map((row, u) => row[v] / sums[u]));
  }
  return rows;
}
