// Translates a folder of TypeScript to one Coq file, or refuses with a file and line. The subset is
// listed in docs/maintaining-the-proof.md, and Js.v gives its meaning. Where the translation of a
// call is `Some v`, JavaScript's call returns v or throws.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { Steps } from "./expressions.js";
import { onlyVariable, translateBody } from "./statements.js";
import {
  caseName,
  coqName,
  Refusal,
  refuse,
  refuseEscapes,
  refuseSyntax,
  Subset,
} from "./subset.js";

export { Refusal };

const header = `(* Translated from TypeScript. Do not edit. *)
From Coq Require Import ZArith.
From Matchpoint Require Import Js.
Open Scope Z_scope.`;

export const compilerOptions: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2022.d.ts"],
  types: [],
};

export function translateFolder(folder: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const paths = names.sort().map((name) => join(folder, name));
  const program = ts.createProgram(paths, compilerOptions);
  const files = paths.flatMap((path) => program.getSourceFile(path) ?? []);
  return translateFiles(program, files);
}

export function translateFiles(program: ts.Program, files: readonly ts.SourceFile[]): string {
  const output = [header];
  const progress = new Map<ts.Node, "started" | "done">();
  const subset = new Subset(program.getTypeChecker(), require);

  function require(node: ts.Node): void {
    if (progress.get(node) === "done") return;
    if (progress.get(node) === "started") refuse(node, "recursion");
    progress.set(node, "started");
    output.push(indented(translateDeclaration(subset, node)));
    progress.set(node, "done");
  }

  for (const file of files) refuseIllTyped(program, file);
  files.forEach(refuseEscapes);
  for (const node of files.flatMap((file) => [...file.statements])) {
    if (ts.isImportDeclaration(node)) refuseForeignImport(subset, node, files);
    else if (ts.isVariableStatement(node)) node.declarationList.declarations.forEach(require);
    else if (!(ts.isTypeAliasDeclaration(node) && subset.isMeter(node.name))) require(node);
  }
  return `${output.join("\n\n")}\n`;
}

/** The translation relies on the types, so it takes only code whose types are right. */
function refuseIllTyped(program: ts.Program, file: ts.SourceFile): void {
  const [error] = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ];
  const position = error ? (error.start ?? 0) : file.text.search(/@ts-|\/\/\/\s*</);
  if (position < 0) return;
  const why = error ? ts.flattenDiagnosticMessageText(error.messageText, " ") : "a directive";
  const { line } = file.getLineAndCharacterOfPosition(position);
  throw new Refusal(`${file.fileName}:${line + 1}: ${why}`);
}

function refuseForeignImport(
  subset: Subset,
  node: ts.ImportDeclaration,
  files: readonly ts.SourceFile[],
): void {
  const { name, namedBindings } = node.importClause ?? {};
  const isPlain =
    namedBindings &&
    ts.isNamedImports(namedBindings) &&
    namedBindings.elements.every(({ propertyName }) => !propertyName);
  if (name || !isPlain) refuseSyntax(node);
  const source = subset.declarationOf(node.moduleSpecifier).getSourceFile();
  if (!files.includes(source)) refuse(node, "an import from another folder");
}

function translateDeclaration(subset: Subset, node: ts.Node): string {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []) : [];
  if (modifiers.some(({ kind }) => kind !== ts.SyntaxKind.ExportKeyword)) refuseSyntax(node);
  const newName = (name: ts.Node) => subset.newName(name, node.getSourceFile());

  if (ts.isInterfaceDeclaration(node) && !node.heritageClauses && !node.typeParameters) {
    const name = newName(node.name);
    const fields = node.members.map((member) => {
      if (!ts.isPropertySignature(member) || member.questionToken) return refuseSyntax(member);
      return `${name}${coqName(member.name).slice(0, -1)} : ${subset.type(member.type, member)}`;
    });
    return (
      `Record ${name} := { ${fields.join("; ")} }.\n#[global] Instance inhabited_${name} : ` +
      `Js.Inhabited ${name} := Build_${name}${" Js.some".repeat(fields.length)}.`
    );
  }
  if (ts.isTypeAliasDeclaration(node) && ts.isUnionTypeNode(node.type) && !node.typeParameters) {
    const name = newName(node.name);
    const cases = node.type.types.map((type) =>
      ts.isLiteralTypeNode(type) ? name + caseName(type.literal) : refuseSyntax(type),
    );
    return (
      `Inductive ${name} := ${cases.join(" | ")}.\n#[global] Instance inhabited_${name} : ` +
      `Js.Inhabited ${name} := ${cases[0]}.`
    );
  }
  if (ts.isVariableDeclaration(node) && ts.isVariableDeclarationList(node.parent)) {
    const { name, type, initializer } = onlyVariable(node.parent);
    if (type) subset.type(type, node);
    const steps = new Steps(subset, { count: 0 });
    const value = steps.term(initializer);
    if (steps.text || !(node.parent.flags & ts.NodeFlags.Const)) {
      refuse(node, "a top-level variable that is not a plain constant");
    }
    return `Definition ${newName(name)} := ${value}.`;
  }
  if (ts.isFunctionDeclaration(node) && node.name && node.body) {
    if (node.asteriskToken || node.typeParameters) refuseSyntax(node);
    const parameters = node.parameters.map((parameter) => {
      const { name, type, initializer, questionToken, dotDotDotToken } = parameter;
      if (initializer || questionToken || dotDotDotToken) refuseSyntax(parameter);
      return ` (${subset.newName(name, node)} : ${subset.type(type, parameter)})`;
    });
    const signature = `${parameters.join("")} : option ${subset.type(node.type, node)}`;
    return `Definition ${newName(node.name)}${signature} :=\n${translateBody(subset, node.body)}.`;
  }
  return refuseSyntax(node);
}

/** Layout only: each line is indented by the brackets that are open at its start. */
function indented(text: string): string {
  const count = (line: string, bracket: string) => line.split(bracket).length - 1;
  let depth = 1;
  const lines = text.split("\n").map((line, at) => {
    const level = at === 0 ? 0 : depth - Number(line.startsWith(")"));
    depth += count(line, "(") - count(line, ")");
    return "  ".repeat(level) + line;
  });
  return lines.join("\n");
}
