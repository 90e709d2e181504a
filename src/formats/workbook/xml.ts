// One XML part of a workbook as a stream of elements. Writers choose their own prefixes, so names
// come without them, and each element comes with its parent's name to tell namesakes apart.
import { Parser } from "saxen";
import { quoted } from "../../model/labels.js";
import { damaged } from "../damage.js";
import type { Zip } from "../zip.js";

/** Looks up the attributes of the element that has just opened. */
export type Attribute = (name: string) => string | undefined;

export interface Visitor {
  open?(name: string, parent: string | undefined, attribute: Attribute): void;
  /** `text` is what an element without children holds. */
  close?(name: string, parent: string | undefined, text: string): void;
}

// Under the longest string, yet long enough that a token seldom spans slices and is scanned again.
const sliceBytes = 2 ** 25;

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

const entities: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};

/** saxen's own decoder garbles characters past U+FFFF. */
function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    const code = Number(`0${name.slice(1)}`);
    return entities[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : whole);
  });
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

/** @throws InputError if the part is missing or is not XML. */
export function visitPart(zip: Zip, part: string, visitor: Visitor): void {
  const bytes = zip.read(part);
  const path: string[] = [];
  let text = "";
  let attributes: () => Record<string, string>;
  const attribute: Attribute = (name) => {
    const all = attributes();
    // `:id` asks for that name under any prefix.
    const key = name[0] === ":" ? Object.keys(all).find((key) => key.endsWith(name)) : name;
    return key === undefined || all[key] === undefined ? undefined : unescaped(all[key]);
  };
  const refuse = (error: Error) => {
    throw damaged(`${quoted(part)} is not sound XML: ${quoted(error.message)}`);
  };
  const parser = new Parser()
    .on("openTag", (name, getAttributes) => {
      const [local, parent] = [localName(name), path.at(-1)];
      if (path.push(local) > 100) refuse(new Error("nested too deeply"));
      [attributes, text] = [getAttributes, ""];
      visitor.open?.(local, parent, attribute);
    })
    .on("closeTag", () => {
      const name = path.pop() ?? "";
      visitor.close?.(name, path.at(-1), text);
    })
    .on("text", (piece) => (text += unescaped(piece)))
    .on("cdata", (piece) => (text += piece))
    .on("error", refuse)
    .on("warn", refuse);
  const decoder = decoderOf(bytes);
  for (let at = 0; at < bytes.length; at += sliceBytes) {
    parser.write(decoder.decode(bytes.subarray(at, at + sliceBytes), { stream: true }));
  }
  parser.end();
}

/** The standard allows UTF-8, and UTF-16 of either order. */
function decoderOf([first, second]: Uint8Array): TextDecoder {
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le");
  return new TextDecoder(first === 0xfe || first === 0 ? "utf-16be" : "utf-8");
}
