import { defaultLimits } from "../../src/model/limits.js";
import { auditJob } from "../../src/route/audit.js";
import { openFile, openFiles, openJob } from "../../src/route/job.js";

const statementOf = (table, flags = {}) => openFiles({ table, flags, limits: defaultLimits });

export const jobOf = async (table, flags = {}) => openJob(await statementOf(table, flags));

export const auditOf = async (table, answer, flags = {}) =>
  auditJob(await jobOf(table, flags), await openFile(answer, defaultLimits)).audit;
