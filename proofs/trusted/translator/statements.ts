// A function's body becomes one Gallina term. An assignment or a store binds its variable anew,
// both branches of an `if` continue with a copy of what follows it, and a loop passes on the
// variables that it assigns.
import ts from "typescript";
import { Steps } from "./expressions.js";
import { caseName, coqName, descendants, refuse, refuseSyntax, type Subset } from "./subset.js";

/** Inside a loop: the tuple of variables that its body hands to the next round. */
type Loop = string | undefined;

const assignments = ["=", "+=", "-=", "*="];

export function translateBody(subset: Subset, body: ts.Block): string {
  const temporaries = { count: 0 };
  const reached = new Set<ts.Node>();

  function sequence([first, ...rest]: readonly ts.Statement[], loop: Loop): string {
    if (!first) return loop ? `Some (Js.Next ${loop})` : refuse(body, "a path without a return");
    reached.add(first);
    if (ts.isBlock(first)) return sequence([...first.statements, ...rest], loop);
    const steps = new Steps(subset, temporaries);
    const term = statement(first, rest, loop, steps);
    return steps.text + term;
  }

  function statement(node: ts.Statement, rest: ts.Statement[], loop: Loop, steps: Steps): string {
    if (ts.isReturnStatement(node) && node.expression) {
      const result = steps.term(node.expression);
      return loop ? `Some (Js.Return ${result})` : `Some ${result}`;
    }
    if (ts.isIfStatement(node)) {
      const condition = steps.condition(node.expression);
      const yes = sequence([node.thenStatement, ...rest], loop);
      const no = sequence(node.elseStatement ? [node.elseStatement, ...rest] : rest, loop);
      return `if ${condition} then (\n${yes}\n) else (\n${no}\n)`;
    }
    if (ts.isSwitchStatement(node)) return match(node, loop, steps);
    if (ts.isForStatement(node)) {
      return loop ? refuse(node, "a loop inside a loop") : forLoop(node, rest, steps);
    }
    if (ts.isVariableStatement(node)) return declaration(node, steps) + sequence(rest, loop);
    if (ts.isExpressionStatement(node))
      return effect(node.expression, steps) + sequence(rest, loop);
    return refuseSyntax(node);
  }

  /** Each case is one `return`. Coq refuses the result unless every word has just one case. */
  function match(node: ts.SwitchStatement, loop: Loop, steps: Steps): string {
    const union = subset.unionOf(node.expression) ?? refuseSyntax(node);
    const subject = steps.term(node.expression);
    const cases = node.caseBlock.clauses.map((clause) => {
      const [only, ...more] = clause.statements;
      if (!ts.isCaseClause(clause) || !only || !ts.isReturnStatement(only) || more.length > 0) {
        return refuse(clause, "a case that is not one word and one return");
      }
      return `| ${union}${caseName(clause.expression)} => (\n${sequence([only], loop)}\n)\n`;
    });
    return `match ${subject} with\n${cases.join("")}end`;
  }

  function declaration(node: ts.VariableStatement, steps: Steps): string {
    const { name, type, initializer } = onlyVariable(node.declarationList);
    if (type) subset.type(type, node);
    const scope = ts.isFunctionDeclaration(node.parent.parent) ? node.parent.parent : node.parent;
    const value = steps.term(initializer);
    if (!ts.isObjectBindingPattern(name))
      return `let ${subset.newName(name, scope)} := ${value} in\n`;
    const object = steps.bind(`Some ${value}`);
    const bindings = name.elements.map((element) => {
      const key = element.propertyName ?? element.name;
      if (element.initializer || element.dotDotDotToken || !ts.isIdentifier(key)) {
        return refuseSyntax(element);
      }
      const field = steps.field(initializer, object, key.text);
      return `let ${subset.newName(element.name, scope)} := ${field} in\n`;
    });
    return bindings.join("");
  }

  function effect(node: ts.Expression, steps: Steps): string {
    const changed = changedBy(node);
    if (ts.isCallExpression(node) && !changed) {
      if (!ts.isIdentifier(node.expression) || !subset.isMeter(node.expression)) refuseSyntax(node);
      steps.term(node.expression);
      for (const given of node.arguments) {
        if (subset.kindOf(given) !== "bigint")
          refuse(given, "telling a meter anything but bigints");
        steps.term(given);
      }
      return "";
    }
    if (!changed) return refuseSyntax(node);
    const name = coqName(changed);
    const isRebinding = ts.isBinaryExpression(node) && node.left === changed;
    if (!isRebinding && !subset.isOwnArray(changed)) {
      refuse(node, "changing an array that this function did not make");
    }
    if (ts.isCallExpression(node) && node.arguments.length === 1) {
      return `let ${name} := Js.push ${name} ${steps.term(node.arguments[0])} in\n`;
    }
    if (!ts.isBinaryExpression(node)) return refuseSyntax(node);
    const operator = node.operatorToken.getText().slice(0, -1);
    const value = operator === "" ? steps.term(node.right) : steps.operation(node, operator);
    if (!ts.isElementAccessExpression(node.left)) return `let ${name} := ${value} in\n`;
    const index = steps.index(node.left.argumentExpression);
    const entry = subset.kindOf(changed) === "int64s" ? steps.bind(`Js.to_int64 ${value}`) : value;
    return `let* ${name} := Js.store ${name} ${index} ${entry} in\n`;
  }

  /** `for (let i = from; i < to; i++)`, whose body changes neither `i` nor `to`. */
  function forLoop(node: ts.ForStatement, rest: ts.Statement[], steps: Steps): string {
    const { initializer, condition, incrementor } = node;
    if (!initializer || !ts.isVariableDeclarationList(initializer)) return refuseSyntax(node);
    const { name, initializer: from } = onlyVariable(initializer);
    if (
      !condition ||
      !ts.isBinaryExpression(condition) ||
      condition.left.getText() !== name.getText() ||
      condition.operatorToken.kind !== ts.SyntaxKind.LessThanToken ||
      incrementor?.getText() !== `${name.getText()}++`
    ) {
      return refuse(node, "a loop other than `for (let i = from; i < to; i++)`");
    }
    const counter = subset.newName(name, node);
    const changed = descendants(node.statement).flatMap((inner) => changedBy(inner) ?? []);
    const carried = changed.filter((v) => subset.declarationOf(v).pos < node.statement.pos);
    const state = [...new Set(carried.map(coqName))].sort();
    const bound = descendants(condition.right).filter(isVariableUse).map(coqName);
    if (bound.includes(counter) || [counter, ...bound].some((used) => state.includes(used))) {
      refuse(node, "a loop that changes its counter or its bound");
    }
    const tuple = state.length === 0 ? "tt" : `(${state.join(", ")})`;
    const binder = state.length === 0 ? "_" : state.length === 1 ? state[0] : `'${tuple}`;
    return (
      `Js.loop ${steps.index(from)} ${steps.index(condition.right)} ${tuple}\n` +
      `(fun ${counter} ${binder} =>\n${sequence([node.statement], tuple)}\n)\n` +
      `(fun ${binder} =>\n${sequence(rest, undefined)}\n)`
    );
  }

  const term = sequence(body.statements, undefined);
  // JavaScript hoists `function` and `var` from behind a return, where the translation never looks.
  const blocks = descendants(body).filter(ts.isBlock);
  const unreached = blocks.flatMap((block) => [...block.statements]).find((s) => !reached.has(s));
  return unreached ? refuse(unreached, "a statement that no path reaches") : term;
}

/** The variable `v` of `v = …`, `v[i] = …`, their compound forms, and `v.push(…)`. */
function changedBy(node: ts.Node): ts.Expression | undefined {
  if (ts.isBinaryExpression(node) && assignments.includes(node.operatorToken.getText())) {
    return ts.isElementAccessExpression(node.left) ? node.left.expression : node.left;
  }
  const callee = ts.isCallExpression(node) && node.expression;
  const isPush = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === "push";
  return isPush ? callee.expression : undefined;
}

/** `const` or `let` with one name or pattern, and a value. */
export function onlyVariable(list: ts.VariableDeclarationList) {
  const [{ name, type, initializer }, ...others] = list.declarations;
  const keyword = list.getFirstToken()?.getText();
  if (!initializer || others.length > 0 || (keyword !== "const" && keyword !== "let")) {
    return refuseSyntax(list);
  }
  return { name, type, initializer };
}

function isVariableUse(node: ts.Node): boolean {
  const isField = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  return ts.isIdentifier(node) && !isField;
}
