// The advice on sums that no table has names the command's flags. A caller of the library has none, so
// there it names the keys of the problem.
import type { AuditReport } from "../audit/index.js";

export function inLibraryWords(report: AuditReport): AuditReport {
  const { hall } = report;
  if (!hall) return report;
  const explanation = hall.explanation
    .replace(/--row-sums and --col-sums[^.]*/, "margins.left and margins.right")
    .replace("pass --row-sums 0:1", "give each the range [0, 1] in margins.left")
    .replace("pass --col-sums 0:1", "give each the range [0, 1] in margins.right")
    .replace(/--sum-slack D lets.*/, "give each as a range [least, most].");
  return { ...report, hall: { ...hall, explanation } };
}
