// Collects violations. There may be millions, so each is counted and only a few are put into words.
import { invariant } from "../../model/errors.js";
import type { Problem, Rational } from "../../model/problem.js";
import type { Certificate } from "../kernel/accept.js";
import type { Meter } from "../kernel/arithmetic/rational.js";
import type { Instance } from "../kernel/input.js";
import type { Condition, Rejection, Violation } from "../verdict.js";

export interface Inquiry {
  readonly problem: Problem;
  readonly instance: Instance;
  readonly claim: Certificate;
  readonly tolerance: Rational;
  readonly meter: Meter;
  readonly findings: Findings;
}

const SHOWN_PER_CONDITION = 3;

export class Findings {
  readonly #shown: Violation[] = [];
  readonly #counts = new Map<Condition, number>();
  #total = 0;
  #slight = 0;
  /** Whether a single condition on the whole certificate fails by far. */
  isFarOff = false;

  /** Whether every violation could be the rounding of floats. */
  get areAllSlight(): boolean {
    return this.#slight === this.#total;
  }

  get isEmpty(): boolean {
    return this.#total === 0;
  }

  count(condition: Condition): number {
    return this.#counts.get(condition) ?? 0;
  }

  add(
    condition: Condition,
    describe: () => Omit<Violation, "condition">,
    isSlight?: () => boolean,
  ): void {
    if (this.areAllSlight && isSlight?.()) this.#slight++;
    const earlier = this.count(condition);
    this.#counts.set(condition, earlier + 1);
    this.#total++;
    if (earlier < SHOWN_PER_CONDITION) this.#shown.push({ condition, ...describe() });
  }

  toRejection(): Rejection {
    invariant(!this.isEmpty, "the kernel refuses only what breaks a condition");
    return { valid: false, violations: this.#shown, omitted: this.#total - this.#shown.length };
  }
}
