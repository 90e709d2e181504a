// How damage to a zip archive shows, and what is said of it. Writers need the checksum too, and get
// it here without loading the inflater.
import { InputError } from "../model/errors.js";

export function damaged(fault: string): InputError {
  return new InputError(`the file is damaged or cut off (${fault}); fetch or save it again`);
}

const reversedPolynomial = 0xedb88320;

const remainders = new Int32Array(256).map((_, remainder) => {
  for (let bit = 0; bit < 8; bit++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? reversedPolynomial : 0);
  return remainder;
});

/** CRC-32. `before` is that of the bytes which these follow. */
export function checksumOf(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = remainders[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
