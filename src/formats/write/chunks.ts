// Writers yield short pieces; whoever saves them wants few, large ones.
const chunkLength = 2 ** 16;

export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < chunkLength) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/** The items with separators between them, and `lineBreak` instead after every `perLine`. */
export function* wrapped(
  count: number,
  item: (index: number) => string,
  perLine: number,
  separator: string,
  lineBreak: string,
): Generator<string> {
  for (let index = 0; index < count; index++) {
    yield (index === 0 ? "" : index % perLine === 0 ? lineBreak : separator) + item(index);
  }
}
