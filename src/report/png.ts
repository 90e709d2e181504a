// A PNG with a palette, as a data: address.
import { gzipSync, strFromU8, strToU8, zlibSync } from "fflate";

export type Rgb = readonly [number, number, number];

const signature = [137, 80, 78, 71, 13, 10, 26, 10];
const bigEndian = (n: number): number[] => [n >>> 24, (n >>> 16) & 255, (n >>> 8) & 255, n & 255];

function chunk(type: string, data: Iterable<number>): number[] {
  const body = Uint8Array.from([...strToU8(type), ...data]);
  // A gzip stream ends with the same CRC-32, least byte first, and then the length.
  const crc = gzipSync(body, { level: 0 }).slice(-8, -4).reverse();
  return [...bigEndian(body.length - 4), ...body, ...crc];
}

/** `pixels` holds places in the palette, row by row. */
export function pngAddress(width: number, pixels: Uint8Array, palette: readonly Rgb[]): string {
  const height = pixels.length / width;
  // Each row starts with its filter type, 0.
  const rows = new Uint8Array(height * (width + 1));
  for (let y = 0; y < height; y++)
    rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const [bitDepth, indexedColour] = [8, 3];
  const bytes = Uint8Array.from([
    ...signature,
    ...chunk("IHDR", [...bigEndian(width), ...bigEndian(height), bitDepth, indexedColour, 0, 0, 0]),
    ...chunk("PLTE", palette.flat()),
    ...chunk("IDAT", zlibSync(rows)),
    ...chunk("IEND", []),
  ]);
  return `data:image/png;base64,${btoa(strFromU8(bytes, true))}`;
}
