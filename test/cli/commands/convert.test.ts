import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, matchpoint } from "../harness.js";

const table = ",p,q,Total\na,1,,3\nb,0.5,2,4\nTotal,5,2,7\n";

test("the problem is echoed as it was read, in the explicit form", async () => {
  const argv = ["convert", "-", "--totals", "--cost", "0.5", "-o", "-"];
  const { code, stdout } = await matchpoint(argv, { stdin: table });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    format: "matchpoint-problem",
    version: 1,
    left: ["a", "b"],
    right: ["p", "q"],
    edges: [
      [0, 0],
      [1, 0],
      [1, 1],
    ],
    target: [-2, -1, -4],
    margins: { left: [3, 4], right: [5, 2] },
  });
});

test.each(["json", "mtx", "csv", "json.gz"])(
  "a .%s file reads back as the same problem",
  async (ending) => {
    const at = folder({
      "p.json": [
        [0.1, null],
        [-3, 1e-30],
      ],
    });
    const converted = await matchpoint([
      "convert",
      at("p.json"),
      "-o",
      at(`q.${ending}`),
      "--json",
    ]);
    expect(JSON.parse(converted.stdout)).toMatchObject({ rows: 2, columns: 2, edges: 3 });
    const echo = async (name: string) =>
      (await matchpoint(["convert", at(name), "-o", "-"])).stdout;
    expect(await echo(`q.${ending}`)).toBe(await echo("p.json"));
  },
);

test.each([
  ["mps", /QUADOBJ/],
  ["lp", /Subject To/i],
])("--to %s names the format where the name does not", async (format, mark) => {
  const at = folder({ "p.csv": table });
  await matchpoint(["convert", at("p.csv"), "--totals", "-o", at("model"), "--to", format]);
  expect(readFileSync(at("model"), "utf8")).toMatch(mark);
});

test("a format that loses the margins says so", async () => {
  const argv = ["convert", "-", "--totals", "-o", "-", "--to", "mtx"];
  expect((await matchpoint(argv, { stdin: table })).stderr).toMatch(
    /mtx.*margins|margins.*Matrix Market|--row-sums/i,
  );
});

test("a certificate is rewritten in the explicit form, and only as JSON", async () => {
  const stdin = '{"rho": {"right": [0], "left": [0.5]}, "x": [[0, 1]], "claim": "optimal"}';
  const { stdout } = await matchpoint(["convert", "-", "-o", "-"], { stdin });
  expect(stdout.replace(/\s/g, "")).toMatch(
    /^{"format":"matchpoint-certificate".*"x":\[\[0,"1"\]\]/,
  );
  expect(await matchpoint(["convert", "-", "-o", "-", "--to", "csv"], { stdin })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("this is a certificate"),
  });
});

test("saves how a table was read, and reads and audits it so again with no other flag", async () => {
  const at = folder({ "answer.csv": "1,2,3\n3,4,7\n4,6,10\n" });
  const stdin = "mill,p,q,Total\n27,1,2,3\n12,3,4,7\nTotal,4,6,10\n";
  const flags = ["--labels", "--totals", "--layout-out", at("layout.json"), "-o", "-"];
  const first = await matchpoint(["convert", "-", ...flags], { stdin });
  const layout = ["--layout", at("layout.json")];
  const again = await matchpoint(["convert", "-", ...layout, "-o", "-"], { stdin });
  expect([JSON.parse(first.stdout).left, again.stdout]).toEqual([["27", "12"], first.stdout]);
  expect((await matchpoint(["audit", "-", at("answer.csv"), ...layout], { stdin })).stdout).toMatch(
    /^PASS/,
  );
});
