// The files that a run offers. Each is written only if it is asked for, and a table always like the
// input: its empty cells, its separator and its decimal mark.
import { writeCertificate } from "../../formats/index.js";
import { unlessRefused } from "../../model/errors.js";
import type { Result } from "../../route/job.js";
import type { InputRecord } from "../../route/record.js";
import { checkTable, tableChunks } from "../../route/table.js";
import type { Download } from "../protocol.js";

type Chunks = Iterable<string | Uint8Array>;

export interface Offer extends Download {
  readonly chunks: () => Chunks;
}

/** These formats have a cell for every pair, which a large sparse problem cannot afford. */
const mostDenseCells = 1e7;

const formatNames = { xlsx: "Excel", csv: "CSV", tsv: "tab-separated", mtx: "Matrix Market" };

export function certificateOffer({ certificate, limits }: Result): Offer {
  const chunks = () => writeCertificate(certificate, limits);
  return { name: "certificate.json", label: "Certificate (JSON)", chunks };
}

/** `stem` is the files' name without its extension, and `noun` what the buttons call them. */
export function tableOffers(
  result: Result,
  record: readonly InputRecord[],
  stem: string,
  noun?: string,
): Offer[] {
  if (!result.x) return [];
  const { left, right, dialect } = result.problem;
  const dense = ["xlsx", dialect?.delimiter === "\t" ? "tsv" : "csv"] as const;
  const fitting = (left.count * right.count <= mostDenseCells ? dense : []).filter((format) =>
    unlessRefused(() => (checkTable(result, { format }), true)),
  );
  return (fitting.length > 0 ? fitting : (["mtx"] as const)).map((format) => ({
    name: `${stem}.${format}`,
    label: `${noun ?? (format === "xlsx" ? "Workbook" : "Table")} (${formatNames[format]})`,
    chunks: () => tableChunks(result, { format, likeInput: format !== "mtx" }, record) ?? [],
  }));
}
