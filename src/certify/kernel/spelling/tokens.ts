// Confirming that a file's bytes spell given values, by the grammar of proofs/Grammar.v. An ordinary
// reader finds the values, and needs no trust.
//
// A function named `after…` takes a position and returns the one after what it confirms. Where the
// bytes say anything else, at position p, it returns −1 − p, which every later step hands on.

/** Under 2³¹ bytes, so that arithmetic on positions is exact. */
export function isShortFile(bytes: Uint8Array): boolean {
  return bytes.length < 0x8000_0000;
}

export function failure(at: number): number {
  return at < 0 ? at : -1 - at;
}

export function onlyIf(holds: boolean, at: number): number {
  return holds ? at : failure(at);
}

export function afterText(bytes: Uint8Array, at: number, text: string): number {
  if (at < 0 || text.length > bytes.length - at) return failure(at);
  for (let i = 0; i < text.length; i++) {
    if (bytes[at + i] !== text.charCodeAt(i)) return failure(at);
  }
  return at + text.length;
}

export function sees(bytes: Uint8Array, at: number, text: string): boolean {
  return afterText(bytes, at, text) >= 0;
}

export function afterSpace(bytes: Uint8Array, at: number): number {
  if (at < 0) return at;
  for (let next = at; next < bytes.length; next++) {
    const byte = bytes[next];
    if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) return next;
  }
  return bytes.length;
}

export function afterToken(bytes: Uint8Array, at: number, text: string): number {
  return afterSpace(bytes, afterText(bytes, at, text));
}

/** The word in double quotes. */
export function afterWord(bytes: Uint8Array, at: number, word: string): number {
  return afterToken(bytes, afterText(bytes, afterText(bytes, at, '"'), word), '"');
}

export function seesWord(bytes: Uint8Array, at: number, word: string): boolean {
  return afterWord(bytes, at, word) >= 0;
}

export function afterKey(bytes: Uint8Array, at: number, key: string): number {
  return afterToken(bytes, afterWord(bytes, at, key), ":");
}

export function afterComma(bytes: Uint8Array, at: number): number {
  return afterToken(bytes, at, ",");
}

export function afterNextKey(bytes: Uint8Array, at: number, key: string): number {
  return afterKey(bytes, afterComma(bytes, at), key);
}

/** Where a list's item starts, given the end of the bracket or item before it. */
export function startOfItem(bytes: Uint8Array, at: number, index: number): number {
  return index === 0 ? at : afterComma(bytes, at);
}

/** From the start of the file to the comma after its version. */
export function afterHeader(bytes: Uint8Array, format: string): number {
  let next = afterToken(bytes, afterSpace(bytes, 0), "{");
  next = afterWord(bytes, afterKey(bytes, next, "format"), format);
  next = afterNextKey(bytes, next, "version");
  return afterComma(bytes, afterVersion(bytes, next));
}

function afterVersion(bytes: Uint8Array, at: number): number {
  if (sees(bytes, at, "1")) return afterToken(bytes, at, "1");
  return sees(bytes, at, "2") ? afterToken(bytes, at, "2") : afterToken(bytes, at, "3");
}

/** The closing brace, and nothing after it but white space. */
export function afterFile(bytes: Uint8Array, at: number): number {
  const end = afterToken(bytes, at, "}");
  return onlyIf(end === bytes.length, end);
}
