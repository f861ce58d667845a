import type { SourceFile } from "../../diagnostics/source.js";
import { callAround } from "../../syntax/calls.js";
import type { ParsedFile } from "../../syntax/file.js";
import type { Entity, Mention, Names } from "../../syntax/names.js";
import { stretchBefore, stretchesOf } from "../../syntax/stretches.js";
import { breaksBetween, countBefore, type Token } from "../../syntax/tokens.js";
import { REPLACEABLE } from "../builtins.js";
import { BUILT_IN_ENTITIES } from "./builtins.js";
import { type Application, applicationsIn, atomOf, isVariable } from "./terms.js";

interface Clause {
  readonly file: ParsedFile;
  readonly tokens: readonly Token[];
  readonly found: readonly Application[];
}

/** `dynamic(p, 1000000000).` is no reason to name a billion arguments. */
const MAX_DECLARED_ARITY = 1000;

export function namesIn(files: readonly ParsedFile[]): Names {
  const clauses = files.flatMap((file) =>
    stretchesOf(file).map(({ tokens }) => ({ file, tokens, ...applicationsIn(tokens) })),
  );
  const predicates = predicatesOf(clauses);
  // Where goals are passed around as terms, a term that looks like a goal may well be one.
  const passesGoals = clauses.some(({ callsVariable }) => callsVariable);
  const clausesIn = (source: SourceFile): Clause[] =>
    clauses.filter(({ file }) => file.source === source);

  return {
    mentions: clauses.flatMap((clause) => [
      ...predicateMentions(clause, predicates, passesGoals),
      ...variableMentions(clause),
    ]),

    candidatesAt(source, offset) {
      const { stretch } = stretchBefore(clausesIn(source), offset);
      const all = [...predicates.values()];
      if (!stretch) return all.filter(({ isBuiltIn }) => !isBuiltIn);
      const elsewhere = variableMentions(stretch).filter(({ span }) => span.start !== offset);
      const variables = new Set(elsewhere.map(({ entity }) => entity));
      return callAround(stretch.file.code, offset)
        ? [...variables, ...all]
        : [...all, ...variables];
    },

    declarationFor(source, offset) {
      const { stretch } = stretchBefore(clausesIn(source), offset + 1);
      const goal = stretch?.found.find(({ token }) => token.start === offset);
      if (!stretch || !goal) return undefined;
      const declaration = `dynamic(${goal.token.text}, ${goal.args.length}).`;
      const { end } = stretch.file.tokens.at(-1)!;
      const lineBreak = source.text.includes("\r\n") ? "\r\n" : "\n";
      return {
        title: `Add \`${declaration}\``,
        span: { source, start: end, end },
        text: lineBreak + declaration,
      };
    },
  };
}

function keyOf({ name, args }: Application): string {
  return `${name}/${args.length}`;
}

/** The predicate that a fact such as `memoize(path, 2).` names. */
function declaredBy({ name, args: [atom, arity], role }: Application): string | undefined {
  const isDeclaration = role === "head" && (name === "memoize" || name === "dynamic");
  return isDeclaration && atom && arity ? `${atomOf(atom)}/${arity.text}` : undefined;
}

/** By `name/arity`: the program's own, and then the built-ins. */
function predicatesOf(clauses: readonly Clause[]): Map<string, Entity> {
  const drafts = new Map<
    string,
    { name: string; doc?: string; variables: (string | undefined)[] }
  >();
  for (const {
    file,
    found: [head],
  } of clauses) {
    if (head?.role !== "head" || !head.isClosed) continue;
    const declared = declaredBy(head);
    const key = declared ?? keyOf(head);
    if (BUILT_IN_ENTITIES.has(key) && !REPLACEABLE.has(key)) continue;
    const arity = declared ? Number(head.args[1]!.text) : head.args.length;
    if (declared && !(arity >= 0 && arity <= MAX_DECLARED_ARITY)) continue;
    const name = (declared ? head.args[0]! : head.token).text;
    const draft = drafts.get(key) ?? {
      name,
      variables: Array.from({ length: arity }, () => undefined),
    };
    drafts.set(key, draft);
    draft.doc ??= commentAbove(head.token, file);
    // An argument takes its name from the first clause that has a variable there.
    head.args.forEach((token, position) => {
      if (!declared && /^[A-Z]/.test(token.text)) draft.variables[position] ??= token.text;
    });
  }
  const predicates = new Map<string, Entity>();
  for (const [key, { name, doc, variables }] of drafts) {
    const parameters = variables.map((variable, position) => variable ?? `Arg${position + 1}`);
    predicates.set(key, {
      kind: "relation",
      name,
      signature: `${name}(${parameters.join(", ")})`,
      parameters,
      doc,
    });
  }
  for (const [key, entity] of BUILT_IN_ENTITIES)
    if (!predicates.has(key)) predicates.set(key, entity);
  return predicates;
}

/** The lines of comment directly above `token`, each on a line of its own. */
function commentAbove(token: Token, { tokens, source }: ParsedFile): string | undefined {
  const breaksBefore = (index: number): number =>
    index === 0 ? 1 : breaksBetween(source.text, tokens[index - 1]!.end, tokens[index]!.start);
  const lines: string[] = [];
  for (
    let index = countBefore(tokens, token.start) - 1;
    tokens[index]?.kind === "comment";
    index--
  ) {
    if (breaksBefore(index + 1) > 1 || breaksBefore(index) === 0) break;
    lines.push(tokens[index]!.text.replace(/^%+ ?/, ""));
  }
  return lines.reverse().join("\n").trim() || undefined;
}

function predicateMentions(
  { file, tokens, found }: Clause,
  predicates: ReadonlyMap<string, Entity>,
  passesGoals: boolean,
): Mention[] {
  const whole = file.spanOf({ start: tokens[0]!.start, end: tokens.at(-1)!.end });
  return found.flatMap((application) => {
    const { token, role, isClosed } = application;
    if (role === "data" && !passesGoals) return [];
    const declared = declaredBy(application);
    // Until its `)` is typed, a goal has no arity yet.
    const entity = isClosed
      ? predicates.get(declared ?? keyOf(application))
      : [...predicates.values()].find(({ name }) => name === token.text);
    if (!entity) return [];
    const defines = role === "head" && !entity.isBuiltIn && (!declared || token.text === "dynamic");
    return {
      span: file.spanOf(declared ? application.args[0]! : token),
      entity,
      declaration: defines ? whole : undefined,
    };
  });
}

function variableMentions({ file, tokens }: Clause): Mention[] {
  const variables = new Map<string, Entity>();
  return tokens
    .filter((token) => isVariable(token) && token.text !== "_")
    .map((token) => {
      const span = file.spanOf(token);
      const known = variables.get(token.text);
      if (known) return { span, entity: known };
      const entity: Entity = { kind: "variable", name: token.text, signature: token.text };
      variables.set(token.text, entity);
      return { span, entity, declaration: span };
    });
}
