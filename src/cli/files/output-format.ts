// What an output's name says of its format, and the files that a result is asked to write.
import { formatOfName, matrixFormats } from "../../formats/write/index.js";
import { writeCertificate } from "../../formats/write/json.js";
import { InputError } from "../../model/errors.js";
import type { Audited } from "../../route/audit.js";
import { shellWords } from "../../route/command-line.js";
import type { Flags, Result } from "../../route/job.js";
import type { InputRecord } from "../../route/record.js";
import { tableChunks, type TableSettings } from "../../route/table.js";
import type { Context, Output } from "../command.js";
import { version } from "../definition.js";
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

type TableRequest = TableSettings & { readonly path: string };

export function tableRequest({
  matrix,
  likeInput,
}: Pick<Flags, "matrix" | "likeInput">): TableRequest | undefined {
  if (matrix !== undefined) {
    return { path: matrix, format: formatFor("--matrix", matrix, matrixFormats, "csv"), likeInput };
  }
  if (likeInput)
    throw new InputError("--like-input shapes the file of --matrix; add --matrix OUT.csv");
  return undefined;
}

/** The certificate under -o, and the table. */
export function resultOutputs(
  result: Result,
  table?: TableRequest,
  inputs?: readonly InputRecord[],
): Output[] {
  const { flags, certificate, limits, onNote } = result;
  const outputs: Output[] = [];
  if (flags.output !== undefined)
    outputs.push({ path: flags.output, chunks: writeCertificate(certificate, limits) });
  if (!table) return outputs;
  const chunks = tableChunks(result, table, inputs);
  if (chunks) return [...outputs, { path: table.path, chunks }];
  onNote(`No table has these sums, so --matrix ${table.path} is not written.`);
  return outputs;
}

/** The report under --html. */
export async function reportOutputs(
  { audit, flags }: Audited,
  inputs: readonly InputRecord[],
  context: Context,
): Promise<Output[]> {
  if (flags.html === undefined) return [];
  context.phase("drawing the report");
  const { renderReport } = await import("../../report/index.js");
  const provenance = {
    inputs,
    command: shellWords(["matchpoint", ...context.argv]),
    version: version(),
  };
  return [{ path: flags.html, chunks: [renderReport({ result: audit }, provenance)] }];
}
