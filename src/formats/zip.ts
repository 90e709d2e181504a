// The zip archive round a workbook or an .npz. fflate's own reader checks neither sizes nor
// checksums, so the directory is read here, and a member is handed out only if both are right.
import { Inflate } from "fflate";
import { InputError } from "../model/errors.js";
import { quoted } from "../model/labels.js";
import { pastLimit, type Limits } from "../model/limits.js";
import { checksumOf, damaged } from "./damage.js";

export interface Zip {
  readonly names: readonly string[];
  readonly limits: Limits;
  has(name: string): boolean;
  /** The member's bytes, whatever the case of its name. All reads share the limit on unpacking. */
  read(name: string): Uint8Array;
}

interface Member {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const signatures = {
  member: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const methods = { stored: 0, deflated: 8 };

// Deflate swells at most 1,032 times, which bounds what one slice can cost.
const sliceBytes = 2 ** 16;

export function openZip(bytes: Uint8Array, limits: Limits): Zip {
  const members = [...directoryOf(bytes)];
  const byName = new Map(members.map((member) => [member.name, member]));
  const byLowerCase = new Map(members.map((member) => [member.name.toLowerCase(), member]));
  if (byName.size < members.length) throw damaged("two of its parts have one name");
  let unpacked = 0;
  const read = (name: string) => {
    const member = byName.get(name) ?? byLowerCase.get(name.toLowerCase());
    if (!member) throw damaged(`${quoted(name)} is missing`);
    unpacked += member.size;
    if (unpacked > limits.unpackedBytes) {
      throw pastLimit(limits, "unpackedBytes", `the file unpacks to at least ${unpacked} bytes`);
    }
    return contentsOf(member, bytes);
  };
  const has = (name: string) => byLowerCase.has(name.toLowerCase());
  return { names: [...byName.keys()], limits, has, read };
}

/** A little-endian number of `length` bytes. */
function numberAt(bytes: Uint8Array, at: number, length: number): number {
  if (at < 0 || at + length > bytes.length) throw damaged("its directory points outside it");
  return bytes.subarray(at, at + length).reduceRight((sum, byte) => 256 * sum + byte, 0);
}

function* directoryOf(bytes: Uint8Array): Generator<Member> {
  const field = (at: number, length: number) => numberAt(bytes, at, length);
  // The last record has 22 bytes, and then a comment of up to 65,535.
  let end = bytes.length - 22;
  for (; end < 0 || field(end, 4) !== signatures.end; end--) {
    if (end <= Math.max(0, bytes.length - 22 - 65_535)) throw damaged("its directory is missing");
  }
  const end64 = end >= 20 && field(end - 20, 4) === signatures.locator64 ? field(end - 12, 8) : -1;
  const is64 = end64 >= 0 && field(end64, 4) === signatures.end64;
  const count = is64 ? field(end64 + 32, 8) : field(end + 10, 2);
  let at = is64 ? field(end64 + 48, 8) : field(end + 16, 4);
  const decoder = new TextDecoder();
  for (let index = 0; index < count; index++) {
    if (field(at, 4) !== signatures.member) throw damaged("its directory is broken");
    const extras = at + 46 + field(at + 28, 2);
    const extrasEnd = extras + field(at + 30, 2);
    // A number that did not fit 32 bits stands in the extra field that has the id 1.
    let wide = extras;
    while (wide + 4 <= extrasEnd && field(wide, 2) !== 1) wide += 4 + field(wide + 2, 2);
    const [size, packedSize, offset] = [24, 20, 42].map((place) =>
      field(at + place, 4) === 0xffffffff ? field((wide += 8) - 4, 8) : field(at + place, 4),
    );
    const name = decoder.decode(bytes.subarray(at + 46, extras)).replaceAll("\\", "/");
    const [flags, method, crc] = [field(at + 8, 2), field(at + 10, 2), field(at + 16, 4)];
    yield { name, isEncrypted: flags % 2 === 1, method, crc, size, packedSize, offset };
    at = extrasEnd + field(at + 32, 2);
  }
}

function contentsOf(member: Member, bytes: Uint8Array): Uint8Array {
  const { name, method, offset, size } = member;
  if (member.isEncrypted || (method !== methods.stored && method !== methods.deflated)) {
    throw new InputError(
      `${quoted(name)} is encrypted, or packed by an unusual method; save the file again without that`,
    );
  }
  const start = offset + 30 + numberAt(bytes, offset + 26, 2) + numberAt(bytes, offset + 28, 2);
  const packed = bytes.subarray(start, start + member.packedSize);
  const contents = method === methods.stored ? packed : inflated(packed, size);
  if (contents?.length !== size || checksumOf(contents) !== member.crc) {
    throw damaged(`${quoted(name)} does not match its checksum`);
  }
  return contents;
}

/** Undefined unless the data unpacks to just that size. */
function inflated(packed: Uint8Array, size: number): Uint8Array | undefined {
  const whole = new Uint8Array(size);
  let [filled, idleSlices] = [0, 0];
  const inflater = new Inflate((chunk) => {
    whole.set(chunk, filled);
    filled += chunk.length;
    if (chunk.length > 0) idleSlices = 0;
  });
  try {
    // fflate hoards whatever follows the last block, at a cost that grows with its square.
    for (let at = 0; at < packed.length && idleSlices++ < 4; at += sliceBytes) {
      inflater.push(packed.subarray(at, at + sliceBytes), at + sliceBytes >= packed.length);
    }
  } catch {
    return undefined;
  }
  return filled === size ? whole : undefined;
}
