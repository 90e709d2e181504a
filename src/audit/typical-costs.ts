// The sizes of the ordinary costs in a table. People forbid a pair by giving it a huge cost, a gate,
// and that says nothing of how finely the other costs are to be told apart.

export interface TypicalCosts {
  /** Of the distinct nonzero |c| that are no gates: the least, the lower median and the largest. */
  readonly least: number;
  readonly median: number;
  readonly largest: number;
  /** Whether those are all whole numbers that doubles add and subtract without rounding. */
  readonly areWhole: boolean;
}

/** The gates start at the first size that is this many times the one before, and above `leastGate`. */
const jump = 1e4;
const leastGate = 1e3;
/** Sizes below this are the rounding of 0, if those above the jump differ by such a share, as no gate does. */
const dust = 1e-6;
/** Sorting a million sizes would double the audit, so the median of many is that of so many or more. */
const leastSample = 1024;
const recentSizes = 4096;
/** 2³² over the golden ratio, whose multiples are spread evenly. */
const golden = 0x9e3779b1;

const bits = new DataView(new ArrayBuffer(8));

export function typicalCosts(costs: Float64Array): TypicalCosts {
  const largest = largestOrdinary(costs);
  let sizes: Float64Array = new Float64Array(0);
  // A sample of about 2¹⁵ comes first, and all of them if too few are distinct.
  for (const zeros of new Set([32 - Math.clz32(costs.length >> 15), 0])) {
    if (sizes.length < leastSample) sizes = distinctSizes(costs, largest, zeros);
  }
  const [least = 0, median = 0] = [sizes[0], sizes[(sizes.length - 1) >> 1]];
  return { least, median, largest, areWhole: areWholeUpTo(costs, largest) };
}

function areWholeUpTo(costs: Float64Array, largest: number): boolean {
  for (let i = 0; i < costs.length; i++) {
    if (!Number.isSafeInteger(costs[i]) && Math.abs(costs[i]) <= largest) return false;
  }
  return true;
}

/** In order, those up to `largest` whose hash starts with so many zeros. */
function distinctSizes(costs: Float64Array, largest: number, zeros: number): Float64Array {
  const sizes = new Set<number>();
  // Tied costs come again and again, and an array finds them far sooner than the set does.
  const recent = new Float64Array(Math.min(costs.length, recentSizes));
  for (let i = 0; i < costs.length; i++) {
    const size = Math.abs(costs[i]);
    bits.setFloat64(0, size);
    const hash = Math.imul(bits.getInt32(4) ^ Math.imul(bits.getInt32(0), golden), golden);
    if (Math.clz32(hash) < zeros || !(size > 0 && size <= largest)) continue;
    const slot = (hash >>> 18) % recent.length;
    if (recent[slot] !== size) sizes.add((recent[slot] = size));
  }
  return Float64Array.from(sizes).sort();
}

/** No jump lies within one power of two, so the least and the largest size of each are enough. */
function largestOrdinary(costs: Float64Array): number {
  const [least, most]: number[][] = [[], []];
  for (let i = 0; i < costs.length; i++) {
    const size = Math.abs(costs[i]);
    bits.setFloat64(0, size);
    // No gate is among the sizes up to `leastGate`, which count as one class.
    const power = size > leastGate ? (bits.getUint16(0) >> 4) - 1023 : 0;
    if (!(size >= least[power])) least[power] = size;
    if (!(size <= most[power])) most[power] = size;
  }
  let largest = 0;
  for (let power = 0; power < most.length; power++) {
    const isDust = largest < dust && most[power] - least[power] > dust * least[power];
    if (largest > 0 && least[power] > jump * largest && !isDust) break;
    largest = most[power] ?? largest;
  }
  return largest;
}
