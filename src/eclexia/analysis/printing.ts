// A value does not know its unit or its struct's name, or the order of its variants. So generic code
// that prints or orders a `T` is told what `T` is. This finds the type parameters that need telling.
import { associatedTypes, dispatch, evidenceFor } from "../dispatch.js";
import { type Impl, ownGenerics } from "../program.js";
import type { Expression } from "../tree.js";
import { flattened, partsOf, type Type, type TypeParameter } from "../types.js";

export function printedGenerics(nodes: readonly Expression[]): Set<TypeParameter> {
  const flow = new Flow();
  for (const node of nodes) {
    if (node.kind !== "call" && node.kind !== "function") continue;
    const { callee, types, through } = dispatch(node.callee, node.types);
    const generics = through ? ownGenerics(callee) : callee.generics;
    flow.pass(generics, types.slice(types.length - generics.length));
  }

  const printed = new Set<TypeParameter>();
  const types = nodes.flatMap(printedTypes);
  for (const type of types) {
    for (const part of flattened(type)) {
      if (part.kind !== "parameter" || printed.has(part)) continue;
      printed.add(part);
      for (const each of flow.given.get(part) ?? []) types.push(each);
    }
  }
  return printed;
}

/** The types that each type parameter can stand for. */
class Flow {
  readonly given = new Map<TypeParameter, Type[]>();
  private readonly entered = new Set<Impl>();

  /** The impls that the bounds ask for go along with the types. */
  pass(generics: readonly TypeParameter[], types: readonly Type[]): void {
    this.give(generics, types);
    generics.forEach(({ bounds }, position) => {
      for (const { trait } of bounds) {
        const evidence = evidenceFor(types[position]!, trait);
        if (evidence?.kind !== "impl") continue;
        this.pass(evidence.impl.generics, evidence.types);
        this.enter(evidence.impl);
      }
    });
  }

  /** Through an impl, a trait's default methods and its callers meet the impl's own methods. */
  private enter(impl: Impl): void {
    if (this.entered.has(impl)) return;
    this.entered.add(impl);
    const { self, associated, methods } = impl.trait!;
    const types = [impl.target, ...associatedTypes(impl, impl.generics)];
    this.give([self, ...associated.values()], types);
    for (const [name, method] of impl.methods)
      this.give(ownGenerics(method), ownGenerics(methods.get(name)!));
  }

  private give(generics: readonly TypeParameter[], types: readonly Type[]): void {
    generics.forEach((generic, position) => {
      if (!this.given.has(generic)) this.given.set(generic, []);
      this.given.get(generic)!.push(types[position]!);
    });
  }
}

function printedTypes(node: Expression): Type[] {
  if (node.kind === "intrinsic" && node.name.startsWith("print"))
    return node.items.map(({ type }) => type);
  if (node.kind === "intrinsic") return ["min", "max"].includes(node.name) ? [node.type] : [];
  if (node.kind === "binary") return /^[<>]=?$/.test(node.operator) ? [node.left.type] : [];
  if (node.kind !== "call" || !node.callee.builtin) return [];
  const { name, generics } = node.callee;
  const ordered = node.types.filter((_, i) => generics[i]!.bounds[0]?.trait.name === "Ord");
  if (ordered.length > 0) return ordered;
  if (name === "to_string") return [node.items[0]!.type];
  if (name !== "unwrap" && name !== "unwrap_err") return [];
  // A Result that is not what was expected shows what it holds instead.
  const [value, error] = partsOf(node.items[0]!.type);
  return error ? [name === "unwrap" ? error : value!] : [];
}
