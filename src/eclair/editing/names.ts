import type { SourceFile } from "../../diagnostics/source.js";
import { callAround } from "../../syntax/calls.js";
import type { ParsedFile } from "../../syntax/file.js";
import { type Entity, keywords, type Names } from "../../syntax/names.js";
import { stretchBefore, stretchesOf } from "../../syntax/stretches.js";
import type { Declaration } from "../syntax.js";
import { BUILT_IN_FUNCTIONS } from "./builtins.js";
import { type Column, Entities } from "./entities.js";
import { declarationFor } from "./missing-declaration.js";
import { columnAt, RuleNames } from "./rule-names.js";

const DECLARATIONS = keywords("@def @query @extern @import @type");
const AGGREGATES = keywords("count distinct sum min max mean");

export function namesIn(files: readonly ParsedFile<Declaration>[]): Names {
  const entities = new Entities(files);
  const read = files.map((file) => ({
    file,
    rules: stretchesOf(file).map((stretch) => ({
      ...stretch,
      names: new RuleNames(stretch, file, entities),
    })),
  }));
  const readOf = (source: SourceFile): (typeof read)[number] =>
    read.find(({ file }) => file.source === source)!;
  const callables = [...entities.callables.values()];
  const relations = callables.filter(({ kind }) => kind === "relation");
  const types = [...entities.types.values()];
  const builtIns = [...BUILT_IN_FUNCTIONS.values()].filter(
    ({ name }) => !entities.callables.has(name),
  );
  // A type converts a value when it is called.
  const functions = [...callables.filter(({ kind }) => kind !== "relation"), ...builtIns, ...types];

  return {
    mentions: [
      ...entities.mentions,
      ...read.flatMap(({ rules }) => rules.flatMap(({ names }) => names.mentions)),
    ],

    candidatesAt(source, offset): readonly Entity[] {
      const { file, rules } = readOf(source);
      const { stretch, before } = stretchBefore(rules, offset);
      if (source.text[offset] === "@") return DECLARATIONS;
      if (!stretch) return [...relations, ...DECLARATIONS];
      const call = callAround(file.code, offset);
      const opening = before[0]!.text;
      if (opening.startsWith("@") && !before.some(({ text }) => text === ":-")) {
        if (before.length === 1 || opening === "@import") return [];
        return opening === "@def" && !call ? keywords("input output") : types;
      }
      // The word that is being typed is no suggestion for itself.
      const elsewhere = stretch.names.mentions.filter(({ span }) => span.start !== offset);
      const variables = stretch.names.variables.filter((variable) =>
        elsewhere.some(({ entity }) => entity === variable),
      );
      if (!call) {
        const endings = opening === "@query" ? keywords("order by desc limit") : [];
        return [...relations, ...variables, ...functions, ...AGGREGATES, ...endings];
      }
      const current = columnAt(file, offset, entities);
      const columns = [current, ...(entities.callables.get(call.name.text)?.columns ?? [])];
      const fields = new Set(columns.flatMap((column) => column?.entity ?? []));
      return [...literalsFor(current), ...variables, ...fields, ...functions, ...AGGREGATES];
    },

    declarationFor(source, offset) {
      const { file, rules } = readOf(source);
      const { stretch } = stretchBefore(rules, offset + 1);
      return declarationFor(offset, file, stretch?.names.variables ?? []);
    },
  };
}

/** The values of a type that has only a few. */
function literalsFor(column: Column | undefined): Entity[] {
  const { meaning, isOptional } = column?.type ?? {};
  const members = meaning?.members?.map((member) => JSON.stringify(member)) ?? [];
  const values = [
    ...members,
    ...(meaning?.base === "bool" ? ["true", "false"] : []),
    ...(isOptional ? ["null"] : []),
  ];
  return values.map((name) => ({ kind: "constant", name, signature: name, isBuiltIn: true }));
}
