import { documented } from "../../../emit/comments.js";
import { declareConst, parameter } from "../../../emit/declarations.js";
import { array, boolean, object, type Operand, text } from "../../../emit/expressions.js";
import { camelCase } from "../../../emit/names.js";
import type { Statements } from "../../../emit/statements.js";
import type ts from "../../../emit/typescript.cjs";
import { describeGuide, placeOf } from "../../live/guide-data.js";
import { relationName } from "../../loops/context.js";
import type { Relation } from "../../rules.js";
import type { ProofPlan } from "../proofs.js";
import { Choices } from "./choices.js";
import { declareConnect, emitProcedures, emitWholes } from "./index.js";
import { type Derivation, type QueryModule, SharedNames } from "./names.js";

/** Declares `name` as the function that makes the loops behind `explain`, and all that it calls. */
export function emitProofs(plan: ProofPlan, name: ts.Identifier, module: QueryModule): Statements {
  const { runtime } = module;
  const { derivations, declarations } = emitWholes(plan, module);
  const shared = new SharedNames(plan, derivations, module);
  const choices = new Choices(plan, shared);
  const loops = emitProcedures(plan, shared, choices);

  const subjects = new Map<Relation, ts.Identifier>();
  const subjectOf = (relation: Relation): ts.Identifier => {
    if (!subjects.has(relation))
      subjects.set(relation, shared.fresh(camelCase(relationName(relation), "subject")));
    return subjects.get(relation)!;
  };
  const attempts = new Map(
    [...loops.names].flatMap(([{ kind, guide }, attempt]) =>
      kind === "attempt" ? [[guide, attempt] as const] : [],
    ),
  );
  const guides = plan.guides.map((guide, number) => {
    const attempt = attempts.get(number);
    return object(
      [...describeGuide(guide, subjectOf), ...(attempt ? [["attempt", attempt] as const] : [])],
      true,
    );
  });
  const queries = [...plan.queries];
  const entries = [
    [
      "queries",
      object(queries.map(([query, procedure]) => [query.name, shared.goalsOf(procedure)])),
    ],
    ["subjects", object(queries.map(([query]) => [query.name, subjectOf(query.relation)]))],
    ["guides", array(guides, true)],
  ] as const;
  const tables = [...subjects].map(([relation, subject]) =>
    declareConst(
      subject,
      describeSubject(relation, derivations.get(relation)),
      runtime.type("ProofSubject"),
    ),
  );
  const connect = declareConnect(
    name,
    runtime.type("ProofLoops"),
    entries,
    { ...loops, tables: [...loops.tables, ...tables] },
    shared,
    choices,
    [parameter(shared.notes, runtime.type("Notes"))],
  );
  return [
    documented(connect, "Makes the loops that explain the answers of one instance's queries."),
    ...declarations,
  ];
}

function describeSubject(
  { name, types, part, source }: Relation,
  derivation: Derivation | undefined,
): ts.Expression {
  const entries: [string, Operand][] = [
    ["name", text(name)],
    ["arity", types.length],
    ["types", array(types.map(text))],
  ];
  if (part === "partial" || part === "stage") entries.push(["isPartial", boolean(true)]);
  if (source.kind === "facts" && derivation) {
    const places = source.origins.map(placeOf).map(({ file, line }) => array([text(file), line]));
    entries.push(["facts", derivation.derive], ["places", array(places)]);
  }
  return object(entries);
}
