import { isIdentifierName } from "./names.js";
import ts from "./typescript.cjs";

const { factory, SyntaxKind } = ts;

/** An expression, or the number that it is. Strings go through `text` or `id`, to say which they are. */
export type Operand = ts.Expression | number;

const OPERATORS = {
  "+": SyntaxKind.PlusToken,
  "-": SyntaxKind.MinusToken,
  "*": SyntaxKind.AsteriskToken,
  "/": SyntaxKind.SlashToken,
  "%": SyntaxKind.PercentToken,
  "&": SyntaxKind.AmpersandToken,
  "|": SyntaxKind.BarToken,
  ">>>": SyntaxKind.GreaterThanGreaterThanGreaterThanToken,
  "===": SyntaxKind.EqualsEqualsEqualsToken,
  "!==": SyntaxKind.ExclamationEqualsEqualsToken,
  "<": SyntaxKind.LessThanToken,
  "<=": SyntaxKind.LessThanEqualsToken,
  ">": SyntaxKind.GreaterThanToken,
  ">=": SyntaxKind.GreaterThanEqualsToken,
  "&&": SyntaxKind.AmpersandAmpersandToken,
  "||": SyntaxKind.BarBarToken,
  "??": SyntaxKind.QuestionQuestionToken,
  "=": SyntaxKind.EqualsToken,
  "+=": SyntaxKind.PlusEqualsToken,
  "*=": SyntaxKind.AsteriskEqualsToken,
  "/=": SyntaxKind.SlashEqualsToken,
  "%=": SyntaxKind.PercentEqualsToken,
  "-=": SyntaxKind.MinusEqualsToken,
  "&=": SyntaxKind.AmpersandEqualsToken,
  in: SyntaxKind.InKeyword,
  instanceof: SyntaxKind.InstanceOfKeyword,
} as const;

export type Operator = keyof typeof OPERATORS;

export function operand(value: Operand): ts.Expression {
  if (typeof value !== "number") return value;
  if (Number.isNaN(value) || value === Infinity) return factory.createIdentifier(String(value));
  return value >= 0 ? factory.createNumericLiteral(value) : negated(operand(-value));
}

export function bigint(value: bigint): ts.Expression {
  return value < 0 ? negated(bigint(-value)) : factory.createBigIntLiteral(`${value}n`);
}

/** The printer does not check identifiers, so this is where a user's text is kept from becoming code. */
export function id(name: string): ts.Identifier {
  if (!isIdentifierName(name)) throw new Error(`${JSON.stringify(name)} is not an identifier`);
  return factory.createIdentifier(name);
}

export function text(value: string): ts.StringLiteral {
  const literal = factory.createStringLiteral(value);
  // Letters and symbols stay legible. A string with anything invisible is escaped throughout.
  return /[\p{C}\p{Zl}\p{Zp}]/u.test(value)
    ? literal
    : ts.setEmitFlags(literal, ts.EmitFlags.NoAsciiEscaping);
}

export function boolean(value: boolean): ts.Expression {
  return value ? factory.createTrue() : factory.createFalse();
}

export function propertyName(name: string): ts.Identifier | ts.StringLiteral {
  return isIdentifierName(name) ? id(name) : text(name);
}

/** `object.first.second` */
export function member(object: ts.Expression, ...path: readonly string[]): ts.Expression {
  return path.reduce(
    (parent, name) =>
      isIdentifierName(name)
        ? factory.createPropertyAccessExpression(parent, name)
        : factory.createElementAccessExpression(parent, text(name)),
    object,
  );
}

export function element(list: ts.Expression, index: Operand): ts.Expression {
  return factory.createElementAccessExpression(list, operand(index));
}

/** `list[index]!`, for an index that is known to be in range. */
export function knownElement(list: ts.Expression, index: Operand): ts.Expression {
  return factory.createNonNullExpression(element(list, index));
}

export function call(
  callee: ts.Expression,
  args: readonly Operand[] = [],
  types: readonly ts.TypeNode[] = [],
): ts.Expression {
  return factory.createCallExpression(callee, orAbsent(types), args.map(operand));
}

export function method(
  object: ts.Expression,
  name: string,
  ...args: readonly Operand[]
): ts.Expression {
  return call(member(object, name), args);
}

/** `object?.name()` */
export function optionalMethod(object: ts.Expression, name: string): ts.Expression {
  const ifPresent = factory.createToken(SyntaxKind.QuestionDotToken);
  const callee = factory.createPropertyAccessChain(object, ifPresent, id(name));
  return factory.createCallChain(callee, undefined, undefined, []);
}

export function construct(type: ts.Expression, args: readonly Operand[]): ts.Expression {
  return factory.createNewExpression(type, undefined, args.map(operand));
}

export function binary(left: Operand, operator: Operator, right: Operand): ts.Expression {
  const last = operand(right);
  // The factory takes `*` and `+` to be associative, which on floats they are not.
  const mayRegroup =
    (operator === "*" || operator === "+") &&
    ts.isBinaryExpression(last) &&
    last.operatorToken.kind === OPERATORS[operator];
  const kept = mayRegroup ? factory.createParenthesizedExpression(last) : last;
  return factory.createBinaryExpression(operand(left), OPERATORS[operator], kept);
}

export function not(condition: ts.Expression): ts.Expression {
  return factory.createLogicalNot(condition);
}

export function negated(value: ts.Expression): ts.Expression {
  return factory.createPrefixMinus(value);
}

export function cast(value: ts.Expression, type: ts.TypeNode): ts.Expression {
  // Unlike the factory's other operators, this one adds no parentheses of its own.
  const isLoose =
    ts.isBinaryExpression(value) || ts.isConditionalExpression(value) || ts.isArrowFunction(value);
  return factory.createAsExpression(
    isLoose ? factory.createParenthesizedExpression(value) : value,
    type,
  );
}

export function conditional(test: ts.Expression, yes: Operand, no: Operand): ts.Expression {
  return factory.createConditionalExpression(test, undefined, operand(yes), undefined, operand(no));
}

export function array(items: readonly Operand[], multiLine = false): ts.Expression {
  return factory.createArrayLiteralExpression(items.map(operand), multiLine);
}

export function object(
  entries: readonly (readonly [string, Operand])[],
  multiLine = false,
): ts.Expression {
  const properties = entries.map(([name, item]) => {
    const value = operand(item);
    if (ts.isIdentifier(value) && value.text === name)
      return factory.createShorthandPropertyAssignment(value);
    // A plain `__proto__:` would set the prototype instead of a property.
    const key =
      name === "__proto__" ? factory.createComputedPropertyName(text(name)) : propertyName(name);
    return factory.createPropertyAssignment(key, value);
  });
  return factory.createObjectLiteralExpression(properties, multiLine);
}

export function arrow(
  parameters: readonly ts.ParameterDeclaration[],
  body: ts.ConciseBody,
): ts.Expression {
  return factory.createArrowFunction(undefined, undefined, parameters, undefined, undefined, body);
}

/** The factory prints an empty list of type arguments or parameters as `<>`. */
export function orAbsent<T>(list: readonly T[]): readonly T[] | undefined {
  return list.length > 0 ? list : undefined;
}
