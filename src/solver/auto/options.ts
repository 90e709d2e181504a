import type { Limits } from "../../model/limits.js";
import type { Rational } from "../../model/problem.js";
import { defaultCheapestTuning, type CheapestTuning } from "./cheapest/tuning.js";

/** These steer the search, and never change x* or the least cost. The fuzzer varies them. */
export interface Tuning extends CheapestTuning {
  /** Newton steps in one run. With 0 here and below, the last resort does the work. */
  readonly newtonSteps: number;
  /** Interior-point steps in one run. */
  readonly interiorSteps: number;
  /** Conjugate-gradient steps before a diagonal preconditioner gives way to a sampled factorisation. */
  readonly plainGradientSteps: number;
  /** Above this many edges a vertex, Newton's method works on candidate edges and prices the rest. */
  readonly denseDegree: number;
  /** A component of the support with more vertices has its exact size estimated before it is factorised. */
  readonly largeComponent: number;
  /** A block with more edges has that size forecast from the floats, before any edge gets a bigint. */
  readonly largeBlock: number;
  /** If that is too large, it is still factorised where this many updates for each edge and vertex will do. */
  readonly cheapUpdates: number;
  /** Above this many open edges a vertex, a bounded answer first tries to do without a bigint for each. */
  readonly bulkDegree: number;
  /** The bits of a double that lifting trusts a float solve with. */
  readonly liftingBits: number;
  /** Lifting modulo a prime tries the primes from here on. It must be from 2 to 2²⁴. */
  readonly leastPrime: number;
}

export const defaultTuning: Tuning = {
  ...defaultCheapestTuning,
  newtonSteps: 60,
  interiorSteps: 100,
  plainGradientSteps: 250,
  denseDegree: 12,
  largeComponent: 1000,
  largeBlock: 2000,
  cheapUpdates: 200,
  bulkDegree: 4,
  liftingBits: 50,
  leastPrime: 2 ** 24,
};

export const defaultMaxCertificateBytes = 400e6;

export interface AutoOptions {
  /** If positive, the claim is `bounded`, with a radius of at most this. */
  readonly tolerance?: Rational;
  /** An exact certificate that would be larger is refused with `CertificateTooLarge`. */
  readonly maxCertificateBytes?: number;
  /** Where the exact certificate is past a limit, gives a `bounded` one within `fallbackTolerance`. */
  readonly orBounded?: boolean;
  /** False leaves the squared distance out, which saves passes over all the edges. */
  readonly withDistance?: boolean;
  /** Called often, with a few words on what is being done. */
  readonly onPhase?: (phase: string) => void;
  readonly limits?: Limits;
  readonly tuning?: Partial<Tuning>;
}

export interface Settings extends Tuning {
  readonly withDistance: boolean;
  readonly limits: Limits;
  readonly onPhase: (phase: string) => void;
}
