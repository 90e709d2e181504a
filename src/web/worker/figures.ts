// Numbers as a published table has them: in full, in groups of three, and all to the same places.
// They are doubles, for the eye alone. The downloads and the fractions come from the exact values.

export type Print = (value: number) => string;

/** Outside these sizes a double's digits say nothing, or no reader would count the zeros. */
const [smallest, largestInFull] = [1e-6, 1e15];
/** A narrow space that never breaks, which no reader takes for a decimal mark. */
const groupMark = "\u202f";

function withExponent(size: number): string {
  if (size === Infinity) return "∞";
  return size === 0 ? "0" : size.toExponential(3).replace(/\.?0*e\+?/, "e");
}

function inFull(size: number, places: number): string {
  const [whole, part] = size.toFixed(places).split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, groupMark);
  return part === undefined ? grouped : `${grouped}.${part}`;
}

/** Up to the last bits, in which a problem's doubles may be off. */
function hasPlaces(value: number, places: number): boolean {
  const scaled = value * 10 ** places;
  return !(Math.abs(scaled - Math.round(scaled)) > 2 ** -48 * Math.abs(scaled));
}

/** Prints these values to the fewest places that lose nothing, or else to a few. */
export function printerFor(values: ArrayLike<number>, mark = ".", leastShown = 2): Print {
  let largest = 0;
  for (let at = 0; at < values.length; at++) {
    const size = Math.abs(values[at]);
    if (size < largestInFull && size > largest) largest = size;
  }
  const isTiny = largest > 0 && largest < smallest;
  const most = largest > 0 ? Math.max(leastShown, 3 - Math.floor(Math.log10(largest))) : 0;
  let places = 0;
  for (let at = 0; at < values.length && places < most && !isTiny; at++) {
    while (places < most && !hasPlaces(values[at], places)) places++;
  }
  return (value) => {
    const size = Math.abs(value);
    const text = isTiny || !(size < largestInFull) ? withExponent(size) : inFull(size, places);
    return `${value < 0 && /[1-9∞]/.test(text) ? "−" : ""}${text.replace(".", mark)}`;
  };
}

/** The change as a share of the old size, so that a deficit that shrinks has risen. */
export function changeText(before: number, after: number, mark = "."): string {
  if (before === after) return before === 0 ? "" : "0%";
  if (before === 0) return "new";
  const percent = (100 * (after - before)) / Math.abs(before);
  if (!Number.isFinite(percent)) return "";
  const size = Math.abs(percent);
  const text = size >= largestInFull ? withExponent(size) : inFull(size, size < 1000 ? 1 : 0);
  const sign = text === "0.0" ? "" : percent < 0 ? "−" : "+";
  return `${sign}${text.replace(".", mark)}%`;
}
