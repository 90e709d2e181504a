// What steers the search for a cheapest plan. None of it changes the cost that is found, though it
// may change which of several cheapest plans is.
import type { Limits } from "../../../model/limits.js";

export interface CheapestTuning {
  /** Edges that each vertex may add to the candidates in one pass over the edges. At least 1. */
  readonly candidatesPerVertex: number;
  /** Edges for each vertex that are drawn at random in each round, and added if they may save money. */
  readonly samplesPerVertex: number;
  /** Above this many full edges for each vertex, a pass adds every edge that may save money. */
  readonly fullPerVertex: number;
  /** The factor, at least 2, by which the price of a missed margin rises. */
  readonly penaltyGrowth: number;
}

export const defaultCheapestTuning: CheapestTuning = {
  candidatesPerVertex: 6,
  samplesPerVertex: 2,
  fullPerVertex: 8,
  penaltyGrowth: 32,
};

export interface CheapestSettings extends Partial<CheapestTuning> {
  readonly limits: Limits;
  readonly onPhase: (phase: string) => void;
}
