// matchpoint page: writes out the browser page, which the build has bundled into one file.
import { readFileSync } from "node:fs";
import { exitCodes, type Outcome } from "../command.js";

export async function run({ output }: { readonly output: string }): Promise<Outcome> {
  const page = readFileSync(new URL("../../web/page.html", import.meta.url));
  return {
    exitCode: exitCodes.success,
    text: "The page solves, checks and audits in a browser, and needs no network.",
    json: { bytes: page.length },
    outputs: [{ path: output, chunks: [page] }],
  };
}
