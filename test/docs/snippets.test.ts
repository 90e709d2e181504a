// The manual's JavaScript runs, and each console.log prints what the comment beside it says.
import { readFileSync, readdirSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { plantedProblems } from "../../src/fuzz/index.js";
import { solveToFloats } from "../../src/index.js";
import { folder, matchpoint } from "../cli/harness.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (page) => readFileSync(join(root, page), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    (it) => it[1],
  );

const sources = { matchpoint: "src/index.ts", "matchpoint/certify": "src/certify/index.ts" };
const snippets = ["README.md", "docs/library.md"].flatMap((page) =>
  blocks(page, "js").map((code, i) => [page, i + 1, code]),
);

test.each(snippets)("%s, snippet %i, prints what it says", async (_page, _number, code) => {
  const path = folder()("snippet.js");
  const locate = (_, name) => `from ${JSON.stringify(join(root, sources[name]))}`;
  writeFileSync(path, code.replace(/from "(.*)"/g, locate));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(path);
  const printed = log.mock.calls.map((values) => format(...values));
  log.mockRestore();
  expect(printed).toEqual([...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((it) => it[1]));
});

test("the guide's own property passes a right solver, and fails a wrong one", async () => {
  const [code] = blocks("docs/fuzz-your-solver.md", "ts");
  const run = (mySolver) =>
    new Function("fc", "plantedProblems", "mySolver", code.replace(/^import .*/gm, ""))(
      {
        ...fc,
        assert: (property) => fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true }),
      },
      plantedProblems,
      mySolver,
    );
  expect(() => run((problem) => solveToFloats(problem).x)).not.toThrow();
  expect(() => run(({ target }) => target)).toThrow(/Property failed/);
});

test("the README's first command solves an example and verifies it", async () => {
  const [install, ...commands] = blocks("README.md", "sh")[0].trim().split(" && ");
  const here = folder();
  const placed = (word) =>
    word.startsWith("examples/") ? join(root, word) : word.endsWith(".json") ? here(word) : word;
  let last;
  for (const command of commands) {
    last = await matchpoint(command.replace("npx matchpoint ", "").split(" ").map(placed));
    expect(last.code).toBe(0);
  }
  expect(install).toBe("npm ci");
  expect(last.stdout).toMatch(/^VERIFIED cheapest/);
});

test("the README's command for a workbook writes one", async () => {
  const out = folder()("2024.xlsx");
  const words = blocks("README.md", "sh")[2].replaceAll('"', "").trim().split(" ").slice(2, -1);
  const placed = words.map((word) => (word.startsWith("examples/") ? join(root, word) : word));
  expect((await matchpoint([...placed, out])).code).toBe(0);
  expect(existsSync(out)).toBe(true);
});

test("the README's second command is the one that CI runs", () => {
  const steps = blocks("README.md", "sh")[1].trim().split(" && ");
  expect(read(".ci/run")).toContain(steps.map((step) => `step ${step}\n`).join(""));
});

test("every link in the manual leads to a file, and to a heading in it", () => {
  const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = ["README.md", ...docs.map((name) => `docs/${name}`)].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        if (!existsSync(join(root, target))) return true;
        const headings = () =>
          [...read(target).matchAll(/^#+ (.*)/gm)].map((it) => anchorOf(it[1]));
        return anchor !== undefined && !headings().includes(anchor);
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
