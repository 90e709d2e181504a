// The questions that the translator asks of TypeScript's checker, and the rules on names and arrays
// that let variables and stores be read as plain rebinding.
import ts from "typescript";

export class Refusal extends Error {}

export function refuse(node: ts.Node, what: string): never {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  throw new Refusal(`${file.fileName}:${line + 1}: ${what} is outside the subset`);
}

export const refuseSyntax = (node: ts.Node): never =>
  refuse(node, `\`${node.getText().split("\n")[0]}\``);

/** A prime keeps every name from the source apart from Coq's words and from temporaries. */
export const coqName = (name: ts.Node): string =>
  ts.isIdentifier(name) && /^[A-Za-z]\w*$/.test(name.text) ? `${name.text}'` : refuseSyntax(name);

/** A word of a union of words. It becomes a constructor, which only a `switch` can tell apart. */
export const caseName = (word: ts.Node): string =>
  ts.isStringLiteral(word) && /^[a-z]+$/.test(word.text) ? word.text : refuseSyntax(word);

export function descendants(node: ts.Node): ts.Node[] {
  return [node, ...node.getChildren().flatMap(descendants)];
}

/**
 * A name can be spelt with escapes, as `\u0061` for `a`. Without them a name's source text is the
 * name, so that it does not matter which of the two a rule compares.
 */
export function refuseEscapes(file: ts.SourceFile): void {
  const isEscaped = (node: ts.Node) => node.getChildCount() === 0 && node.getText().includes("\\");
  const escaped = descendants(file).find((node) => !ts.isStringLiteral(node) && isEscaped(node));
  if (escaped) refuse(escaped, `the escape in ${escaped.getText()}`);
}

/** These can be read but not made, so no store to them can wrap. */
const integerArrays = ["Int32Array", "Uint8Array"];

export class Subset {
  readonly checker: ts.TypeChecker;
  /** Makes sure that a top-level declaration is translated before its use. */
  readonly require: (declaration: ts.Declaration) => void;

  constructor(checker: ts.TypeChecker, require: (declaration: ts.Declaration) => void) {
    this.checker = checker;
    this.require = require;
  }

  declarationOf(name: ts.Node): ts.Declaration {
    const { checker } = this;
    let symbol =
      ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : checker.getSymbolAtLocation(name);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    return symbol?.declarations?.[0] ?? refuseSyntax(name);
  }

  /** A name being declared in `scope`. It may hide nothing, since Coq's scopes end later. */
  newName(name: ts.Node, scope: ts.Node): string {
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    if (this.checker.resolveName(name.getText(), scope.parent, meaning, false)) {
      refuse(name, `hiding the name ${name.getText()}`);
    }
    return coqName(name);
  }

  kindOf(node: ts.Node): "bigint" | "number" | "boolean" | "string" | "int64s" | "array" | "other" {
    const { checker } = this;
    const type = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node));
    if (type.flags & ts.TypeFlags.BigInt) return "bigint";
    if (type.flags & ts.TypeFlags.Number) return "number";
    if (type.flags & ts.TypeFlags.Boolean) return "boolean";
    if (type.flags & ts.TypeFlags.String) return "string";
    if (type.symbol?.name === "BigInt64Array") return "int64s";
    return checker.isArrayType(type) || integerArrays.includes(type.symbol?.name)
      ? "array"
      : "other";
  }

  /** The name of the interface that a value of this type has. */
  recordOf(type: ts.Type | undefined, at: ts.Node): ts.InterfaceDeclaration {
    const declaration = type?.symbol?.declarations?.[0];
    if (!declaration || !ts.isInterfaceDeclaration(declaration)) {
      return refuse(at, "an object whose type is not an interface");
    }
    if (declaration.getSourceFile().isDeclarationFile) return refuseSyntax(at);
    this.require(declaration);
    return declaration;
  }

  /** The name of the union of words that this is of, if any. */
  unionOf(node: ts.Node): string | undefined {
    const declaration = this.checker.getTypeAtLocation(node).aliasSymbol?.declarations?.[0];
    if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return undefined;
    if (declaration.getSourceFile().isDeclarationFile) return refuseSyntax(node);
    this.require(declaration);
    return coqName(declaration.name);
  }

  /** `(…) => void`, under any name. Such a function has no result, so its calls are erased. */
  isMeter(node: ts.Node): boolean {
    const [signature] = this.checker.getTypeAtLocation(node).getCallSignatures();
    return signature?.getReturnType().flags === ts.TypeFlags.Void;
  }

  type(node: ts.TypeNode | undefined, at: ts.Node): string {
    if (!node) return refuse(at, "a declaration without a type");
    if (node.kind === ts.SyntaxKind.BigIntKeyword) return "Z";
    if (node.kind === ts.SyntaxKind.NumberKeyword) return "Z";
    if (node.kind === ts.SyntaxKind.BooleanKeyword) return "bool";
    if (node.kind === ts.SyntaxKind.StringKeyword) return "(Js.array Z)";
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) {
      return this.type(node.type, at);
    }
    if (ts.isArrayTypeNode(node)) return `(Js.array ${this.type(node.elementType, at)})`;
    if (!ts.isTypeReferenceNode(node) || node.typeArguments) return refuseSyntax(node);
    if (integerArrays.includes(node.getText())) return "(Js.array Z)";
    if (node.getText() === "BigInt64Array") return "(Js.array Js.int64)";
    if (this.isMeter(node)) return "unit";
    return (
      this.unionOf(node) ?? coqName(this.recordOf(this.checker.getTypeAtLocation(node), node).name)
    );
  }

  /** Whether this is a local constant that was given a new array. Only such an array may change. */
  isOwnArray(node: ts.Node): boolean {
    const declaration = ts.isIdentifier(node) && this.declarationOf(node);
    if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
    const { initializer, parent } = declaration;
    const isLocal = ts.findAncestor(declaration, ts.isFunctionDeclaration) !== undefined;
    if (!initializer || !isLocal || !(parent.flags & ts.NodeFlags.Const)) return false;
    const isFill = ts.isCallExpression(initializer) && !ts.isIdentifier(initializer.expression);
    return isFill || ts.isNewExpression(initializer) || ts.isArrayLiteralExpression(initializer);
  }

  /** An array that may change gets no second name until the function returns. */
  refuseAlias(name: ts.Identifier): void {
    const { parent } = name;
    const isAccess = ts.isElementAccessExpression(parent) || ts.isPropertyAccessExpression(parent);
    if (this.isOwnArray(name) && !isAccess && !ts.findAncestor(name, ts.isReturnStatement)) {
      refuse(name, `passing on the array ${name.text} before returning`);
    }
  }
}
