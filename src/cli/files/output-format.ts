// What an output's name says of its format.
import { formatOfName } from "../../formats/index.js";
import { InputError } from "../../model/errors.js";
import type { Context } from "../command.js";
import { isStandardOutput } from "./paths.js";

/** The format that an output's name asks for, among those that its flag can write. */
export function formatFor<Format extends string>(
  flag: string,
  path: string,
  formats: readonly Format[],
  onStandardOutput: Format,
): Format {
  if (isStandardOutput(path)) return onStandardOutput;
  const format = formats.find((known) => known === formatOfName(path));
  if (format !== undefined) return format;
  const endings = formats.map((known) => `.${known}`).join(", ");
  throw new InputError(`${flag} ${path}: the name tells the format; end it in one of ${endings}`);
}

/** A certificate may have any name, but whoever calls it `balanced.csv` expects a table. */
export function noteMisnamedCertificate(path: string | undefined, { note }: Context): void {
  if (path === undefined || (formatOfName(path) ?? "json") === "json") return;
  note(`-o ${path} gets the certificate, which is JSON; solve --matrix writes the nearest point`);
}
