// The floats' first guess at a block's potential. Three methods take turns, the quickest first: sweeps,
// Newton's method, and the interior-point method. Where the rows are long, and simplices but for upper
// bounds, the last two work on a few candidate edges a row, and passes over the whole target add those
// that turn out to be drawn.
import { toDouble } from "../../../../model/number-text.js";
import { doubles, ints, maskOf } from "../../numbers/arrays.js";
import type { Block } from "../../flows/blocks.js";
import { largestMagnitude } from "../../linear/laplacian.js";
import type { Settings } from "../../options.js";
import { WorkingSet } from "../working-set.js";
import { Minimiser } from "./minimiser.js";
import { measuredFrom } from "../../float/origin.js";
import { Pricing } from "./pricing.js";
import { boundOrNone, clamped, floatProblem, leanings, type FloatProblem } from "./problem.js";
import { sweep } from "./gauss-seidel.js";

export interface Proposal {
  /** The potential is measured from its origin. */
  readonly block: Block;
  /** It may be anything, NaN included. */
  readonly potential: Float64Array;
  /** As `leanings` gives them. */
  readonly leaning: Int32Array;
  /** About the largest flow through a vertex. */
  readonly scale: number;
  /** Many edges at each vertex are open. */
  readonly isBulky: boolean;
  /** The edges that the potential leaves tight or nearly so. */
  edges(): WorkingSet;
}

/** Candidates a row, at least. With 12, transport between two unlike clouds took twice the steps. */
const CANDIDATES = 20;
/** A row's candidates would also carry this many times its margin. */
const REACH = 1.5;
/** The margins that open all the candidates, over those that a first, rough solve is given. */
const HEADROOM = 8;
/** The miss at which that rough solve stops, as a share of the largest margin. */
const ROUGH = 0.05;
/** Margins further below the target's spread are raised to this, since floats would lose them. */
const MAX_SPREAD = 1e7;
/** Pricing passes in one run. Those that converge take about ten at most. */
const MAX_PASSES = 30;
/** Newton steps before the first pricing, and the most between two while many edges are still missing. */
const FIRST_STEPS = 2;
const MOST_STEPS = 8;
/** With fewer new edges than this for each row, the candidates are as good as right. */
const FEW_VIOLATED = 1 / 20;
/** Closed edges at each vertex that the interior-point method is given beside the open ones. */
const NEAREST = 8;
/** Shares of the scale: an edge this near to opening stays in the working set; a margin this small is unseen. */
const NEARLY_TIGHT = 1e-4;
const UNSEEN = 1e-10;
/** A potential this many times the flows leaves doubles too few bits for them. */
const DWARFS = 2 ** 30;
/** The searches end, as the potential must shrink by this factor from each to the next, but for a few setbacks. */
const SHRINKS = 2 ** 10;
const SETBACKS = 4;
/** Sweeps beat a working set where this share of a row is open. */
const SWEPT_SHARE = 1 / 4;

export function propose(block: Block, settings: Settings): Proposal {
  const { isUniform } = block.network.conductances;
  const areRowsSimplices = isUniform && block.hub < 0 && block.floor.every((floor) => floor === 0);
  let search = new Search(block, settings, Infinity, SETBACKS);
  let proposal: Proposal | undefined;
  while (!(proposal = areRowsSimplices ? search.onCandidates() : search.onAllEdges())) {
    search = search.fromHere();
  }
  return proposal;
}

/** Its two methods give nothing if the potential has come to dwarf the flows. */
class Search {
  private readonly demand: Float64Array;
  private readonly potential: Float64Array;
  private readonly edges: WorkingSet;
  private readonly minimiser: Minimiser;
  private readonly isDense: boolean;
  private scale: number;
  private leaning: Int32Array;

  constructor(
    private readonly block: Block,
    private readonly settings: Settings,
    /** How large the potential was when the last search was given up. */
    private readonly lastSize: number,
    private readonly setbacksLeft: number,
  ) {
    const den = block.network.denominator;
    this.demand = doubles(block.vertexCount);
    block.demand.forEach((num, v) => (this.demand[v] = toDouble({ num, den })));
    // The hubs only take what the others leave.
    if (block.hub >= 0) this.demand[block.hub] = this.demand[block.vertexCount - 1] = 0;
    this.scale = largestMagnitude(this.demand);
    this.potential = doubles(block.vertexCount);
    this.leaning = ints(block.vertexCount);
    this.edges = new WorkingSet(block);
    this.minimiser = new Minimiser(settings);
    this.isDense = block.target.length > settings.denseDegree * block.vertexCount;
  }

  fromHere(): Search {
    const { block, potential, settings } = this;
    const size = largestMagnitude(potential);
    const setbacksLeft = this.setbacksLeft - Number(size > this.lastSize / SHRINKS);
    return new Search(measuredFrom(block, potential), settings, size, setbacksLeft);
  }

  onAllEdges(): Proposal | undefined {
    const { block, edges, minimiser, potential } = this;
    const typical = typicalMagnitude(block.target);
    this.scale ||= typical || 1;
    if (this.isDense && block.hub < 0 && this.bySweeps()) return this.swept();
    edges.addAll();
    const distance = Math.max(1, Math.min(typical / this.scale, MAX_SPREAD));
    const converged = this.run(1, (problem) => {
      return (
        minimiser.quickly(problem, potential, 0) ||
        minimiser.surely(problem, potential, 0, distance)
      );
    });
    if (this.dwarfs(1)) return undefined;
    if (converged) edges.dropSlack(potential, NEARLY_TIGHT * this.scale);
    return this.proposal();
  }

  onCandidates(): Proposal | undefined {
    const { block, edges, potential, scale } = this;
    const pricing = new Pricing(block, this.demand, potential, edges);
    pricing.levelColumns();
    const swept = Math.ceil((SWEPT_SHARE * block.target.length) / block.leftCount);
    // Under upper bounds, a row fills about as many edges as it has in the skeleton.
    const { isPlain } = block.network;
    const candidates =
      CANDIDATES + (isPlain ? 0 : Math.ceil((2 * block.skeleton.length) / block.leftCount));
    const spread = pricing.spread(candidates);
    const mayBeWide = this.isDense && (spread < 1 || swept < candidates);
    if (mayBeWide && pricing.spread(swept) < 1 && this.bySweeps()) return this.swept();

    const reach = Math.max(REACH, spread);
    const generous = Math.max(1, spread / HEADROOM);
    const least = Math.max(1, spread / MAX_SPREAD);
    if (!this.isDense) edges.addAll();
    pricing.balanceRows(reach, generous);
    if (this.dwarfs(least)) return undefined;
    const price = (): number =>
      edges.isWhole
        ? 0
        : pricing.addCandidates(reach) || Number(!isPlain && edges.addDoubtful(potential, 0));
    // In a near-assignment problem, larger margins open more edges, and Newton's method quickly finds
    // a potential that is roughly right for the true ones too.
    if (generous > 2 && !edges.isWhole) this.byNewton(generous, ROUGH, price);
    const converged = this.byNewton(least, 0, price);
    if (this.dwarfs(least)) return undefined;
    if (converged || this.byInteriorPoint(least, generous, pricing, price)) {
      edges.dropSlack(potential, NEARLY_TIGHT * least * scale);
    }
    if (this.dwarfs(least)) return undefined;
    // A margin too small for the floats to see has been left without a tight edge.
    const hasUnseen = this.demand.some((value) => Math.abs(value) < UNSEEN * scale);
    if (!edges.isWhole && hasUnseen) pricing.addNearest();
    return this.proposal();
  }

  private dwarfs(inflation: number): boolean {
    // One hub's large margin must not hide that all the other flows are small.
    const mean = this.demand.reduce((sum, value) => sum + Math.abs(value), 0) / this.demand.length;
    const flow = inflation * (mean || this.scale);
    const size = largestMagnitude(this.potential);
    return size > DWARFS * flow && size < Infinity && this.setbacksLeft > 0;
  }

  private bySweeps(): boolean {
    return sweep(this.block, this.demand, this.potential, this.settings);
  }

  /** While the candidates are far from right, it pays to price again after very few steps. */
  private byNewton(inflation: number, tolerance: number, price: () => number): boolean {
    const { minimiser, potential } = this;
    let steps = this.edges.isWhole ? Infinity : FIRST_STEPS;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const converged = this.run(inflation, (it) =>
        minimiser.quickly(it, potential, tolerance, steps),
      );
      const violated = price();
      if (converged ? violated === 0 : steps === Infinity) return converged;
      const isNear = violated < FEW_VIOLATED * this.block.leftCount;
      steps = isNear || steps >= MOST_STEPS ? Infinity : steps + 1;
    }
    return false;
  }

  /** This method ends far from every constraint it knows, so each vertex needs its nearest ones. */
  private byInteriorPoint(least: number, generous: number, pricing: Pricing, price: () => number) {
    const { edges, minimiser, potential } = this;
    if (!edges.isWhole) edges.dropSlack(potential, 0);
    let converged = false;
    for (let pass = 0, violated = 1; pass < MAX_PASSES && violated > 0; pass++) {
      for (let i = 0; i < NEAREST && !edges.isWhole; i++) pricing.addNearest();
      converged = this.run(least, (it) => minimiser.surely(it, potential, 0, generous / least));
      violated = price();
    }
    return converged;
  }

  /** Runs a method on the working set, with the margins and bounds inflated and then scaled to about 1. */
  private run(inflation: number, method: (problem: FloatProblem) => boolean): boolean {
    const { edges, potential } = this;
    const unit = 2 ** Math.ceil(Math.log2(inflation * this.scale));
    const demand = doubles(potential.length);
    for (let v = 0; v < demand.length; v++) {
      demand[v] = (this.demand[v] / unit) * inflation;
      potential[v] /= unit;
    }
    const target = scaled(edges, this.block.target, unit);
    const isPlain = this.block.network.isPlain;
    const floor = isPlain
      ? doubles(edges.size)
      : scaled(edges, this.block.floor, unit / inflation, true);
    const ceiling = isPlain
      ? this.block.ceiling
      : scaled(edges, this.block.ceiling, unit / inflation, true);
    const problem = floatProblem(edges, { graph: edges.graph(), demand, target, floor, ceiling });
    const converged = method(problem);
    this.leaning = leanings(problem, potential);
    for (let v = 0; v < potential.length; v++) potential[v] *= unit;
    return converged;
  }

  private swept(): Proposal {
    const { block, potential, leaning, scale, edges } = this;
    const filled = (): WorkingSet => (edges.addDoubtful(potential, UNSEEN * scale), edges);
    return { block, potential, leaning, scale, isBulky: true, edges: filled };
  }

  private proposal(): Proposal {
    const { block, potential, leaning, scale, edges } = this;
    const isBulky = edges.size > this.settings.bulkDegree * potential.length;
    return { block, potential, leaning, scale, isBulky, edges: () => edges };
  }
}

/** The working set's entries in this unit. */
function scaled(
  set: WorkingSet,
  values: Float64Array,
  unit: number,
  isBound = false,
): Float64Array {
  const mask = maskOf(values);
  const result = doubles(set.size);
  for (let i = 0; i < result.length; i++) {
    const value = values[set.edge(i) & mask] / unit;
    result[i] = isBound ? boundOrNone(value) : clamped(value);
  }
  return result;
}

/** The root of the mean square. */
function typicalMagnitude(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += clamped(values[i]) ** 2;
  return Math.sqrt(sum / values.length);
}
