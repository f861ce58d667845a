// `phyllo/prettier`: teaches Prettier the three languages.
import type { Parser, Printer, SupportLanguage } from "prettier";
import type { Language } from "../language.js";
import { LANGUAGES } from "../languages.js";
import type { Doc } from "../syntax/layout/gaps.js";
import { format, Unparsable } from "./format.js";

/** A file is laid out from its tokens, so all that Prettier sees of it is this one node. */
interface Root {
  readonly type: "program";
  readonly length: number;
  readonly doc: Doc;
}

function parserFor(language: Language): Parser<Root> {
  return {
    astFormat: "phyllo",
    locStart: () => 0,
    locEnd: ({ length }) => length,
    async parse(text, options) {
      const parts = { ...(await language.loadFrontend()), ...(await language.loadLayout()) };
      const source = { name: options.filepath ?? "the text", text };
      try {
        // Prettier has made every line end in `\n`, and converts them again when it prints.
        const { doc } = format(source, parts, { ...options, endOfLine: "lf" } as typeof options);
        return { type: "program", length: text.length, doc };
      } catch (error) {
        if (!(error instanceof Unparsable)) throw error;
        // With `loc`, Prettier shows the lines around the error.
        const { line, column } = error.diagnostics[0]!;
        throw Object.assign(error, { loc: { start: { line, column } } });
      }
    },
  };
}

export const languages: SupportLanguage[] = LANGUAGES.map(({ name, extensions }) => ({
  name,
  parsers: [name],
  extensions: [...extensions],
  vscodeLanguageIds: [name],
}));

export const parsers: Record<string, Parser<Root>> = Object.fromEntries(
  LANGUAGES.map((language) => [language.name, parserFor(language)]),
);

export const printers: Record<string, Printer<Root>> = {
  phyllo: { print: ({ node }) => node.doc, getVisitorKeys: () => [] },
};

export default { languages, parsers, printers };
