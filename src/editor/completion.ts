import { callAround } from "../syntax/calls.js";
import type { Entity } from "../syntax/names.js";
import { countBefore, isWord } from "../syntax/tokens.js";
import type { Cursor } from "./program.js";

export interface Completions {
  /** Where the word begins that a candidate would replace. */
  readonly start: number;
  readonly candidates: readonly Entity[];
}

export function completionsAt({ program, file, offset }: Cursor): Completions {
  const token = file.tokens[countBefore(file.tokens, offset) - 1];
  const isInside = token !== undefined && offset <= token.end;
  if (isInside && !isWord(token) && token.kind !== "sign") return { start: offset, candidates: [] };
  const start = isInside && isWord(token) ? token.start : offset;
  return { start, candidates: program.names.candidatesAt(file.source, start) };
}

export interface Signature {
  readonly entity: Entity;
  /** The parameter that the cursor's argument is for. */
  readonly active: number;
}

export function signatureAt({ program, file, offset }: Cursor): Signature | undefined {
  const call = callAround(file.code, offset);
  const mention = call && program.mentionAt(file, call.name.start);
  const parameters = mention?.entity.parameters;
  if (!call || !mention || !parameters) return undefined;
  const named = parameters.findIndex((parameter) => parameter.startsWith(`${call.label}:`));
  const isMethod = call.hasReceiver && mention.entity.kind === "function";
  const position = call.position + Number(isMethod);
  const repeatsLast = parameters.at(-1)?.endsWith("...");
  return {
    entity: mention.entity,
    active: named >= 0 ? named : repeatsLast ? Math.min(position, parameters.length - 1) : position,
  };
}
