// Numbers and text as other programs write them. None of this uses our own writers, so that a reader
// and a writer cannot agree on a mistake.
import { gzipSync } from "fflate";
import type Fraction from "fraction.js";
import type { Source } from "../../formats/index.js";
import type { Dice } from "../dice.js";

/** How many decimal places the value takes, or Infinity. */
export function placesOf({ d }: Fraction): number {
  let [rest, places] = [d, 0];
  while (rest % 2n === 0n || rest % 5n === 0n) {
    rest /= rest % 10n === 0n ? 10n : rest % 2n === 0n ? 2n : 5n;
    places++;
  }
  return rest === 1n ? places : Infinity;
}

export function decimalText(value: Fraction, places = placesOf(value)): string {
  const digits = `${(value.n * 10n ** BigInt(places)) / value.d}`.padStart(places + 1, "0");
  const point = digits.length - places;
  return `${value.s < 0n ? "-" : ""}${digits.slice(0, point)}${places ? "." : ""}${digits.slice(point)}`;
}

/** A decimal if there is one, and else p/q. */
export const plainText = (value: Fraction): string =>
  placesOf(value) < Infinity ? decimalText(value) : value.toFraction();

/** One way to write all of these values. */
export function drawNumberStyle(dice: Dice, values: readonly Fraction[], mark: "." | ",") {
  const most = Math.max(0, ...values.map(placesOf));
  const styles = [plainText, plainText];
  if (most < Infinity) {
    const places = Math.max(most, dice.pick([1, 2, 3, 3]));
    const fixed = (value: Fraction) => decimalText(value, places);
    const scientific = (value: Fraction) =>
      `${decimalText(value.mul(10n ** BigInt(most)))}e-${most}`;
    const grouped = (value: Fraction) => fixed(value).replace(/\d(?=(\d{3})+\.)/g, "$&,");
    const percent = (value: Fraction) => `${decimalText(value.mul(100n))}%`;
    const isForPeople = values.every(({ n, d }) => n < d * 10n ** 30n);
    styles.push(fixed, fixed, isForPeople ? dice.pick([scientific, grouped, percent]) : scientific);
  }
  const style = dice.pick(styles);
  const swapped = (text: string) => text.replace(/[.,]/g, (one) => (one === "." ? "," : "."));
  return (value: Fraction) => (mark === "." ? style(value) : swapped(style(value)));
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export function joined(pieces: Iterable<string | Uint8Array>): Uint8Array {
  const parts = Array.from(pieces, (piece) =>
    typeof piece === "string" ? utf8(piece) : piece.slice(),
  );
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

export function perhapsPacked(dice: Dice, name: string, bytes: Uint8Array): Source {
  return dice.chance(0.07)
    ? { name: `${name}.gz`, bytes: gzipSync(bytes, { mtime: 0 }) }
    : { name, bytes };
}

/** The lines as a file, with any line ends and in any Unicode encoding. */
export function textFile(dice: Dice, name: string, lines: readonly string[]): Source {
  const end = dice.pick(["\n", "\n", "\r\n"]);
  const text = lines.join(end) + dice.pick([end, end, ""]);
  const marked = `\ufeff${text}`;
  const wide = () => new Uint8Array(Uint16Array.from(marked, (unit) => unit.charCodeAt(0)).buffer);
  const bytes = dice.chance(0.85) ? utf8(text) : dice.chance(0.5) ? utf8(marked) : wide();
  return perhapsPacked(dice, name, bytes);
}

function npyBytes(type: string, shape: number[], data: Uint8Array, byColumn = false): Uint8Array {
  const fields = [
    `'descr': '${type}'`,
    `'fortran_order': ${byColumn ? "True" : "False"}`,
    `'shape': (${shape.join(", ")}${shape.length === 1 ? "," : ""})`,
  ];
  const header = `${`{${fields.join(", ")}, }`.padEnd(117)}\n`;
  return joined([
    Uint8Array.of(0x93),
    "NUMPY",
    Uint8Array.of(1, 0, header.length, 0),
    header,
    data,
  ]);
}

export const npyOfWord = (word: string): Uint8Array => npyBytes(`|S${word.length}`, [], utf8(word));

/** A NumPy array of doubles, or of a narrower type that holds them, in either order of bytes. */
export function npyOfNumbers(
  dice: Dice,
  shape: number[],
  values: number[],
  only?: "i4",
): Uint8Array {
  const types = ["f8", "f8"];
  if (values.every((value) => Object.is(Math.fround(value), value))) types.push("f4");
  if (values.every((value) => (value | 0) === value)) types.push("i4");
  const [type, isLittle] = [only ?? dice.pick(types), dice.chance(0.8)];
  const byColumn = shape.length === 2 && dice.chance(0.3);
  const width = Number(type[1]);
  const data = new DataView(new ArrayBuffer(width * values.length));
  const setter = type === "f8" ? "setFloat64" : type === "f4" ? "setFloat32" : "setInt32";
  values.forEach((value, at) => {
    const place = byColumn ? (at % shape[1]) * shape[0] + Math.floor(at / shape[1]) : at;
    data[setter](width * place, value, isLittle);
  });
  return npyBytes(`${isLittle ? "<" : ">"}${type}`, shape, new Uint8Array(data.buffer), byColumn);
}

export function npyFile(dice: Dice, name: string, shape: number[], values: number[]): Source {
  return perhapsPacked(dice, `${name}.npy`, npyOfNumbers(dice, shape, values));
}
