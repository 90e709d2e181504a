// Writing to the standard streams, with the last guard before a terminal: file names and other
// programs' words pass through here too.
import type { Writable } from "node:stream";
import { printable } from "../model/labels.js";

/** Keeps line ends and tabs, and spells out every other control or invisible character. */
export function printableLines(text: string): string {
  return text.replace(/(?!\r\n)[^\n\t -~]/gu, printable);
}

/** The same guard, by escapes that leave JSON's meaning as it was. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(/[^ -~]/g, printable);
}

/** Resolves once the stream has taken the chunk, and rejects where it cannot. */
export function send(stream: Writable, chunk: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(chunk, (error) => (error ? reject(error) : resolve()));
  });
}
