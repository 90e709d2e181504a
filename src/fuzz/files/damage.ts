// Files as they come after a bad download, a slip in an editor, or from someone who means harm.
import { unzipSync } from "fflate";
import type { Dice } from "../dice.js";
import { joined } from "./spelling.js";
import { zipped } from "./workbook.js";

/** What steers a parser: quotes, brackets, signs, counts at the edges of their types, and keywords. */
const TOKENS = [
  ...[
    '"',
    "'",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "/",
    "\\",
    "&",
    ",",
    ";",
    ":",
    ".",
    "-",
    "e",
  ],
  ...["\n", "\r", "\t", " ", "\0", "\ufeff", "%", "#", "[[[[[[[[", "</row>", "<c>", "&#0;", "<!--"],
  ...["0", "-1", "1/0", "1e999999", "2147483648", "4294967295", "9007199254740993", "XFD1048576"],
  ...["null", "true", "NaN", "-Infinity", "Total", "symmetric", "pattern", "complex", "__proto__"],
];

const isDigit = (byte: number) => byte >= 48 && byte <= 57;

function harmedOnce(dice: Dice, bytes: Uint8Array, keepsLength: boolean): Uint8Array {
  if (bytes.length === 0) return bytes;
  // In a workbook, most digits are in the names of standards, and the values follow `>`.
  const isValue = dice.chance(0.5);
  const digits: number[] = [];
  bytes.forEach(
    (byte, at) => isDigit(byte) && (!isValue || bytes[at - 1] === 62) && digits.push(at),
  );
  const isOnDigit = digits.length > 0 && dice.chance(0.6);
  const from = isOnDigit ? dice.pick(digits) : dice.integer(0, bytes.length - 1);
  const to = Math.min(from + dice.pick([1, 1, 2, 4, 30]), bytes.length);
  const [before, span, after] = [
    bytes.subarray(0, from),
    bytes.subarray(from, to),
    bytes.subarray(to),
  ];
  const overwritten = [
    () => bytes.with(from, bytes[from] ^ (1 << dice.integer(0, isOnDigit ? 2 : 7))),
    () => bytes.slice().fill(dice.pick([0, 0xff]), from, to),
  ];
  const respliced = [
    () => before,
    () => joined([before, after]),
    () => joined([before, span, span, after]),
    () => joined([before, dice.pick(TOKENS), span, after]),
    () => joined([before, dice.pick(TOKENS), bytes.subarray(from + 1)]),
  ];
  return dice.pick(keepsLength ? overwritten : [...overwritten, ...respliced])();
}

function harmed(dice: Dice, bytes: Uint8Array, keepsLength = false): Uint8Array {
  let result = bytes;
  for (let left = dice.pick([1, 1, 2, 5]); left > 0; left--)
    result = harmedOnce(dice, result, keepsLength);
  return result;
}

interface Damaged {
  readonly bytes: Uint8Array;
  /** Whether a checksum stands over the damage, so that the file must be refused or read as it was. */
  readonly isGuarded: boolean;
}

export function damaged(dice: Dice, bytes: Uint8Array): Damaged {
  const [isZip, isGzip] = [bytes[0] === 0x50 && bytes[1] === 0x4b, bytes[0] === 0x1f];
  if (!isZip || dice.chance(0.4)) {
    return { bytes: harmed(dice, bytes, isZip && dice.chance(0.8)), isGuarded: isZip || isGzip };
  }
  // A sound archive round a damaged or missing part, or the checksum would be all that is ever tried.
  const parts = Object.entries(unzipSync(bytes));
  const [name] = dice.pick([...parts, ...parts.filter(([part]) => /sheet\d/.test(part))]);
  const changed = dice.chance(0.1)
    ? parts.filter(([part]) => part !== name)
    : parts.map(
        ([part, contents]) => [part, part === name ? harmed(dice, contents) : contents] as const,
      );
  return { bytes: zipped(dice, Object.fromEntries(changed)), isGuarded: false };
}
