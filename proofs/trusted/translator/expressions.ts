// An expression becomes a total Gallina term, after some steps. Each step binds a temporary to an
// operation that can be undefined: a read, a division, arithmetic on `number`, or a call.
import ts from "typescript";
import { coqName, refuse, refuseSyntax, type Subset } from "./subset.js";

const comparisons: Record<string, (a: string, b: string) => string> = {
  "<": (a, b) => `(${a} <? ${b})`,
  "<=": (a, b) => `(${a} <=? ${b})`,
  ">": (a, b) => `(${b} <? ${a})`,
  ">=": (a, b) => `(${b} <=? ${a})`,
  "===": (a, b) => `(${a} =? ${b})`,
  "!==": (a, b) => `(negb (${a} =? ${b}))`,
};

export class Steps {
  /** The steps so far, to be put before whatever uses the terms. */
  text = "";
  readonly subset: Subset;
  readonly #temporaries: { count: number };

  constructor(subset: Subset, temporaries: { count: number }) {
    this.subset = subset;
    this.#temporaries = temporaries;
  }

  bind(operation: string): string {
    const name = `t${++this.#temporaries.count}`;
    this.text += `let* ${name} := ${operation} in\n`;
    return name;
  }

  term(node: ts.Expression): string {
    const { subset } = this;
    if (node.kind === ts.SyntaxKind.TrueKeyword) return "true";
    if (node.kind === ts.SyntaxKind.FalseKeyword) return "false";
    if (ts.isBigIntLiteral(node)) return `${BigInt(node.text.slice(0, -1))}`;
    if (ts.isNumericLiteral(node) && Number.isSafeInteger(Number(node.text))) return node.text;
    if (ts.isStringLiteral(node) && /^[ -~]*$/.test(node.text)) {
      return `(Js.characters "${node.text.replaceAll('"', '""')}")`;
    }
    if (ts.isParenthesizedExpression(node)) return this.term(node.expression);
    if (ts.isIdentifier(node)) return this.variable(node);
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isCallExpression(node)) return this.call(node);
    if (ts.isObjectLiteralExpression(node)) return this.record(node);
    if (ts.isArrayLiteralExpression(node) && node.elements.length === 0) return "Js.empty";
    if (ts.isPropertyAccessExpression(node) && !node.questionDotToken) {
      return this.field(node.expression, this.term(node.expression), node.name.text);
    }
    if (ts.isElementAccessExpression(node) && !node.questionDotToken) {
      if (subset.kindOf(node.expression) === "string") refuseSyntax(node);
      const [array, index] = [this.term(node.expression), this.index(node.argumentExpression)];
      const entry = this.bind(`Js.read ${array} ${index}`);
      return subset.kindOf(node.expression) === "int64s" ? `(Js.of_int64 ${entry})` : entry;
    }
    if (ts.isConditionalExpression(node)) {
      return this.choice(this.condition(node.condition), node.whenTrue, node.whenFalse);
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      return `(negb ${this.condition(node.operand)})`;
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
      return `(- ${this.term(node.operand)})`;
    }
    if (isNew(node, "BigInt64Array")) {
      return this.bind(`Js.filled ${this.index(node.arguments[0])} Js.zero64`);
    }
    return refuseSyntax(node);
  }

  condition(node: ts.Expression): string {
    if (this.subset.kindOf(node) !== "boolean") refuse(node, "a condition that is not a boolean");
    return this.term(node);
  }

  index(node: ts.Expression): string {
    if (this.subset.kindOf(node) !== "number") refuse(node, "an index that is not a number");
    return this.term(node);
  }

  /** `a operator b`, also for `a operator= b`. */
  operation(node: ts.BinaryExpression, operator: string): string {
    const kind = this.subset.kindOf(node.left);
    if ((kind !== "bigint" && kind !== "number") || kind !== this.subset.kindOf(node.right)) {
      refuse(node, `${operator} on anything but two bigints or two numbers`);
    }
    const [a, b] = [this.term(node.left), this.term(node.right)];
    if (operator in comparisons) return comparisons[operator](a, b);
    if (operator === "+" || operator === "-" || operator === "*") {
      const exact = `(${a} ${operator} ${b})`;
      return kind === "bigint" ? exact : this.bind(`Js.number ${exact}`);
    }
    if (operator === "%") return this.bind(`Js.remainder ${a} ${b}`);
    if (operator === "/") {
      return this.bind(`${kind === "bigint" ? "Js.quotient" : "Js.exact_quotient"} ${a} ${b}`);
    }
    if (operator === "**" && ts.isBigIntLiteral(node.right)) return `(${a} ^ ${b})`;
    return refuse(node, `this use of ${operator}`);
  }

  /** The field `name` of `object`, whose term is given. */
  field(object: ts.Expression, term: string, name: string): string {
    const { subset } = this;
    const kind = subset.kindOf(object);
    if (["array", "int64s", "string"].includes(kind) && name === "length") {
      return `(Js.length ${term})`;
    }
    const record = subset.recordOf(subset.checker.getTypeAtLocation(object), object.parent);
    return `(${coqName(record.name)}${name} ${term})`;
  }

  variable(name: ts.Identifier): string {
    const declaration = this.subset.declarationOf(name);
    if (declaration.getSourceFile().isDeclarationFile) refuseSyntax(name);
    if (ts.isFunctionDeclaration(declaration)) refuse(name, "a function used as a value");
    if (!ts.findAncestor(declaration, ts.isFunctionDeclaration)) this.subset.require(declaration);
    this.subset.refuseAlias(name);
    return coqName(name);
  }

  binary(node: ts.BinaryExpression): string {
    const operator = node.operatorToken.getText();
    if (operator !== "&&" && operator !== "||") return this.operation(node, operator);
    if (this.subset.kindOf(node.right) !== "boolean") refuseSyntax(node);
    const left = this.condition(node.left);
    return operator === "&&"
      ? this.choice(left, node.right, "false")
      : this.choice(left, "true", node.right);
  }

  /** Only the chosen branch takes its steps. */
  choice(condition: string, ...branches: (ts.Expression | "true" | "false")[]): string {
    const [yes, no] = branches.map((branch) => {
      const steps = new Steps(this.subset, this.#temporaries);
      const term = typeof branch === "string" ? branch : steps.term(branch);
      return `${steps.text}Some ${term}`;
    });
    return this.bind(`(if ${condition} then ${yes} else ${no})`);
  }

  call(node: ts.CallExpression): string {
    const { expression: callee, arguments: given } = node;
    if (node.questionDotToken) return refuseSyntax(node);
    if (ts.isPropertyAccessExpression(callee)) {
      const made = callee.expression;
      if (this.subset.kindOf(made) === "string" && callee.name.text === "charCodeAt") {
        return this.bind(`Js.read ${this.term(made)} ${this.index(given[0])}`);
      }
      if (!isNew(made, "Array") || callee.name.text !== "fill" || given.length !== 1) {
        return refuseSyntax(node);
      }
      this.subset.type(made.typeArguments?.[0], made);
      return this.bind(`Js.filled ${this.index(made.arguments[0])} ${this.term(given[0])}`);
    }
    if (callee.getText() === "BigInt") return this.index(given[0]);
    if (callee.getText() === "Number" && given.length === 1) {
      if (this.subset.kindOf(given[0]) !== "bigint") refuseSyntax(node);
      return this.bind(`Js.number ${this.term(given[0])}`);
    }
    const declaration = ts.isIdentifier(callee) ? this.subset.declarationOf(callee) : callee;
    if (!ts.isFunctionDeclaration(declaration) || !declaration.body) return refuseSyntax(node);
    this.subset.require(declaration);
    return this.bind([coqName(callee), ...given.map((value) => this.term(value))].join(" "));
  }

  record(node: ts.ObjectLiteralExpression): string {
    const { name } = this.subset.recordOf(this.subset.checker.getContextualType(node), node);
    const fields = node.properties.map((field) => {
      const isPlain = ts.isPropertyAssignment(field) || ts.isShorthandPropertyAssignment(field);
      if (!isPlain || !ts.isIdentifier(field.name)) return refuseSyntax(field);
      const value = ts.isPropertyAssignment(field) ? field.initializer : field.name;
      return `${coqName(name)}${field.name.text} := ${this.term(value)}`;
    });
    return `{| ${fields.join("; ")} |}`;
  }
}

/** `new Name(size)`. */
function isNew(
  node: ts.Node,
  name: string,
): node is ts.NewExpression & { arguments: readonly ts.Expression[] } {
  return (
    ts.isNewExpression(node) && node.expression.getText() === name && node.arguments?.length === 1
  );
}
