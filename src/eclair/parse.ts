import { limitExceeded } from "../diagnostics/catalogue/common.js";
import { unresolvedImport } from "../diagnostics/catalogue/eclair-extensions.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import { type SourceFile, type Span, textOf } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import { ParsedFile } from "../syntax/file.js";
import { commentAbove } from "./comments.js";
import { tokenize } from "./editing/tokens.js";
import { Importer } from "./imports.js";
import { MAX_DEPTHS } from "./limits.js";
import { parse as parseText } from "./parser.generated.js";
import { explainSouffle } from "./souffle-source.js";
import type { Declaration, Import } from "./syntax.js";
import { explainBroken } from "./syntax-errors.js";

export interface ParsedProgram {
  readonly files: ParsedFile<Declaration>[];
  readonly declarations: Exclude<Declaration, Import>[];
  readonly diagnostics: Diagnostic[];
  readonly imported: SourceFile[];
  readonly unreadable: readonly string[];
  /** The text of declarations that did not parse. What they may have meant is not held against the rest. */
  readonly brokenText: string[];
  /** Whether a whole file is missing, so that any name may have been declared. */
  isIncomplete: boolean;
}

/** Ends the reading of a file with a single error. */
class Abandoned extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Parses the sources, and with a host, all that they import. */
export function parse(sources: readonly SourceFile[], host?: Host): ParsedProgram {
  const program: ParsedProgram = {
    files: [],
    declarations: [],
    diagnostics: [],
    imported: [],
    unreadable: [],
    brokenText: [],
    isIncomplete: false,
  };
  const importer = host && new Importer(sources, host);
  const queue = [...sources];
  const attempt = (work: () => void, span?: Span): void => {
    try {
      work();
    } catch (error) {
      if (error instanceof Abandoned) program.diagnostics.push(error.diagnostic);
      else if (error instanceof InputError && span)
        program.diagnostics.push(unresolvedImport.at(span, error.message));
      else throw error;
      program.isIncomplete = true;
    }
  };
  for (const source of queue) {
    attempt(() => {
      for (const request of parseFile(source, program)) {
        attempt(() => queue.push(...[importer?.read(request) ?? []].flat()), request.path.span);
      }
    });
  }
  return {
    ...program,
    imported: queue.slice(sources.length),
    unreadable: [...(importer?.unreadable ?? [])],
  };
}

/** Adds one file's declarations to `program`, and returns its imports. */
function parseFile(source: SourceFile, program: ParsedProgram): Import[] {
  const tree: Declaration[] = [];
  program.files.push(new ParsedFile(source, tree, tokenize));
  let previousEnd = 0;
  let hasFailed = false;
  for (const node of parseText(source.text, {
    startRule: "Program",
    grammarSource: source,
    checkNesting,
  })) {
    if (node.kind === "broken") {
      const asSouffle = hasFailed ? undefined : explainSouffle(source);
      if (asSouffle) throw new Abandoned(asSouffle);
      hasFailed = true;
      program.diagnostics.push(explainBroken(node.span));
      program.brokenText.push(textOf(node.span));
      program.isIncomplete ||= textOf(node.span).startsWith("@import");
    } else if (node.kind === "import" || node.kind === "rule") {
      tree.push(node);
    } else {
      const gap = source.text.slice(previousEnd, node.span.start);
      tree.push({ ...node, comment: commentAbove(gap, previousEnd === 0) });
    }
    previousEnd = node.span.end;
  }
  for (const node of tree) if (node.kind !== "import") program.declarations.push(node);
  return tree.filter((node) => node.kind === "import");
}

function checkNesting(what: keyof typeof MAX_DEPTHS, depth: number, span: Span): void {
  const limit = MAX_DEPTHS[what];
  if (depth <= limit) return;
  const hint =
    what === "body"
      ? "move the inner clauses into a relation of their own"
      : "name parts of the expression with `=`";
  throw new Abandoned(limitExceeded.at(span, { what: "levels of nesting", limit, hint }));
}
