import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exitCodes } from "../../src/cli/command.js";
import { buildProgram } from "../../src/cli/program.js";
import { defaultTimeout } from "../../src/fuzz/external/trial.js";
import { defaultMaxCertificateBytes } from "../../src/solver/auto/index.js";
import { replayed, shownIn } from "./transcript.js";

const page = "docs/commands.md";
const sections = readFileSync(page, "utf8").split(/^## /m);
const section = (title: string) => sections.find((text) => text.startsWith(`${title}\n`)) ?? "";

/** The cells of each row of the section's tables. */
const rows = (title: string) =>
  [...section(title).matchAll(/^\| (.*?) +\| (.*?) +\|$/gm)].map(([, ...cells]) => cells);

const flagsIn = (title: string) =>
  rows(title).flatMap(([names, effect]) =>
    [...names.matchAll(/`(.*?)`/g)].map(([, flag]) => [flag, effect]),
  );

const { commands } = buildProgram({ writeOut() {}, writeErr() {}, choose() {} });

test.each(commands.map((command) => [command.name(), command]))(
  "the page has exactly the flags of %s, with the defaults that its help gives",
  (name, command) => {
    const shared = command.registeredArguments.length > 0 ? flagsIn("Problem flags") : [];
    const documented = new Map([...flagsIn(name), ...shared]);
    const options = command.options.filter(({ long }) => long !== "--json");
    const spelt = ({ flags }) => flags.replace(/[<>]/g, "");
    expect([...documented.keys()].sort()).toEqual(options.map(spelt).sort());
    for (const option of options) {
      const fallback = option.defaultValue ?? /default: ([\w-]+)/.exec(option.description)?.[1];
      expect(documented.get(spelt(option))).toContain(fallback ?? "");
    }
  },
);

test("the defaults that the help spells out are those of the code", () => {
  const help = commands.map((command) => command.helpInformation().replace(/\s+/g, " ")).join();
  const stated = (flag) => Number(new RegExp(`${flag} .*?default: (\\w+)`).exec(help)[1]);
  expect(stated("--max-certificate-bytes")).toBe(defaultMaxCertificateBytes);
  expect(stated("--timeout")).toBe(defaultTimeout);
});

test("the page has every exit status", () => {
  const statuses = rows("Exit status")
    .slice(2)
    .map(([status]) => Number(status));
  expect(statuses).toEqual(Object.values(exitCodes));
});

test("the commands shown print what is shown", async () => {
  expect(shownIn(page)).not.toEqual([]);
  expect(await replayed(page)).toEqual(shownIn(page));
});
