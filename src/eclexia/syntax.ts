// The tree that peggy/eclexia.peggy builds. What was not written is `null` or absent.
import type { Span } from "../diagnostics/source.js";

type Node<Kind extends string, Parts = unknown> = Readonly<{ kind: Kind; span: Span } & Parts>;

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type Path = readonly [Name, ...Name[]];

export type TypeSyntax =
  | Node<"named", { path: Path; arguments: TypeSyntax[] }>
  | Node<"tuple", { items: TypeSyntax[] }>
  | Node<"array", { element: TypeSyntax }>
  | Node<"function", { parameters: TypeSyntax[]; result: TypeSyntax | null }>
  | Node<"reference", { mutable: boolean; target: TypeSyntax }>
  | Node<"algebra", { operator: "+" | "-" | "*" | "/"; left: TypeSyntax; right: TypeSyntax }>
  | Node<"power", { base: TypeSyntax; exponent: string }>;

export interface Generic {
  readonly name: Name;
  readonly bounds: readonly { name: Name; bindings: { name: Name; type: TypeSyntax }[] }[];
}

export interface Amount {
  readonly resource: Name;
  readonly value: Expression;
}

export type Annotation =
  | Node<"requires" | "provides" | "limits", { amounts: Amount[]; beforeFunction?: boolean }>
  | Node<"when", { guard: Expression }>
  | Node<"optimize", { goals: { direction: "minimize" | "maximize"; resource: Name }[] }>;

export type Prefix = Annotation | Node<"pub"> | Node<"attribute">;

type Declared<Kind extends string, Parts> = Node<
  Kind,
  Parts & { public: boolean; doc?: string; annotations: Annotation[] }
>;

export type FunctionItem = Declared<
  "function",
  {
    name: Name;
    generics: Generic[];
    parameters: { name: Name; mutable: boolean; type: TypeSyntax }[];
    result?: TypeSyntax | null;
    /** A top-level adaptive block has nowhere to write its type. */
    infersResult?: boolean;
    body?: Block | Of<"adaptive">;
  }
>;

export type Member = FunctionItem | Declared<"associated", { name: Name; type: TypeSyntax | null }>;

export type Setting =
  Node<"dimension", { type: TypeSyntax }> | Node<"budget" | "shadow", { value: Expression }>;

export type Item =
  | FunctionItem
  | Declared<
      "struct",
      { name: Name; generics: Generic[]; fields: { name: Name; type: TypeSyntax; doc?: string }[] }
    >
  | Declared<
      "enum",
      {
        name: Name;
        generics: Generic[];
        variants: { name: Name; fields: TypeSyntax[]; doc?: string }[];
      }
    >
  | Declared<"alias", { name: Name; generics: Generic[]; type: TypeSyntax }>
  | Declared<"const", { name: Name; type: TypeSyntax; value: Expression }>
  | Declared<"use", { path: Name[]; names: Name[] }>
  | Declared<"resource", { name: Name; settings: Setting[] }>
  | Declared<"trait", { name: Name; members: Member[] }>
  | Declared<
      "impl",
      { generics: Generic[]; trait: TypeSyntax | null; target: TypeSyntax; members: Member[] }
    >;

export type ItemOf<Kind extends Item["kind"]> = Extract<Item, { kind: Kind }>;

export interface Unit {
  readonly name: string;
  /** As written: `-2` or `⁻²`. */
  readonly power: string | null;
  readonly divides?: boolean;
  readonly span: Span;
}

export type Literal =
  | Node<"number", { digits: string; units: Unit[] | null }>
  | Node<"string", { raw: string }>
  | Node<"bool", { value: boolean }>;

export type Pattern =
  | Node<"wildcard">
  | Node<"name", { path: Path; mutable?: boolean }>
  | Node<"literal", { value: Literal; negative: boolean }>
  | Node<"tuple", { items: Pattern[] }>
  | Node<"variant", { path: Path; items: Pattern[] }>
  | Node<"struct", { path: Path; fields: { name: Name; pattern: Pattern }[]; rest: boolean }>
  | Node<"or", { choices: Pattern[] }>;

export type Statement =
  Expression | Node<"let", { pattern: Pattern; type: TypeSyntax | null; value: Expression }>;

export interface BlockParts {
  readonly items: Item[];
  readonly statements: Statement[];
  /** The last expression, unless a semicolon follows it. */
  readonly value?: Expression;
  /** Those written after a statement. */
  readonly annotations: Annotation[];
}

export type Block = Node<"block", BlockParts>;

export interface Choice {
  readonly name: Name;
  readonly annotations: Annotation[];
  readonly body: Block;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BitwiseOperator = "&" | "|" | "^" | "<<" | ">>";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | BitwiseOperator | Comparison | "**" | "&&" | "||";
export type Sign = "-" | "!" | "&" | "&mut" | "*";

export type Expression = { readonly parenthesized?: boolean } & (
  | Literal
  | Block
  | Node<"path", { path: Path }>
  | Node<"tuple", { items: Expression[] }>
  | Node<"array", { items: Expression[] }>
  | Node<"repeat", { value: Expression; count: Expression }>
  | Node<"struct-literal", { path: Path; fields: { name: Name; value: Expression }[] }>
  | Node<"unary", { operator: Sign; operand: Expression }>
  | Node<"binary", { operator: BinaryOperator; left: Expression; right: Expression }>
  | Node<"range", { start: Expression; end: Expression; inclusive: boolean }>
  | Node<"assign", { operator?: ArithmeticOperator; target: Expression; value: Expression }>
  | Node<"cast", { operand: Expression; type: TypeSyntax }>
  | Node<"call", { target: Expression; arguments: Expression[] }>
  | Node<"index", { target: Expression; index: Expression }>
  | Node<"field", { target: Expression; name: Name }>
  | Node<"try", { target: Expression }>
  | Node<
      "closure",
      {
        parameters: { pattern: Pattern; type?: TypeSyntax | null }[];
        result?: TypeSyntax | null;
        body: Expression;
      }
    >
  | Node<"if", { condition: Expression; then: Block; otherwise?: Expression }>
  | Node<
      "match",
      {
        subject: Expression;
        arms: { pattern: Pattern; guard: Expression | null; body: Expression }[];
      }
    >
  | Node<"for", { pattern: Pattern; source: Expression; body: Block }>
  | Node<"while", { condition: Expression; body: Block }>
  | Node<"loop", { body: Block }>
  | Node<"adaptive", { name: Name; choices: Choice[] }>
  | Node<"return", { value: Expression | null }>
  | Node<"break", { value: Expression | null }>
  | Node<"continue">
);

export type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
