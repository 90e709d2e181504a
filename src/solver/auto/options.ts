import type { Limits } from "../../model/limits.js";
import type { Rational } from "../../model/problem.js";

/** These steer the search, and never change the answer. The fuzzer varies them. */
export interface Tuning {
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
}

export const defaultTuning: Tuning = {
  newtonSteps: 60,
  interiorSteps: 100,
  plainGradientSteps: 150,
  denseDegree: 12,
  largeComponent: 1000,
};

export const defaultMaxCertificateBytes = 400e6;

export interface AutoOptions {
  /** If positive, the claim is `bounded`, with a radius of at most this. */
  readonly tolerance?: Rational;
  /** An exact certificate that would be larger is refused with `CertificateTooLarge`. */
  readonly maxCertificateBytes?: number;
  /** Called often, with a few words on what is being done. */
  readonly onPhase?: (phase: string) => void;
  readonly limits?: Limits;
  readonly tuning?: Partial<Tuning>;
}

export interface Settings extends Tuning {
  readonly limits: Limits;
  readonly onPhase: (phase: string) => void;
}
