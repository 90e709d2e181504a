// Runs the `console` blocks of a page, in a fresh folder that has the examples.
import { readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { folder, matchpoint } from "../cli/harness.js";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Each `$ command` of the page, with the lines shown under it. */
export function shownIn(page: string) {
  const blocks = readFileSync(inRepository(page), "utf8").matchAll(/^```console\n(.*?)^```/gms);
  return [...blocks].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((entry) => {
        const [command, ...lines] = entry.split("\n");
        return { command, output: lines.join("\n").trimEnd() };
      }),
  );
}

/** The same, with what each command really prints on standard output. */
export async function replayed(page: string) {
  const [home, here] = [process.cwd(), folder()];
  symlinkSync(inRepository("examples"), here("examples"), "junction");
  process.chdir(here());
  try {
    const entries = [];
    for (const { command } of shownIn(page))
      entries.push({ command, output: (await outputOf(command)).trimEnd() });
    return entries;
  } finally {
    process.chdir(home);
  }
}

async function outputOf(command) {
  const [program, ...words] = command.replace(/^npx /, "").split(" ");
  if (program === "cat") return readFileSync(words[0], "utf8");
  if (program !== "matchpoint") throw new Error(`a transcript cannot run ${command}`);
  const { code, stdout, stderr } = await matchpoint(words);
  return code === 2 || code === 70 ? stderr : stdout;
}
