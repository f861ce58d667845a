import { print } from "#runtime/eyelog/terms/print.js";
import type { Term } from "#runtime/eyelog/terms/term.js";
import { type ModuleContext, RUNTIME_NAMES } from "../../datalog/loops/index.js";
import { declareConst } from "../../emit/declarations.js";
import { call, id, member, operand, text } from "../../emit/expressions.js";
import { Imports } from "../../emit/imports.js";
import { camelCase, Scope } from "../../emit/names.js";
import { type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { type Builtin, BUILTINS } from "../builtins.js";
import type { DirectFunction, Mode } from "../plan/direct/function.js";
import type { Plan, PredicatePlan } from "../plan/index.js";
import type { Predicate, Specialization } from "../program.js";

const IMPORTED = [
  ...RUNTIME_NAMES,
  "anyBound",
  "areDistinctUnbound",
  "callTerm",
  "Cell",
  "Cons",
  "constant",
  "count",
  "deferCall",
  "Definition",
  "deref",
  "explainerOf",
  "fail",
  "findall",
  "firstFact",
  "instantiate",
  "integerIn",
  "isStruct",
  "isUnbound",
  "itemAt",
  "joined",
  "listOf",
  "Machine",
  "needsTabling",
  "NEW_CALL",
  "not",
  "once",
  "onlyFact",
  "Options",
  "partOf",
  "passed",
  "Predicate",
  "Program",
  "proved",
  "sameLiteral",
  "sameScalar",
  "solveRows",
  "solveTabled",
  "Step",
  "Struct",
  "Var",
  "withItemAt",
] as const;

/** The locals that every function has under the same name. */
export const M = id("m");
export const DEPTH = id("depth");
export const NEXT = id("next");
export const CLAUSES = id("clauses");
export const MARK = id("mark");
export const DIRECT = member(M, "direct");

const DECLARED = [
  "createProgram",
  "definition",
  "explain",
  "m",
  "depth",
  "next",
  "clauses",
  "mark",
];

export interface PredicateNames {
  /** Its position in the definition. */
  readonly id: number;
  /** The constant that describes it to the runtime. */
  readonly descriptor: ts.Identifier;
  /** Absent if callers go straight to its rows. */
  readonly procedure?: ts.Identifier;
}

/** What the parts of one generated module share. */
export class EyelogModule implements ModuleContext {
  readonly scope = new Scope().reserve([
    ...IMPORTED,
    ...DECLARED,
    ...Array.from(BUILTINS.values(), ({ name }) => name),
  ]);
  readonly runtime: Imports<(typeof IMPORTED)[number] | Builtin["name"]>;
  readonly profile = false;
  private readonly predicates = new Map<Predicate, PredicateNames>();
  private readonly constants = new Map<string, ts.Identifier>();
  private readonly plans = new Map<Predicate, PredicatePlan>();
  private readonly specializations = new Map<Specialization, ts.Identifier>();
  /** The direct functions that some code calls. It grows while they are emitted. */
  readonly directFunctions = new Map<DirectFunction, ts.Identifier>();

  constructor(
    readonly plan: Plan,
    runtime: string,
  ) {
    this.runtime = new Imports(runtime);
    for (const each of plan.predicates) {
      const { predicate, layout, tabling } = each;
      this.plans.set(predicate, each);
      const descriptor = this.scope.fresh(`${stemOf(predicate.name)}${predicate.arity}`);
      const hasCode = layout.kind === "code" || tabling !== undefined;
      const procedure = hasCode ? this.scope.fresh(camelCase("solve", descriptor.text)) : undefined;
      this.predicates.set(predicate, { id: this.predicates.size, descriptor, procedure });
      for (const copy of each.specializations)
        this.specializations.set(copy, this.scope.fresh(`${procedure!.text}Shape`));
    }
  }

  namesOf(predicate: Predicate): PredicateNames {
    return this.predicates.get(predicate)!;
  }

  procedureOf(specialization: Specialization): ts.Identifier {
    return this.specializations.get(specialization)!;
  }

  planOf(predicate: Predicate): PredicatePlan {
    return this.plans.get(predicate)!;
  }

  directName(mode: Mode): ts.Identifier {
    const own = this.plan.direct.functionFor(mode);
    if (!this.directFunctions.has(own)) {
      const verb = own.outputs.length === 0 ? "test" : own.takesFirst ? "first" : "compute";
      const name = camelCase(verb, this.namesOf(own.predicate).descriptor.text);
      this.directFunctions.set(own, this.scope.fresh(name));
    }
    return this.directFunctions.get(own)!;
  }

  /** Atoms and small integers are literals. Any other ground term is built once, from its text. */
  constant(value: Term): ts.Expression {
    if (typeof value === "string") return text(value);
    if (typeof value === "number") return operand(value);
    const printed = print(value);
    if (!this.constants.has(printed)) this.constants.set(printed, this.scope.fresh("ground"));
    return this.constants.get(printed)!;
  }

  constantDeclarations(): Statements {
    return Array.from(this.constants, ([printed, name]) =>
      declareConst(name, pure(call(this.runtime.value("constant"), [text(printed)]))),
    );
  }
}

/** It starts in lower case, so that no variable of a clause can hide a name that is made from it. */
function stemOf(name: string): string {
  const stem = camelCase(...(name.match(/[a-zA-Z\d]+/g) ?? [])).slice(0, 60);
  return /^[a-z]/.test(stem) ? stem : camelCase("predicate", stem);
}

function pure(expression: ts.Expression): ts.Expression {
  const kind = ts.SyntaxKind.MultiLineCommentTrivia;
  return ts.addSyntheticLeadingComment(expression, kind, " @__PURE__ ");
}
