// The verdict on one sample after another. A small sample of the paper's problem is first tried with
// a certificate made of a quick guess. Either way the verdict is the kernel's.
import { auditVerdict, type AuditOptions, type AuditVerdict } from "../../audit/index.js";
import { defaultTolerance, judgeAnswer } from "../../certify/check.js";
import type { BoundedCertificate } from "../../model/certificate.js";
import { toDouble } from "../../model/number-text.js";
import { defaultEdgeData } from "../../model/polytope.js";
import type { Margin, Problem, Rational } from "../../model/problem.js";
import { compare, over } from "../../model/rational.js";
import type { Solution } from "../../model/solution.js";
import { Guess } from "./guess.js";

/** From about 40×40 on, the default solver is as quick. */
const mostVertices = 64;
/** The largest sum has about this many bits on the grid, which leaves doubles room to add exactly. */
const gridBits = 46;
const largestDenominator = 2n ** 40n;
/** In steps of the grid. A guess seldom comes nearer than this. */
const leastRadius = 500;

/** The margins of a problem, as whole numbers of steps. */
interface Grid {
  readonly margins: Problem["margins"];
  readonly sums: Float64Array;
  readonly steps: number;
  readonly units: readonly [Rational];
  readonly radius: Rational;
}

function isSmallAndPlain({ objective, edges, left, right, weights, lower, upper }: Problem) {
  return (
    objective === "nearest" &&
    edges === "complete" &&
    left.count + right.count <= mostVertices &&
    weights.numerator === defaultEdgeData.weights.numerator &&
    weights.denominator === defaultEdgeData.weights.denominator &&
    lower === defaultEdgeData.lower &&
    upper === defaultEdgeData.upper
  );
}

const isSum = (margin: Margin): margin is Rational => "num" in margin && margin.num >= 0n;

/** Undefined unless the margins are short fractions with equal totals, on a grid that is fine enough. */
function gridOf({ margins }: Problem, tolerance: Rational): Grid | undefined {
  const all = [...margins.left, ...margins.right];
  if (!all.every(isSum)) return undefined;
  let den = 1n;
  for (const sum of all) if (den % sum.den !== 0n && den < largestDenominator) den *= sum.den;
  if (den >= largestDenominator) return undefined;
  const wholes = all.map((sum) => Number(sum.num * (den / sum.den)));
  const largest = Math.max(...wholes);
  const excess = wholes.reduce((sum, own, v) => sum + (v < margins.left.length ? own : -own), 0);
  const bits = gridBits - Math.ceil(Math.log2(largest));
  if (excess !== 0 || !(bits >= 0 && bits <= gridBits)) return undefined;

  // As in any audit: a thousandth of the tolerance, and no more than a billionth of the sums.
  const bySums = { num: BigInt(largest), den: den * 10n ** 9n };
  const byTolerance = over(tolerance, { num: 1000n, den: 1n });
  const radius = tolerance.num > 0n && compare(byTolerance, bySums) < 0 ? byTolerance : bySums;
  const steps = Number(den) * 2 ** bits;
  if (toDouble(radius) * steps < leastRadius) return undefined;
  const sums = Float64Array.from(wholes, (whole) => whole * 2 ** bits);
  return { margins, sums, steps, units: [{ num: 1n, den: den << BigInt(bits) }], radius };
}

/** For samples of one shape. */
export class SampleJudge {
  /** How many verdicts have needed no more than a guess. */
  guessed = 0;
  private grid?: Grid;
  private guess?: Guess;
  private readonly edges = new Int32Array(mostVertices ** 2 / 4);
  private readonly coefficient = new BigInt64Array(this.edges.length);
  private readonly unit = new Int32Array(this.edges.length);
  private readonly approximate = new Float64Array(this.edges.length);

  constructor(private readonly options: AuditOptions) {}

  verdict(problem: Problem, answer: Solution): AuditVerdict {
    return this.byGuess(problem, answer) ?? auditVerdict(problem, answer, this.options);
  }

  private byGuess(problem: Problem, answer: Solution): AuditVerdict | undefined {
    const { tolerance = defaultTolerance, limits } = this.options;
    if (answer.kind !== "point" || !isSmallAndPlain(problem)) return undefined;
    if (this.grid?.margins !== problem.margins) this.grid = gridOf(problem, tolerance);
    const { grid } = this;
    const guess = (this.guess ??= new Guess(problem.left.count, problem.right.count));
    if (!grid || !guess.find(problem.target.approximate, grid.sums, grid.steps)) return undefined;

    const certificate = this.certificateOf(guess, grid, problem.left.count);
    const judgement = judgeAnswer(problem, certificate, answer, { tolerance, limits });
    if (!judgement.valid || judgement.verdict === "undecided") return undefined;
    this.guessed++;
    if (answer.nonFinite.count > 0) return { verdict: judgement.verdict };
    let maxError = 0;
    for (let edge = 0; edge < guess.flow.length; edge++) {
      const error = Math.abs(answer.x.approximate[edge] - guess.flow[edge] / grid.steps);
      maxError = Math.max(maxError, Math.min(error, Number.MAX_VALUE));
    }
    return { verdict: judgement.verdict, maxError };
  }

  /** It lasts until the next sample. */
  private certificateOf(guess: Guess, grid: Grid, rows: number): BoundedCertificate {
    const { edges, coefficient, unit, approximate } = this;
    const { steps, units, radius } = grid;
    let count = 0;
    for (let edge = 0; edge < guess.flow.length; edge++) {
      if (guess.flow[edge] === 0) continue;
      edges[count] = edge;
      approximate[count] = guess.flow[edge] / steps;
      coefficient[count++] = BigInt(guess.flow[edge]);
    }
    const rho = { left: [] as Rational[], right: [] as Rational[] };
    for (let v = 0; v < guess.potential.length; v++) {
      const num = BigInt(Math.round(guess.potential[v] * steps));
      (v < rows ? rho.left : rho.right).push({ num, den: units[0].den });
    }
    const values = {
      coefficient: coefficient.subarray(0, count),
      unit: unit.subarray(0, count),
      approximate: approximate.subarray(0, count),
      units,
    };
    return { claim: "bounded", x: { edges: edges.subarray(0, count), values }, rho, radius };
  }
}
