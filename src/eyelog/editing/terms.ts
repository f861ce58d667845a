// Reads a clause's terms from its tokens. Unlike the tree, they are there in a half-typed clause,
// and at any depth of nesting.
import { isClosing, isOpening, type Token } from "../../syntax/tokens.js";

/** A name with arguments. */
export interface Application {
  readonly token: Token;
  readonly name: string;
  /** The first token of each. */
  readonly args: Token[];
  /** In `p(f(X)) :- not(q(X))`, `p` is the head, `not` and `q` are goals, and `f` is data. */
  readonly role: "head" | "goal" | "data";
  isClosed: boolean;
}

/** For each built-in that solves one of its arguments, which one. */
const GOAL_POSITIONS = new Map([
  ["not", 0],
  ["once", 0],
  ["findall", 1],
]);

export function isVariable({ kind, text }: Token): boolean {
  return kind === "name" && /^[A-Z_]/.test(text);
}

export function atomOf({ text }: Token): string {
  return text.replace(/^'([^]*)'$/, "$1");
}

/** Also tells whether the clause solves a goal that a variable holds, as `once(Goal)` does. */
export function applicationsIn(tokens: readonly Token[]): {
  found: Application[];
  callsVariable: boolean;
} {
  const found: Application[] = [];
  const open: { application?: Application; holdsGoals: boolean }[] = [];
  let callsVariable = false;
  const isAtGoal = (): boolean => {
    const { application, holdsGoals = true } = open.at(-1) ?? {};
    if (!application) return holdsGoals;
    return holdsGoals && GOAL_POSITIONS.get(application.name) === application.args.length - 1;
  };
  tokens.forEach((token, index) => {
    const before = tokens[index - 1];
    const inside = open.at(-1)?.application;
    if (inside && /^[(,]$/.test(before!.text) && !isClosing(token)) inside.args.push(token);
    if (isVariable(token)) callsVariable ||= isAtGoal();
    if (isClosing(token)) {
      if (inside) inside.isClosed = true;
      open.pop();
    } else if (token.text === "(" && before?.kind === "name") {
      const role = index === 1 ? "head" : isAtGoal() ? "goal" : "data";
      found.push({ token: before, name: atomOf(before), args: [], role, isClosed: false });
      open.push({ application: found.at(-1), holdsGoals: role === "goal" });
    } else if (isOpening(token)) {
      open.push({ holdsGoals: token.text === "(" && isAtGoal() });
    }
  });
  return { found, callsVariable };
}
