// Colours come from the compiler's own tokens, so the playground needs no grammar of its own.
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { tokenize as eclair } from "../../../src/eclair/editing/tokens.js";
import { tokenize as eclexia } from "../../../src/eclexia/editing/tokens.js";
import { tokenize as eyelog } from "../../../src/eyelog/editing/tokens.js";
import type { Token } from "../../../src/syntax/tokens.js";
import type { LanguageName } from "../messages.js";
import { type Child, element } from "./dom.js";

const TOKENIZERS = { eclair, eyelog, eclexia };

function classesOf(text: string, language: LanguageName): (readonly [Token, string])[] {
  return TOKENIZERS[language](text).map((token, index, tokens) => {
    if (token.kind !== "name") return [token, `tok-${token.kind}`];
    if (tokens[index + 1]?.text === "(") return [token, "tok-call"];
    // A capital marks a variable in Eyelog, and a type in the others. Both deserve to stand out.
    return [
      token,
      /^([A-Z]|([iuf](32|64)|string|bool)$)/.test(token.text) ? "tok-type" : "tok-name",
    ];
  });
}

export function highlighting(language: LanguageName): Extension {
  return EditorView.decorations.compute(["doc"], ({ doc }) => {
    const builder = new RangeSetBuilder<Decoration>();
    for (const [{ start, end }, name] of classesOf(doc.toString(), language))
      builder.add(start, end, Decoration.mark({ class: name }));
    return builder.finish();
  });
}

/** A piece of code outside the editor. */
export function highlighted(text: string, language: LanguageName): HTMLElement {
  let previousEnd = 0;
  const parts = classesOf(text, language).flatMap(([token, className]): Child[] => {
    const gap = text.slice(previousEnd, token.start);
    previousEnd = token.end;
    return [gap, element("span", { className }, token.text)];
  });
  return element("code", {}, ...parts);
}
