#!/usr/bin/env node
// The executable. Node ends a crash with status 1, which here means "rejected". So this file imports
// nothing until it has seen to it that any crash, even a module that fails to load, ends with 70.

const ownBug = 70;

function crash(error: unknown): never {
  try {
    const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
    const shown = detail.replace(/[^\P{Cc}\n]/gu, "?");
    process.stderr.write(
      `matchpoint: internal error; please report it with the input.\n${shown}\n`,
    );
  } finally {
    process.exit(ownBug);
  }
}

const stalled = () => crash(new Error("the command stopped without a result"));

process.on("beforeExit", stalled);
process.on("uncaughtException", crash);
process.on("unhandledRejection", crash);

import("./run.js")
  .then(async ({ run }) => {
    process.exitCode = await run(process.argv.slice(2), process);
    process.off("beforeExit", stalled);
  })
  .catch(crash);
