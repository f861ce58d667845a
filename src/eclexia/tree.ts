// Checked code: names are resolved, methods are calls, and every expression has a type.
import type { Span } from "../diagnostics/source.js";
import type {
  Amount,
  Constant,
  FunctionDefinition,
  Program,
  Resource,
  Variant,
} from "./program.js";
import type { ArithmeticOperator, BinaryOperator } from "./syntax.js";
import { compound, type Type } from "./types.js";

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly span: Span;
  /** For a `&mut T` parameter, `T`. */
  readonly type: Type;
  readonly mutable: boolean;
  readonly lent?: boolean;
  /** How many closures enclose its declaration. */
  readonly depth: number;
  mentioned?: boolean;
}

/** An Int is a bigint, and a Float or quantity a number. */
export type LiteralValue = bigint | number | string | boolean;

export type Pattern = { readonly type: Type; readonly span: Span } & (
  | { readonly kind: "wildcard" }
  | { readonly kind: "binding"; readonly variable: Variable }
  | { readonly kind: "literal"; readonly value: LiteralValue }
  /** A tuple's items, or all of a struct's fields in declared order. */
  | { readonly kind: "product"; readonly items: readonly Pattern[] }
  | { readonly kind: "variant"; readonly variant: Variant; readonly items: readonly Pattern[] }
  | { readonly kind: "or"; readonly items: readonly Pattern[] }
);

export interface Arm {
  readonly pattern: Pattern;
  readonly guard?: Expression;
  readonly body: Expression;
}

export interface Choice {
  readonly name: string;
  readonly guard?: Expression;
  readonly amounts: readonly Amount[];
  readonly body: Expression;
}

export interface Goal {
  readonly direction: "minimize" | "maximize";
  readonly resource: Resource;
}

/** The prelude functions that no one signature describes. */
export type Intrinsic =
  | "print"
  | "println"
  | "assert"
  | "panic"
  | "len"
  | "abs"
  | "min"
  | "max"
  | "sqrt"
  | "shadow_price";

type Node<Kind extends string, Parts = unknown> = Readonly<{ kind: Kind } & Parts>;

export type Form =
  | Node<"literal", { value: LiteralValue }>
  | Node<"variable", { variable: Variable }>
  | Node<"constant", { constant: Constant }>
  | Node<"function", { callee: FunctionDefinition; types: readonly Type[] }>
  | Node<"tuple", { items: readonly Expression[] }>
  | Node<"array", { items: readonly Expression[] }>
  | Node<"repeat", { value: Expression; count: Expression }>
  | Node<"range", { start: Expression; end: Expression; inclusive: boolean }>
  /** The fields are in the order written, which is the order of evaluation. */
  | Node<"struct", { names: readonly string[]; items: readonly Expression[] }>
  | Node<"variant", { variant: Variant; items: readonly Expression[] }>
  /** A tuple's fields are named by their positions. */
  | Node<"field", { target: Expression; name: string }>
  | Node<"index", { target: Expression; index: Expression }>
  | Node<"unary", { operator: "-" | "!"; operand: Expression }>
  /** Here `^` is always exclusive or. */
  | Node<"binary", { operator: BinaryOperator; left: Expression; right: Expression }>
  | Node<"cast", { operand: Expression }>
  | Node<"assign", { operator?: ArithmeticOperator; target: Expression; value: Expression }>
  | Node<"lend", { target: Expression }>
  | Node<
      "call",
      { callee: FunctionDefinition; types: readonly Type[]; items: readonly Expression[] }
    >
  | Node<"apply", { target: Expression; items: readonly Expression[] }>
  | Node<"intrinsic", { name: Intrinsic; items: readonly Expression[] }>
  | Node<"price", { resource: Resource }>
  | Node<"closure", { parameters: readonly Variable[]; body: Expression }>
  | Node<"block", { statements: readonly Expression[]; value?: Expression }>
  | Node<"let", { pattern: Pattern; value: Expression }>
  | Node<"if", { condition: Expression; then: Expression; otherwise?: Expression }>
  | Node<"match", { subject: Expression; arms: Arm[] }>
  | Node<"try", { target: Expression }>
  /** Over an array, a range, a map or a set. An iterator becomes a `loop`. */
  | Node<"for", { pattern: Pattern; source: Expression; body: Expression }>
  | Node<"while", { condition: Expression; body: Expression }>
  | Node<"loop", { body: Expression }>
  | Node<"adaptive", { name: string; choices: readonly Choice[]; goals: readonly Goal[] }>
  | Node<"return", { value?: Expression }>
  | Node<"break", { value?: Expression }>
  | Node<"continue">
  /** Stands where there is an error, or until inference knows enough to tell what this is. */
  | Node<"unresolved">;

export type Expression = Form & {
  readonly type: Type;
  readonly span: Span;
  /** Whether control never passes it. */
  readonly diverges?: boolean;
};

export type Of<Kind extends Form["kind"]> = Extract<Expression, { kind: Kind }>;

export function childrenOf(node: Expression): readonly Expression[] {
  const present = (...children: (Expression | undefined)[]): Expression[] =>
    children.filter((child) => child !== undefined);
  switch (node.kind) {
    case "literal":
    case "variable":
    case "constant":
    case "function":
    case "price":
    case "continue":
    case "unresolved":
      return [];
    case "tuple":
    case "array":
    case "struct":
    case "variant":
    case "call":
    case "intrinsic":
      return node.items;
    case "apply":
      return [node.target, ...node.items];
    case "repeat":
      return [node.value, node.count];
    case "range":
      return [node.start, node.end];
    case "field":
    case "lend":
    case "try":
      return [node.target];
    case "index":
      return [node.target, node.index];
    case "unary":
    case "cast":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "assign":
      return [node.target, node.value];
    case "closure":
    case "loop":
      return [node.body];
    case "block":
      return [...node.statements, ...present(node.value)];
    case "let":
    case "return":
    case "break":
      return present(node.value);
    case "if":
      return present(node.condition, node.then, node.otherwise);
    case "match":
      return [node.subject, ...node.arms.flatMap(({ guard, body }) => present(guard, body))];
    case "for":
      return [node.source, node.body];
    case "while":
      return [node.condition, node.body];
    case "adaptive":
      return node.choices.flatMap(({ guard, amounts, body }) =>
        present(guard, ...amounts.map(({ value }) => value), body),
      );
  }
}

/** The expressions and all that they contain, outermost first. */
export function descendants(...roots: readonly Expression[]): Expression[] {
  const all = [...roots];
  for (const node of all) for (const child of childrenOf(node)) all.push(child);
  return all;
}

/** The code that a call runs: the amounts of its contract, and its body. */
export function codeOf({ contract, body }: FunctionDefinition): Expression[] {
  const amounts = Object.values(contract).flatMap((list) => list.map(({ value }) => value));
  return body ? [...amounts, body] : amounts;
}

/** The code of each constant, resource and function. */
export function allCode({
  constants,
  resources,
  functions,
}: Pick<Program, "constants" | "resources" | "functions">): Expression[][] {
  const startUp = [
    ...constants.map(({ value }) => [value]),
    ...resources.map(({ declaration }) => [declaration?.budget, declaration?.basePrice]),
  ];
  return [
    ...startUp.map((code) => code.filter((each) => each !== undefined)),
    ...functions.map(codeOf),
  ];
}

/** What a chain of fields, and of indexes if asked, starts from. */
export function rootOf(place: Expression, throughIndexes = false): Expression {
  return place.kind === "field" || (throughIndexes && place.kind === "index")
    ? rootOf(place.target, throughIndexes)
    : place;
}

export function bindingsOf(pattern: Pattern): Variable[] {
  if (pattern.kind === "binding") return [pattern.variable];
  if (pattern.kind === "or") return bindingsOf(pattern.items[0]!);
  return "items" in pattern ? pattern.items.flatMap(bindingsOf) : [];
}

export function loanOf(target: Expression, span: Span): Expression {
  return { kind: "lend", target, type: compound("lent", target.type), span };
}

/** Each pair of arguments that lend the same variable, or parts of it. */
export function* loansOfOneVariable(
  items: readonly Expression[],
): Iterable<{ variable: Variable; earlier: Of<"lend">; later: Of<"lend"> }> {
  const loans = new Map<Variable, Of<"lend">[]>();
  for (const later of items.filter((item) => item.kind === "lend")) {
    const root = rootOf(later.target, true);
    if (root.kind !== "variable") continue;
    const { variable } = root;
    if (!loans.has(variable)) loans.set(variable, []);
    for (const earlier of loans.get(variable)!) yield { variable, earlier, later };
    loans.get(variable)!.push(later);
  }
}
