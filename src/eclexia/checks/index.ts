import { invalidSignature, notExported } from "../../diagnostics/catalogue/eclexia.js";
import { hasErrors } from "../../diagnostics/diagnostic.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { type Exportable, needsImpl, type Program } from "../program.js";
import { allCode, descendants, type Expression } from "../tree.js";
import { definitionOf } from "../types.js";
import type { Context } from "./context.js";
import { orderDefinitions } from "./dependencies.js";
import { declareItems } from "./items.js";
import { checkPlaces } from "./places.js";
import { declarePrelude } from "./prelude.js";
import { Scope } from "./scope.js";
import { checkLineStarts, checkUnusedValues } from "./statements.js";

/** Adds to the context's diagnostics, and gives the program unless one of them is an error. */
export function check(sources: readonly SourceFile[], context: Context): Program | undefined {
  const { files, diagnostics } = context;
  declarePrelude(context);
  for (const module of files.modules) {
    const scope = new Scope(context.prelude);
    context.modules.set(module, {
      scope,
      exports: declareItems({ context, scope }, module.items, true),
    });
  }
  context.completeAll();

  const functions = context.functions.filter(({ builtin }) => !builtin);
  const resources = [...new Set([...context.declaredResources, ...context.resources.values()])];
  const code = allCode({ functions, constants: context.constants, resources });
  for (const roots of code) checkPlaces(context, descendants(...roots));
  const warned = checkLineStarts(context);
  if (!hasErrors(diagnostics)) checkUnusedValues(context, functions, code, warned);
  for (const roots of code) descendants(...roots).forEach(dropDeadCode);

  const root = files.modules.at(-1)!;
  const exports = exportsOf(context, context.modules.get(root)!);
  if (hasErrors(diagnostics)) return undefined;
  const order = orderDefinitions(context);
  if (hasErrors(diagnostics)) return undefined;
  const option = context.preludeEnum("Option");
  return { sources, doc: root.doc, exports, functions, resources, option, ...order };
}

/** TypeScript narrows no types in code that it knows cannot run, so such code would not compile. */
function dropDeadCode(node: Expression): void {
  if (node.kind !== "block") return;
  const end = node.statements.findIndex(({ diverges }) => diverges) + 1;
  if (end > 0) Object.assign(node, { statements: node.statements.slice(0, end), value: undefined });
}

function exportsOf(
  context: Context,
  root: { scope: Scope; exports: ReadonlySet<Exportable> },
): Exportable[] {
  const exports = new Set(root.exports);
  for (const { target, methods } of context.impls) {
    const owner = definitionOf(target);
    if (!owner || !exports.has(owner)) continue;
    for (const method of methods.values()) if (method.public) exports.add(method);
  }
  const main = root.scope.values.get("main");
  if (main?.kind === "function") {
    exports.add(main);
    if (main.parameters.length + main.generics.length > 0)
      context.report(invalidSignature, main.span, { problem: "`main` takes no parameters" });
  }
  return [...exports].filter((definition) => {
    if (definition.kind !== "function" || !needsImpl(definition)) return true;
    return context.report(notExported, definition.span, { name: definition.name });
  });
}
