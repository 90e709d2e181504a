import { expect, it } from "vitest";
import { read, source } from "./support.js";

const text = ",Süd,€ zone\nCafé,1.5,2\n";
const utf16 = (content) => Buffer.from(content, "utf16le");

it.each([
  ["UTF-8", text],
  ["UTF-8 with a byte-order mark", `\ufeff${text}`],
  ["UTF-16", utf16(`\ufeff${text}`)],
  ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
  ["UTF-16 without a mark", utf16(text)],
  ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
  ["Windows line ends", text.replaceAll("\n", "\r\n")],
  ["old Macintosh line ends", text.replaceAll("\n", "\r")],
  ["doubled carriage returns", text.replaceAll("\n", "\r\r\n")],
  ["a DOS end-of-file mark", `${text}\x1a`],
  ["a Markdown fence", `\`\`\`csv\n${text}\`\`\`\n`],
])("reads %s", async (_, content) => {
  expect(await read(content)).toMatchObject({
    left: ["Café"],
    right: ["Süd", "€ zone"],
    matrix: [[1.5, 2]],
  });
});

it("says when it guessed the code page, and takes another by name", async () => {
  const polish = Buffer.from(",a\n\xa3\xf3d\x9f,1\n", "latin1");
  expect((await read(polish)).notes).toMatch(/Windows-1252.*--encoding/);
  expect((await read(polish, { encoding: "windows-1250" })).left).toEqual(["Łódź"]);
  await expect(read(polish, { encoding: "klingon" })).rejects.toThrow("is unknown");
});

it.each([
  ["", "a.csv", "a.csv: the file is empty"],
  [" \n", "a.json", "the file is empty"],
  ["1,2\n3,4\n5,6\0\n7,8\n", "a.csv", "line 3 has a zero byte"],
  [[0xd0, 0xcf, 0x11, 0xe0], "a.xls", "an old .xls"],
  ["<!DOCTYPE html>", "a.csv", "a web page"],
  ["1,2", "a.npy", "does not start as an .npy file does"],
  ["NAME x", "a.mps", "not read"],
])("says what is wrong with %j in %s", async (content, name, message) => {
  await expect(read(source(content, name))).rejects.toThrow(message);
});

it.each(["[[1,2]]", "1,2", "%%MatrixMarket matrix array real general\n1 2\n1\n2"])(
  "knows the format of %j without a file name",
  async (content) =>
    expect((await read(source(content, "standard input"))).matrix).toEqual([[1, 2]]),
);
