// The calls for a verdict that the checker's tests make, kept in a file with one call a line.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";

export const deciders = {
  "src/certify/check.ts": ["checkCertificate", "judgeAnswer"],
  "src/certify/kernel/files.ts": ["judgeFiles"],
  "src/certify/strict.ts": ["checkSpelling"],
  "test/certify/two-ways.ts": ["runsAgree"],
};

const folder = new URL("../../../build/", import.meta.url);
const file = new URL("calls-for-verdicts.txt", folder);
/** Stands for a meter, which no file can hold. */
const METER = "meter";

export function forgetCalls() {
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, "");
}

export const recorded =
  (name, decide) =>
  (...args) => {
    const plain = args.map((arg) => (typeof arg === "function" ? METER : arg));
    appendFileSync(file, `${serialize([name, plain]).toString("base64")}\n`);
    return decide(...args);
  };

export function recordedCalls() {
  return [...new Set(readFileSync(file, "latin1").trim().split("\n"))].map((line) => {
    const [name, args] = deserialize(Buffer.from(line, "base64"));
    return { name, args: args.map((arg) => (arg === METER ? () => {} : arg)) };
  });
}
