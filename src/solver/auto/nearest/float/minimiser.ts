// The two float methods together. Newton's is several times quicker where it works, so it goes first.
// Where it stalls, the interior-point method gets close, and Newton's method adds the last digits.
import { IterativeSolver } from "../../linear/iterative.js";
import type { Settings } from "../../options.js";
import { interiorPoint } from "./interior-point.js";
import { Newton } from "./semismooth-newton.js";
import type { FloatProblem } from "./problem.js";

/** Random dense and sparse problems and meshes get by with fewer; bands and assignments take dozens. */
const MAX_STALLS = 6;

/**
 * Each method improves `potential` until no vertex misses its demand by more than `tolerance` or than
 * rounding explains, and tells whether it got there.
 */
export class Minimiser {
  private readonly linear: IterativeSolver;
  private newton: Newton;

  constructor(private readonly settings: Settings) {
    this.linear = new IterativeSolver(settings.plainGradientSteps);
    this.newton = new Newton(this.linear, settings, 0.01);
  }

  quickly(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    steps = Infinity,
  ): boolean {
    return this.newton.run(problem, potential, tolerance, steps, MAX_STALLS);
  }

  /** `distance` is a guess at how far the potential has to move. */
  surely(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    distance: number,
  ): boolean {
    interiorPoint(problem, potential, distance, this.linear, this.settings);
    this.newton = new Newton(this.linear, this.settings, 1e-8);
    return this.newton.run(problem, potential, tolerance, Infinity, Infinity);
  }
}
