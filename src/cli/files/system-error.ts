// The operating system's refusals, as input errors that name the file and the cure.
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../model/errors.js";

const explanations: Record<string, string> = {
  ENOENT: "there is no such file or folder; check the path",
  ENOTDIR: "a part of the path is a file, not a folder; check the path",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission is denied; change the permissions or name another file",
  EROFS: "the file system is read-only; name a file elsewhere",
  ENOSPC: "the disk is full; free some space or name a file elsewhere",
  EDQUOT: "the disk quota is used up; free some space or name a file elsewhere",
  EPIPE: "the pipe was closed by the program that reads it",
};

/** Runs `work`, and words a failed system call as "cannot ACTION: why". Other errors pass. */
export async function attempt<T>(action: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    const { code = "", errno = 0 } = error as NodeJS.ErrnoException;
    const why = explanations[code] ?? getSystemErrorMap().get(errno)?.[1] ?? code;
    throw new InputError(`cannot ${action}: ${why}`);
  }
}
