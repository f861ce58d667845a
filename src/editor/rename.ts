import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Mention } from "../syntax/names.js";
import { isWord } from "../syntax/tokens.js";
import type { Edit, Program } from "./program.js";
import { distinctMentions, type Uses } from "./references.js";

/** Throws an `InputError` that says why, if the name cannot be changed. */
export function checkRenamable({ entity }: Pick<Mention, "entity">): void {
  if (entity.isBuiltIn)
    throw new InputError(`\`${entity.name}\` is built in, and cannot be renamed`);
}

/**
 * The edits that give an entity another name. They are tried first on a copy of each program, and
 * refused if that has a new error, or if some name in it has come to mean something else.
 */
export function rename(uses: readonly Uses[], newName: string): Edit[] {
  const [{ program, entity }] = uses as [Uses];
  checkRenamable({ entity });
  const { tokens } = program.frontend.parse({ name: "", text: newName }).file;
  if (tokens.length !== 1 || !isWord(tokens[0]) || tokens[0]!.text !== newName)
    throw new InputError(`\`${newName}\` is not a name`);
  if (newName === entity.name) return [];

  const shorthands = new Set(uses.flatMap(shorthandsAmong));
  const edits = distinctMentions(uses).map((mention) => {
    if (!shorthands.has(mention)) return { span: mention.span, text: newName };
    const [field, value] =
      entity.kind === "field" ? [newName, entity.name] : [entity.name, newName];
    return { span: mention.span, text: `${field}: ${value}` };
  });
  for (const { program: before } of uses) {
    const after = before.edited((source) => withEdits(source, edits, before));
    const added = errorsIn(after).length > errorsIn(before).length;
    const known = new Set(errorsIn(before).map(({ message }) => message));
    const cause =
      added &&
      (errorsIn(after).find(({ message }) => !known.has(message)) ?? errorsIn(after)[0]!).message;
    if (cause) throw new InputError(`cannot rename \`${entity.name}\` to \`${newName}\`: ${cause}`);
    if (bindingsOf(after) !== bindingsOf(before))
      throw new InputError(
        `cannot rename \`${entity.name}\` to \`${newName}\`: a name would change its meaning`,
      );
  }
  return edits;
}

/** In `Point { x }` one word is a field and a variable, so to rename either it must be spelt out. */
function shorthandsAmong({ program, entity, mentions }: Uses): Mention[] {
  const otherKind = entity.kind === "field" ? "variable" : "field";
  const others = program.names.mentions.filter(
    (other) => other.entity.kind === otherKind && other.entity.name === entity.name,
  );
  return mentions.filter(({ span }) =>
    others.some((other) => other.span.start === span.start && other.span.source === span.source),
  );
}

function withEdits(source: SourceFile, edits: readonly Edit[], { host }: Program): SourceFile {
  const files = [...new Set(edits.map(({ span }) => span.source))];
  const same = files.filter(({ name }) => host.identify(name) === host.identify(source.name));
  const own = edits
    .filter(({ span }) => same.includes(span.source))
    .sort((a, b) => a.span.start - b.span.start);
  const parts = own.map(
    ({ span, text }, index) => source.text.slice(own[index - 1]?.span.end ?? 0, span.start) + text,
  );
  return { ...source, text: parts.join("") + source.text.slice(own.at(-1)?.span.end ?? 0) };
}

function errorsIn({ analysis }: Program): Diagnostic[] {
  return analysis.diagnostics.filter(({ severity }) => severity === "error");
}

/** Which mentions go together, without their names: `f(x, y, x)` gives "0 1 2 1". */
function bindingsOf(program: Program): string {
  const numbers = new Map<object, number>();
  return program.analysis.files
    .flatMap((file) =>
      program
        .mentionsIn(file)
        .sort((a, b) => a.span.start - b.span.start || a.entity.kind.localeCompare(b.entity.kind)),
    )
    .map(
      ({ entity }) =>
        `${numbers.get(entity) ?? numbers.set(entity, numbers.size).size - 1}${entity.isBuiltIn ? "!" : ""}`,
    )
    .join(" ");
}
