// Which names can be written at a place: in scope, after a `.`, or after a `::`.
import { eachNode, type ParsedFile, type SyntaxNode } from "../../syntax/file.js";
import { countBefore, isClosing, isOpening } from "../../syntax/tokens.js";
import type { Context, Referent } from "../checks/context.js";
import type { Scope } from "../checks/scope.js";
import { boundOn, candidateImpls } from "../dispatch.js";
import type { Variable } from "../tree.js";
import { definitionOf, kindOf, named, partsOf, STRING, type Type } from "../types.js";
import { valueTypeOf } from "./entities.js";

export type Named = readonly [name: string, referent: Referent];

export class Surroundings {
  private readonly scopes: readonly Scope[];
  private readonly variables: { variable: Variable; end: number }[] = [];

  /** `tree` is what was checked, and `referents` has what the file's names mean, by their offsets. */
  constructor(
    private readonly file: ParsedFile,
    tree: readonly SyntaxNode[],
    private readonly referents: ReadonlyMap<number, Referent>,
    private readonly context: Context,
  ) {
    const modules = [...context.modules];
    const own =
      modules.find(([{ items }]) => items.some((item) => item === tree[0])) ?? modules.at(-1);
    this.scopes = own ? [own[1].scope, context.prelude] : [context.prelude];
    // Parents come first, so at each offset the innermost block is written last.
    const blockEnds = new Int32Array(file.source.text.length);
    eachNode(tree, ({ kind, span }) => {
      if (/^(block|function|closure|for|match)$/.test(kind))
        blockEnds.fill(span.end, span.start, span.end);
    });
    for (const [offset, variable] of referents) {
      if ("kind" in variable && variable.kind === "variable" && variable.span.start === offset)
        this.variables.push({ variable, end: blockEnds[offset]! });
    }
    this.variables.sort((a, b) => b.variable.span.start - a.variable.span.start);
  }

  /** The innermost first. Where two have one name, the first hides the other. */
  at(offset: number): { names: Named[]; isMember: boolean } {
    const { code } = this.file;
    const last = countBefore(code, offset) - 1;
    if (code[last]?.text === ".")
      return { names: this.membersOf(this.typeEndingAt(last - 1)), isMember: true };
    if (code[last]?.text === "::")
      return { names: this.partsOfType(code[last - 1]?.text ?? ""), isMember: true };
    const variables = this.variables.filter(
      ({ variable, end }) => variable.span.start < offset && offset < end,
    );
    const names = [
      ...variables.map(({ variable }): Named => [variable.name, variable]),
      ...this.scopes.flatMap(({ values, types, variants }): Named[] => [
        ...values,
        ...types,
        ...[...variants].map(([name, [variant]]): Named => [name, variant!]),
      ]),
      ...this.context.resources,
    ];
    return { names, isMember: false };
  }

  /** The type of an expression such as `a.b`, `f(x)` or `rows[i]`, given its last token. */
  private typeEndingAt(index: number): Type | undefined {
    const { code } = this.file;
    const token = code[index];
    if (token?.kind === "string") return STRING;
    if (!isClosing(token)) {
      const referent = token && this.referents.get(token.start);
      return referent && valueTypeOf(referent);
    }
    let start = index;
    for (let depth = 1; depth > 0 && start > 0;) {
      start--;
      depth += Number(isClosing(code[start])) - Number(isOpening(code[start]));
    }
    const target = this.typeEndingAt(start - 1);
    return token!.text === "]" ? target && partsOf(target).at(-1) : target;
  }

  private membersOf(type: Type | undefined): Named[] {
    if (!type || kindOf(type) === "error" || kindOf(type) === "unknown") return [];
    const owner = definitionOf(type);
    const fields = (owner?.fields ?? []).map(({ name }): Named => [
      name,
      { kind: "field", name, owner },
    ]);
    const methods = this.functionsOf(type).filter(
      ([, method]) => "parameters" in method && method.parameters[0]?.name === "self",
    );
    // Any function can be called as a method of its first argument.
    const functions = this.scopes
      .flatMap(({ values }) => [...values])
      .filter(([, value]) => {
        const first = value.kind === "function" ? value.parameters[0]?.type : undefined;
        return first && kindOf(first) === kindOf(type) && definitionOf(first) === owner;
      });
    return [...fields, ...methods, ...functions];
  }

  private partsOfType(name: string): Named[] {
    const entry = this.scopes[0]!.type(name);
    if (!entry) return [];
    if (entry.kind === "trait") return [...entry.methods];
    const type = "type" in entry ? entry.type : named(entry, entry.generics);
    const variants = (definitionOf(type)?.variants ?? []).map((variant): Named => [
      variant.name,
      variant,
    ]);
    return [...variants, ...this.functionsOf(type)];
  }

  private functionsOf(type: Type): Named[] {
    const { impls, traits } = this.context;
    const implemented = traits.filter(
      (trait) => boundOn(type, trait) || candidateImpls(trait.impls, type).length > 0,
    );
    return [...candidateImpls(impls, type), ...implemented].flatMap(({ methods }) => [...methods]);
  }
}
