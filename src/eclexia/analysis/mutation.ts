// What a program changes, so that its module copies no more than it must.
//
// A struct is a value, but is changed in place. So each variable or array element that changes
// holds a struct of its own, and all other holders share structs that never change. A tuple is
// never changed: it is rebuilt.
import { dispatch } from "../dispatch.js";
import type { FunctionDefinition, TypeDefinition } from "../program.js";
import type { Expression, Of, Variable } from "../tree.js";
import { definitionOf, kindOf, type Type } from "../types.js";
import { aliasedParameters } from "./aliasing.js";

interface Loan {
  readonly place: Expression;
  /** Absent if the callee is not known. */
  readonly borrower?: Variable;
}

/** Whether a host lends such a value as it is. Anything else is lent in a `Ref`. */
export function hasIdentity(type: Type): boolean {
  const definition = definitionOf(type);
  if (definition) return definition.kind === "struct" && !definition.builtin;
  return ["array", "map", "set"].includes(kindOf(type));
}

export class Mutation {
  private readonly reassigned = new Set<Variable>();
  private readonly changed = new Set<Variable>();
  private readonly changedStructs = new Set<TypeDefinition>();
  private readonly changedElements = new Set<TypeDefinition>();
  private readonly bare: Set<Variable>;

  /** `nodes` is all of the program's code. */
  constructor(functions: readonly FunctionDefinition[], nodes: readonly Expression[]) {
    const assigned = nodes.flatMap((node) => (node.kind === "assign" ? [node.target] : []));
    const loans = nodes.flatMap(loansIn);
    const aliased = aliasedParameters(functions, nodes);
    const parameters = functions.flatMap((definition) => definition.parameters);
    this.bare = new Set(
      parameters.filter((each) => each.lent && hasIdentity(each.type) && !aliased.has(each)),
    );
    this.keepReplacedInRefs(assigned, loans);
    for (const place of assigned) this.replace(place);
    for (const { place, borrower } of loans) {
      if (!borrower || this.isRef(borrower)) this.replace(place);
      else if (definitionOf(place.type)) this.change(place);
    }
  }

  /** A `&mut` parameter is a `Ref`, unless its function only ever changes the value in place. */
  isRef(variable: Variable): boolean {
    return variable.lent === true && !this.bare.has(variable);
  }

  isReassigned(variable: Variable): boolean {
    return this.reassigned.has(variable) && !variable.lent;
  }

  /** Whether a value of this type may be, or hold, a struct that some code changes in place. */
  isChanged(type: Type): boolean {
    return includes(this.changedStructs, type);
  }

  elementsOwn(element: Type): boolean {
    return includes(this.changedElements, element);
  }

  variableOwns(variable: Variable): boolean {
    return (variable.lent || this.changed.has(variable)) && this.isChanged(variable.type);
  }

  /** Whether the place holds a struct of its own, so that what enters or leaves it is a copy. */
  owns(place: Expression): boolean {
    if (place.kind === "variable") return this.variableOwns(place.variable);
    if (place.kind === "index") return this.elementsOwn(place.type);
    if (place.kind !== "field") return false;
    return isStructField(place) && this.isChanged(place.type) && this.owns(place.target);
  }

  private keepReplacedInRefs(assigned: readonly Expression[], loans: readonly Loan[]): void {
    const lenders = new Map<Variable, Expression[]>();
    const replaced = [...assigned];
    for (const { place, borrower } of loans) {
      if (!borrower || this.isRef(borrower)) replaced.push(place);
      else if (lenders.has(borrower)) lenders.get(borrower)!.push(place);
      else lenders.set(borrower, [place]);
    }
    for (const place of replaced) {
      if (place.kind !== "variable" || !this.bare.delete(place.variable)) continue;
      for (const lender of lenders.get(place.variable) ?? []) replaced.push(lender);
    }
  }

  /** The place gets a whole new value. */
  private replace(place: Expression): void {
    if (place.kind === "variable") this.reassigned.add(place.variable);
    else if (place.kind === "field" && isStructField(place)) this.change(place.target);
    else if (place.kind === "field") this.replace(place.target);
  }

  /** The struct in the place is changed where it is. */
  private change(place: Expression): void {
    const struct = definitionOf(place.type)!;
    this.changedStructs.add(struct);
    if (place.kind === "variable") this.changed.add(place.variable);
    else if (place.kind === "index") this.changedElements.add(struct);
    else this.replace(place);
  }
}

export function isStructField({ target }: Of<"field">): boolean {
  return kindOf(target.type) === "named";
}

function includes(structs: ReadonlySet<TypeDefinition>, type: Type): boolean {
  const definition = definitionOf(type);
  return definition ? structs.has(definition) : kindOf(type) === "parameter" && structs.size > 0;
}

function loansIn(node: Expression): Loan[] {
  if (node.kind !== "call" && node.kind !== "apply") return [];
  const target = node.kind === "call" ? dispatch(node.callee, node.types) : undefined;
  const parameters = target && !target.through ? target.callee.parameters : [];
  return node.items.flatMap((item, position) =>
    item.kind === "lend" ? [{ place: item.target, borrower: parameters[position] }] : [],
  );
}
