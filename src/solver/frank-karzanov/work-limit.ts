// Keeps the method to problems that it can finish. The paper's bound on the iterations is far above
// what they take, so the work is forecast from real runs instead. A problem with a good forecast
// gets room to overrun it. One with a bad forecast gets a short trial, since a sparse x* or one with
// short denominators is found early. No clock is read, so every machine gives the same answer.
import { InputError } from "../../model/errors.js";
import { flag, say } from "../../model/phrase.js";
import { edgeCount, type Problem } from "../../model/problem.js";

/** The problem is past what the paper's method can finish. The default method has no such limit. */
export class TooLargeForFrankKarzanov extends InputError {}

/** Work is counted in additions of short integers within Karp's table, about 40 ns each. */
export const defaultMaxWork = 5e8;

// Fitted to dense and banded graphs of 3+3 to 30+30 vertices, with numbers of up to 40,000 bits.
// The work done was never above twice the forecast.
const bitsPerAddition = 1500;
const iterationsPerBitAndCircuit = 0.15;
const squaredBitsPerEuclidAddition = 100;
const overrunFactor = 3;
const trialFactor = 1 / 25;

export class WorkLimit {
  private readonly vertices: number;
  private readonly edges: number;
  private length = 0;
  private allowance = 0;
  private spent = 0;

  constructor(
    private readonly problem: Problem,
    private readonly maxWork: number,
  ) {
    this.vertices = problem.left.count + problem.right.count;
    this.edges = edgeCount(problem);
  }

  /**
   * Sets the allowance from what is known of the numbers so far, and refuses at once if it would
   * not pay for the gcds and one iteration a vertex.
   * @param length The bits of the longest number.
   * @param precision The bits by which λ must fall, apart from those of ∏ deg(v).
   */
  foresee(length: number, precision: number): void {
    const { vertices: n, edges: m } = this;
    this.length = length;
    const independentCircuits = Math.max(m - n + 1, 1);
    const degreeBits = n * Math.log2(1 + (2 * m) / (n + 1));
    const iterations = iterationsPerBitAndCircuit * independentCircuits * (precision + degreeBits);
    const gcds = ((m + n) * length ** 2) / squaredBitsPerEuclidAddition;
    // An iteration lengthens the denominator by about a bit.
    const forecast = gcds + iterations * this.iterationCost(iterations / 2);
    this.allowance = this.maxWork * (forecast <= this.maxWork ? overrunFactor : trialFactor);
    this.afford(gcds + n * this.iterationCost(0));
  }

  /** Counts one iteration at a point whose denominator has this many bits. */
  spend(bits: number): void {
    this.spent += this.iterationCost(bits);
    this.afford(this.spent);
  }

  private iterationCost(bits: number): number {
    // Karp's rounds, and about four more passes to build the digraph and take the step.
    const passes = Math.min(this.problem.left.count, this.problem.right.count) + 4;
    return passes * (2 * this.edges + this.vertices) * (1 + (this.length + bits) / bitsPerAddition);
  }

  private afford(work: number): void {
    if (work <= this.allowance) return;
    const { left, right } = this.problem;
    throw new TooLargeForFrankKarzanov([
      "the problem is too large for the frank-karzanov method, whose work grows steeply with the ",
      `graph (here ${left.count}+${right.count} vertices and ${this.edges} edges) and with the `,
      say`digits of the numbers. Use the default method, ${flag("method", "auto")}.`,
    ]);
  }
}
