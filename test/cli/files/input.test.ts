import { createReadStream, openSync, readdirSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder, matchpoint, missingCorner, missingCornerCertificate } from "../harness.js";

const [problem, certificate] = [missingCorner, missingCornerCertificate].map((document) =>
  JSON.stringify(document),
);

function expectRefusal({ code, stdout, stderr }, file: string, message: RegExp) {
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  const errors = stderr.split("\n").filter((line) => line.startsWith("error: "));
  expect(errors).toHaveLength(1);
  expect(errors[0]).toContain(file);
  expect(errors[0].replace(file, "")).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
}

describe("a bad file gives status 2, one message, no stack trace and no output", () => {
  test.each([
    ["missing.json", undefined, /no such file/],
    ["empty.json", "", /empty/],
    ["empty.csv", "", /empty/],
    ["empty.mtx", "", /empty/],
    ["cut.json", problem.slice(0, -9), /end|cut/],
    ["cut.json.gz", gzipSync(problem).subarray(0, 30), /cut|damaged/],
    ["cut.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 1\n", /3/],
    ["nan.json", "[[1, NaN], [0, 1]]", /NaN/],
    ["nan.csv", "1,2\n3,NaN\n", /NaN/],
    ["infinity.json", '[[1, "Infinity"], [0, 1]]', /Infinity/],
    ["infinity.csv", "1,2\n3,-Infinity\n", /Infinity/],
    ["key.json", '{"matrix": [[1]], "margin": {}}', /"margin"/],
    ["later.json", '{"version": 99, "matrix": [[1]]}', /version/],
  ])("the problem %s", async (name, content, message) => {
    const files = content === undefined ? {} : { [name]: content };
    const at = folder(files);
    const outputs = ["-o", at("c.json"), "--matrix", at("x.csv")];
    expectRefusal(await matchpoint(["solve", at(name), ...outputs]), at(name), message);
    expect(readdirSync(at())).toEqual(Object.keys(files));
  });

  test.each([
    ["missing.json", undefined, /no such file/],
    ["empty.json", "", /empty/],
    ["cut.json", certificate.slice(0, -30), /end|cut/],
    ["nan.json", certificate.replace('"5/4"', "NaN"), /NaN/],
    ["key.json", certificate.replace("{", '{"note": 1,'), /"note"/],
  ])("the certificate %s", async (name, content, message) => {
    const at = folder({ "p.json": problem, ...(content !== undefined && { [name]: content }) });
    expectRefusal(await matchpoint(["check", at("p.json"), at(name)]), at(name), message);
  });

  test("a folder", async () => {
    const at = folder();
    expectRefusal(await matchpoint(["solve", at()]), at(), /it is a folder/);
  });
});

test("a file past the size limit is refused without being read", async () => {
  const at = folder({ "huge.csv": "" });
  truncateSync(at("huge.csv"), 2 ** 36); // Sparse, and more than a buffer can hold.
  expectRefusal(await matchpoint(["solve", at("huge.csv")]), at("huge.csv"), /--limit file-bytes=/);
});

test.each(["file", "standard input"])(
  "--limit moves the size limit of a %s, to the byte",
  async (kind) => {
    const path = kind === "file" ? folder({ "p.json": problem })("p.json") : "-";
    const under = (limit: number) =>
      matchpoint(["solve", path, "--limit", `file-bytes=${limit}`, "--limit", "edges=9"], {
        stdin: problem,
      });
    expect((await under(problem.length)).code).toBe(0);
    expectRefusal(await under(problem.length - 1), path === "-" ? kind : path, /file-bytes/);
  },
);

test.each([
  ["JSON", "[[0.9, 0.4], [0.2, 0.7]]"],
  ["a table", "0.9,0.4\n0.2,0.7\n"],
  ["packed JSON", gzipSync("[[0.9, 0.4], [0.2, 0.7]]")],
  ["Matrix Market", "%%MatrixMarket matrix array real general\n2 2\n0.9\n0.2\n0.4\n0.7\n"],
])("standard input may hold %s", async (_, stdin) => {
  const { stdout } = await matchpoint(["solve", "-", "--json"], { stdin });
  expect(JSON.parse(stdout).squaredDistance).toBe("1/20");
});

test("margins come as one number, a list, a file or standard input", async () => {
  const at = folder({ "p.json": [[0, 0]], "b.txt": "1/4\n1/4\n" });
  for (const sums of ["1/4", "0.25,0.25", at("b.txt"), "-"]) {
    const argv = ["solve", at("p.json"), "--row-sums", "0.5", "--col-sums", sums, "--json"];
    const { stdout } = await matchpoint(argv, { stdin: "0.25,0.25" });
    expect(JSON.parse(stdout).squaredDistance).toBe("1/8");
  }
  const result = await matchpoint(["solve", at("p.json"), "--row-sums", "sums.csv"]);
  expectRefusal(result, "sums.csv", /--row-sums.*no such file/);
});

test("a file redirected to standard input is known for a file: by its size, and as an input", async () => {
  const at = folder({ "p.json": problem });
  const redirected = async (...flags: string[]) => {
    const stdin = createReadStream("", { fd: openSync(at("p.json"), "r") });
    return matchpoint(["solve", "-", ...flags], { stdin }).finally(() => stdin.close());
  };
  expect((await redirected()).code).toBe(0);
  expect((await redirected("--limit", "file-bytes=9")).stderr).toContain(
    `${problem.length} bytes, past`,
  );
  expect((await redirected("-o", at("p.json"))).stderr).toContain("would overwrite");
});

test("a file argument may end in a range, unless a file has that whole name", async () => {
  const at = folder({ "a#1.csv": "7,8,9\n6,5,4\n", "b.csv": "1\n", "b.csv#A1:A1": "2.5,3\n" });
  const target = async (name) =>
    JSON.parse((await matchpoint(["convert", at(name), "-o", "-"])).stdout).target;
  expect(await target("a#1.csv#B1:C2")).toEqual([8, 9, 5, 4]);
  expect(await target("b.csv#A1:A1")).toEqual([2.5, 3]);
  const overwriting = [
    "solve",
    at("b.csv"),
    "--fix",
    at("a#1.csv#A1:A1"),
    "--matrix",
    at("a#1.csv"),
  ];
  expect((await matchpoint(overwriting)).stderr).toContain(
    "would overwrite the file given as --fix",
  );
});
