// What an output's name says of its format, and the table that --matrix asks for.
import { formatOfName, matrixFormats } from "../../formats/write/index.js";
import { InputError } from "../../model/errors.js";
import type { Job } from "../../route/job.js";
import type { Solved } from "../../route/solve.js";
import { tableChunks, type TableSettings } from "../../route/table.js";
import type { Context, Output } from "../command.js";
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

export interface MatrixArguments {
  readonly matrix?: string;
  readonly likeInput?: boolean;
}

type TableRequest = TableSettings & { readonly path: string };

export function tableRequest({ matrix, likeInput }: MatrixArguments): TableRequest | undefined {
  if (matrix !== undefined) {
    return { path: matrix, format: formatFor("--matrix", matrix, matrixFormats, "csv"), likeInput };
  }
  if (likeInput)
    throw new InputError("--like-input shapes the file of --matrix; add --matrix OUT.csv");
  return undefined;
}

export async function tableOutputs(
  job: Job,
  solved: Solved,
  table?: TableRequest,
): Promise<Output[]> {
  if (!table) return [];
  const chunks = await tableChunks(job, solved, table);
  if (chunks) return [{ path: table.path, chunks }];
  job.options.onNote(`No table has these sums, so --matrix ${table.path} is not written.`);
  return [];
}
