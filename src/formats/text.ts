// Bytes to text, in the one place that knows of encodings and line ends. A byte-order mark is
// believed; without one, valid UTF-8 is UTF-8 and anything else is Windows-1252, with a note.
import { InputError } from "../model/errors.js";
import { quoted } from "../model/labels.js";
import { flag, say } from "../model/phrase.js";
import type { Reading } from "./reading.js";

// V8 holds no longer string.
const longestText = 2 ** 29 - 24;

export const hasByteOrderMark = ([a, b, c]: Uint8Array): boolean =>
  (a === 0xef && b === 0xbb && c === 0xbf) || (a + b === 0xff + 0xfe && a !== b);

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((c === 0 && d === 0 && (b === 0 || b === 0xfe)) || (a === 0 && b === 0 && (c || d))) {
    throw new InputError("this is UTF-32 or binary data; save the file as UTF-8 text");
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  // Digits and separators in UTF-16 have a zero in every second byte.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (8 * Math.abs(zeros[0] - zeros[1]) <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(
      say`${flag("encoding")} ${quoted(encoding)} is unknown; try a name such as windows-1250 or shift_jis`,
    );
  }
  if (bytes.length > longestText * (decoder.encoding.startsWith("utf-16") ? 2 : 1)) {
    throw new InputError(`text of over ${longestText} characters cannot be read; use .npy`);
  }
  try {
    if (decoder.encoding === "utf-8") return decoder.decode(bytes);
    // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function inItsEncoding(bytes: Uint8Array, { encoding, role, onNote }: Reading): string {
  const marked = markedEncoding(bytes);
  const first = marked ?? (role === "problem" ? encoding : undefined);
  const text =
    decoded(bytes, first ?? "utf-8") ?? (first ? undefined : decoded(bytes, encoding ?? "utf-8"));
  if (text !== undefined) return text;
  const guess = (first ?? encoding) ? undefined : decoded(bytes, "windows-1252");
  if (guess === undefined) {
    const name = quoted(first ?? encoding ?? "utf-8");
    throw new InputError(`the text is not valid ${name}, or is cut off; save the file as UTF-8`);
  }
  if (!guess.includes("\0")) {
    onNote(say`not UTF-8, so read as Windows-1252; if labels look wrong, pass ${flag("encoding")}`);
  }
  return guess;
}

/** The text, with every line ended by `\n` alone. */
export function decodeText(bytes: Uint8Array, reading: Reading): string {
  let text = inItsEncoding(bytes, reading);
  // A second mark, and the end-of-file character of DOS.
  if (text.startsWith("\ufeff")) text = text.replace(/^\ufeff+/, "");
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  // Python on Windows writes \r\r\n unless told not to.
  if (text.includes("\r")) text = text.replace(/\r\r?\n|\r/g, "\n");
  // Pasted with the fence of a Markdown code block. Its lines stay, so that line numbers hold.
  if (text.startsWith("```")) text = text.replace(/^```\w*$/gm, "");
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    throw new InputError(
      `line ${lineAt(text, zero)} has a zero byte, so this is not text; the formats read are ` +
        `JSON, Matrix Market, CSV and other delimited text, .xlsx and .npy`,
    );
  }
  if (!/\S/.test(text)) throw new InputError("the file is empty");
  return text;
}

/** The first characters that are not blank, decoded well enough to tell the format. */
export function openingOf(bytes: Uint8Array): string {
  const text = new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, 2 ** 16));
  return text.replace(/^\ufeff*(```\w*$)?\s*/m, "").slice(0, 200);
}

/** How often the character occurs in the text before `end`. */
export function occurrences(text: string, character: string, end = text.length): number {
  const code = character.charCodeAt(0);
  let count = 0;
  for (let at = 0; at < end; at++) if (text.charCodeAt(at) === code) count++;
  return count;
}

export const lineAt = (text: string, offset: number): number => occurrences(text, "\n", offset) + 1;
