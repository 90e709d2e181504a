// Newton's method is several times quicker where it works, so it goes first. Where it stalls, the
// interior-point method gets close, and Newton's method adds the last digits.
import { IterativeSolver } from "../linear/iterative.js";
import type { Settings } from "../options.js";
import { interiorPoint } from "./interior-point.js";
import { Newton } from "./newton.js";
import { K, type FloatProblem } from "./problem.js";

/** Newton's method is not tried when the potential has to move this many times the flows. */
const FAR_FOR_NEWTON = 30;

export class Minimiser {
  private readonly linear: IterativeSolver;
  private newton: Newton;

  constructor(private readonly settings: Settings) {
    this.linear = new IterativeSolver(settings.plainGradientSteps);
    this.newton = new Newton(this.linear, settings, K.mu0);
  }

  /** A few steps of Newton's method. Tells whether they were enough. */
  improve(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    steps: number,
  ): boolean {
    return this.newton.run(problem, potential, tolerance, steps, Infinity);
  }

  /**
   * Moves `potential`, by something like `distance`, until no vertex misses its demand by more than
   * `tolerance` or than rounding explains. Tells whether it got there.
   */
  minimise(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    distance: number,
  ): boolean {
    if (
      distance < FAR_FOR_NEWTON &&
      this.newton.run(problem, potential, tolerance, Infinity, K.stalls)
    ) {
      return true;
    }
    interiorPoint(problem, potential, distance, this.linear, this.settings);
    this.newton = new Newton(this.linear, this.settings, 1e-8);
    return this.improve(problem, potential, tolerance, Infinity);
  }
}
