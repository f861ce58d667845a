import { countBefore, isClosing, isOpening, isWord, type Token } from "./tokens.js";

export interface Call {
  readonly name: Token;
  /** Which argument, counting from 0. */
  readonly position: number;
  /** The field that the argument names, as in `manager: m`. */
  readonly label?: string;
  /** Whether it is written as a method, whose receiver is an argument too. */
  readonly hasReceiver: boolean;
}

/** Farther back than this, a `(` more likely belongs to some other mistake than to this call. */
const MAX_LOOKBACK = 1000;

/** The innermost call whose parentheses are open at `offset`. They need not be closed yet. */
export function callAround(code: readonly Token[], offset: number): Call | undefined {
  const last = countBefore(code, offset) - 1;
  let [depth, position] = [0, 0];
  let label: string | undefined;
  for (let index = last; index > 0 && index > last - MAX_LOOKBACK; index--) {
    const [token, before] = [code[index]!, code[index - 1]!];
    if (token.text === "." && code[index + 1]?.start !== token.end && index < last)
      return undefined;
    if (isClosing(token)) depth++;
    else if (depth > 0) depth -= Number(isOpening(token));
    else if (token.text === "{" || token.text === ":-") return undefined;
    else if (token.text === ",") position++;
    else if (token.text === ":" && position === 0) label = before.text;
    else if (token.text === "(" && isWord(before)) {
      const dot = code[index - 2];
      const hasReceiver = dot?.text === "." && dot.end === before.start;
      return { name: before, position, label, hasReceiver };
    } else if (isOpening(token)) [position, label] = [0, undefined];
  }
  return undefined;
}
