import { chmodSync, lstatSync, mkdirSync, readdirSync } from "node:fs";
import { closeSync, openSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gunzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { writeOutputs } from "../../../src/cli/files/output.js";
import { InputError } from "../../../src/model/errors.js";
import { folder, sink } from "../harness.js";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, writeFileSync: vi.fn(fs.writeFileSync) };
});

const streams = (stdout = sink()) => ({ stdin: Readable.from([]), stdout, stderr: sink() });
const contents = (at) =>
  Object.fromEntries(readdirSync(at()).map((name) => [name, readFileSync(at(name), "utf8")]));

test("text and bytes are written in their order, and nothing else is left", async () => {
  const at = folder({ a: "old" });
  const long = "é".repeat(70_000);
  await writeOutputs(
    [
      { path: at("a"), chunks: ["1", Uint8Array.of(50), long, "3", "4"] },
      { path: at("b"), chunks: [] },
    ],
    streams(),
  );
  expect(contents(at)).toEqual({ a: `12${long}34`, b: "" });
});

test("a name that ends in .gz is packed", async () => {
  const at = folder();
  await writeOutputs([{ path: at("a.GZ"), chunks: ["1", Uint8Array.of(50)] }], streams());
  expect(gunzipSync(readFileSync(at("a.GZ"))).toString()).toBe("12");
});

test("a replaced file keeps its permissions, and a link stays a link", async () => {
  const at = folder({ secret: "old" });
  chmodSync(at("secret"), 0o600);
  symlinkSync("secret", at("link"));
  symlinkSync("absent", at("dangling"));
  const outputs = ["link", "dangling"].map((name) => ({ path: at(name), chunks: [name] }));
  await writeOutputs(outputs, streams());
  expect(contents(at)).toMatchObject({ secret: "link", absent: "dangling" });
  expect(statSync(at("secret")).mode & 0o777).toBe(0o600);
  expect(outputs.map(({ path }) => lstatSync(path).isSymbolicLink())).toEqual([true, true]);
});

test("a descriptor that the shell opened on a file is written to, not replaced", async () => {
  const at = folder({ log: "old " });
  const descriptor = openSync(at("log"), "a");
  await writeOutputs([{ path: `/dev/fd/${descriptor}`, chunks: ["new"] }], streams());
  closeSync(descriptor);
  expect(contents(at)).toEqual({ log: "old new" });
});

test("data is escaped on a terminal, and only there", async () => {
  const [terminal, pipe] = [sink({ isTTY: true }), sink()];
  for (const stdout of [terminal, pipe]) {
    await writeOutputs([{ path: "-", chunks: ["a\x1b[2J,é\r\n"] }], streams(stdout));
  }
  expect(terminal.text()).toBe("a\\u001b[2J,é\r\n");
  expect(pipe.text()).toBe("a\x1b[2J,é\r\n");
});

describe("every file stays as it was", () => {
  const first = (at) => [
    { path: at("old"), chunks: ["new"] },
    { path: at("fresh"), chunks: ["new"] },
  ];

  test.each(["second", "second.gz"])("when the writer of %s fails half way", async (name) => {
    const at = folder({ old: "old" });
    function* chunks() {
      yield new Uint8Array(100_000);
      throw new InputError("no more");
    }
    const outputs = [...first(at), { path: at(name), chunks: chunks() }];
    await expect(writeOutputs(outputs, streams())).rejects.toThrow("no more");
    expect(contents(at)).toEqual({ old: "old" });
  });

  test("when the disk is full", async () => {
    const at = folder({ old: "old" });
    const full = Object.assign(new Error("ENOSPC"), { code: "ENOSPC", syscall: "write" });
    vi.mocked(writeFileSync)
      .mockImplementationOnce(() => {})
      .mockImplementationOnce(() => {
        throw full;
      });
    const outputs = first(at);
    await expect(writeOutputs(outputs, streams())).rejects.toThrow(/fresh: the disk is full/);
    expect(contents(at)).toEqual({ old: "old" });
  });

  test("when the report cannot be printed", async () => {
    const at = folder({ old: "old" });
    const report = () => Promise.reject(new InputError("closed"));
    await expect(writeOutputs(first(at), streams(), report)).rejects.toThrow("closed");
    expect(contents(at)).toEqual({ old: "old" });
  });

  test("when the last rename fails after the others have been made", async () => {
    const at = folder({ old: "old" });
    const outputs = [...first(at), { path: at("last"), chunks: ["new"] }];
    const block = async () => mkdirSync(at("last"));
    await expect(writeOutputs(outputs, streams(), block)).rejects.toThrow(InputError);
    expect(readdirSync(at()).sort()).toEqual(["last", "old"]);
    expect(readFileSync(at("old"), "utf8")).toBe("old");
  });
});
