import * as datalog from "../../datalog/rules.js";
import { alternativesOf, countAlternatives } from "../alternatives.js";
import { groundedBy } from "../grounded.js";
import {
  type Application,
  type Body,
  type Clause,
  type Disjunction,
  freeIds,
  isScope,
  type Rule,
  type SimpleClause,
  variablesIn,
  walk,
} from "../syntax.js";
import { FlatBody } from "./flat-body.js";
import { Flattening, type Symbols } from "./flatten.js";
import { withWitnessClauses } from "./witnesses.js";

/** Up to this many, each alternative becomes a rule, which gives the planner the whole join to order. */
const MAX_EXPANDED = 16;

/** Gives rules that have one head each and no disjunctions. Those of a query have `parameters`. */
export function lowerRule(
  rule: Rule,
  symbols: Symbols,
  parameters: readonly string[] = [],
): datalog.Rule[] {
  const lowering = new RuleLowering(rule, symbols, parameters);
  for (const head of rule.heads) lowering.lowerHead(head);
  return lowering.rules;
}

/** What an earlier part of a body has established: an atom over a relation made for the purpose. */
type Context = readonly datalog.Atom[];

type Conclusion = (flattening: Flattening) => datalog.Head;

class RuleLowering {
  readonly rules: datalog.Rule[] = [];

  constructor(
    private readonly rule: Rule,
    private readonly symbols: Symbols,
    private readonly parameters: readonly string[],
  ) {}

  lowerHead(head: Application): void {
    const body = withWitnessClauses(this.rule.body, [head]);
    const conclusion: Conclusion = (flattening) => flattening.head(head);
    this.lowerBody(body, [], freeIds([head]), conclusion, head.name.text);
  }

  /**
   * A body with many alternatives is cut after each disjunction. A relation holds the variables
   * that are still needed there, so the rules grow in number with the branches, not their product.
   */
  private lowerBody(
    body: Body,
    context: Context,
    results: readonly string[],
    conclusion: Conclusion,
    name: string,
  ): void {
    if (countAlternatives(body) <= MAX_EXPANDED) {
      for (const clauses of alternativesOf(body)) this.addRule(context, clauses, conclusion);
      return;
    }
    const known = context.flatMap(({ terms }) =>
      terms.flatMap((term) => (term.kind === "variable" ? [term.name] : [])),
    );
    const { before, disjunction, grounded } = this.firstStage(body, [...this.parameters, ...known]);
    const later = body.filter((clause) => clause !== disjunction && !before.includes(clause));
    const needed = new Set([...results, ...freeIds(later)]);
    const carried = [...grounded].filter((id) => needed.has(id));
    const stage = { ...this.stageAtom(name, carried), origin: disjunction.span };
    const toStage: Conclusion = () => ({
      relation: stage.relation,
      args: stage.terms as readonly datalog.Expression[],
    });
    for (const branch of disjunction.branches)
      this.lowerBody([...before, ...branch], context, carried, toStage, name);
    this.lowerBody(later, [stage], results, conclusion, name);
  }

  /** The first disjunction that can be evaluated, with the simple clauses that can be along with it. */
  private firstStage(
    body: Body,
    known: readonly string[],
  ): { before: Clause[]; disjunction: Disjunction; grounded: Set<string> } {
    const { signatures } = this.symbols;
    const disjunctions = body.filter((clause) => clause.kind === "disjunction");
    // A call waits for the disjunctions that are written before it, as they may be its guards.
    const isGuarded = (clause: Clause, by: Disjunction): boolean =>
      disjunctions.some((other) => other !== by && body.indexOf(other) < body.indexOf(clause)) &&
      walk([clause]).some(
        (node) => node.kind === "application" && signatures.get(node.name.text)?.kind === "extern",
      );
    for (const heedsGuards of [true, false]) {
      for (const disjunction of disjunctions) {
        let stage = body.filter(
          (clause) =>
            clause === disjunction ||
            (!isScope(clause) && !(heedsGuards && isGuarded(clause, disjunction))),
        );
        let grounded = new Set<string>();
        for (let size = -1; size !== stage.length;) {
          size = stage.length;
          grounded = groundedBy(stage, known, signatures, false);
          stage = stage.filter((clause) => freeIds([clause]).every((id) => grounded.has(id)));
        }
        if (stage.includes(disjunction))
          return {
            before: stage.filter((clause) => clause !== disjunction),
            disjunction,
            grounded,
          };
      }
    }
    // Clauses that ground each other's arguments cannot be parted, so one disjunction is multiplied out.
    const disjunction = disjunctions[0]!;
    return {
      before: body.filter((clause) => clause !== disjunction),
      disjunction,
      grounded: groundedBy(body, known, signatures, false),
    };
  }

  private stageAtom(name: string, ids: readonly string[]): datalog.Atom {
    const uses = variablesIn([...this.rule.heads, ...this.rule.body]);
    const flattening = this.flattening();
    // A relation needs a column even if no variable goes on.
    const terms =
      ids.length > 0
        ? ids.map((id) => flattening.variable(uses.find((use) => use.id === id)!))
        : [datalog.constant(0, "u32")];
    const types = terms.map(({ type }) => type);
    const relation: datalog.Relation = {
      name,
      part: this.parameters.length > 0 ? "stage" : "partial",
      fields: terms.map((_, column) => ids[column]),
      types,
      source: { kind: "rules" },
    };
    return { kind: "atom", relation, terms, negated: false };
  }

  private addRule(
    context: Context,
    clauses: readonly SimpleClause[],
    conclusion: Conclusion,
  ): void {
    const flattening = this.flattening();
    for (const clause of clauses) flattening.clause(clause);
    const head = conclusion(flattening);
    const { span: origin, isUnbounded, mayLevelOff } = this.rule;
    const body = [...context, ...flattening.body.literals];
    this.rules.push(
      { head, body, origin, isUnbounded, mayLevelOff },
      ...flattening.body.helperRules,
    );
  }

  private flattening(): Flattening {
    return new Flattening(new FlatBody(this.rule), this.symbols);
  }
}
