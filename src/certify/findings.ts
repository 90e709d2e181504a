// Collects violations. There may be millions, so each is counted and only a few are put into words.
import { invariant } from "../model/errors.js";
import type { Condition, Rejection, Violation } from "./verdict.js";

const SHOWN_PER_CONDITION = 3;

export class Findings {
  readonly #shown: Violation[] = [];
  readonly #counts = new Map<Condition, number>();
  #total = 0;

  get isEmpty(): boolean {
    return this.#total === 0;
  }

  add(condition: Condition, describe: () => Omit<Violation, "condition">): void {
    const earlier = this.#counts.get(condition) ?? 0;
    this.#counts.set(condition, earlier + 1);
    this.#total++;
    if (earlier < SHOWN_PER_CONDITION) this.#shown.push({ condition, ...describe() });
  }

  toRejection(): Rejection {
    invariant(!this.isEmpty, "the kernel refuses only what breaks a condition");
    return { valid: false, violations: this.#shown, omitted: this.#total - this.#shown.length };
  }
}
