// Bytes to problems, certificates and solutions, and back. Nothing here needs Node.
export { isNumberList } from "./margins.js";
export { readSolution, type AnswerFlags } from "./answer/index.js";
export type { OnNote, ReadOptions, Source, TableFlags } from "./reading.js";
export { readCertificate } from "./certificate.js";
export { writeCertificate } from "./write/json.js";
export {
  formatOfName,
  matrixFormats,
  problemFormats,
  writeMatrix,
  writeProblem,
  type Format,
  type MatrixFormat,
  type ProblemFormat,
} from "./write/index.js";
