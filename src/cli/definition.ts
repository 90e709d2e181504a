// What the program knows of a command before that command's own module is loaded.
import { readFileSync } from "node:fs";
import type { Command } from "commander";
import type { Context, Outcome } from "./command.js";

export interface Definition {
  readonly name: string;
  readonly declare: (command: Command) => Command;
  readonly examples: readonly string[];
  readonly load: (flags: Record<string, unknown>) => Promise<{
    run(args: object, context: Context): Promise<Outcome>;
  }>;
}

export function version(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
