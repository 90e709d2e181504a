import type { Limits } from "../../model/limits.js";
import type { Rational } from "../../model/problem.js";
import type { Tuning } from "./tuning.js";

export const defaultMaxCertificateBytes = 400e6;

export interface AutoOptions {
  /** If positive, the claim is `bounded`, or for entropy `within`, with a radius of at most this. */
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

export type Settings = Tuning & Required<Pick<AutoOptions, "limits" | "onPhase">>;
