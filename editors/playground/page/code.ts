import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";

const COLOURS = tagHighlighter([
  { tag: tags.comment, class: "tok-comment" },
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: tags.string, class: "tok-string" },
  { tag: [tags.number, tags.bool], class: "tok-number" },
  { tag: tags.typeName, class: "tok-type" },
  {
    tag: [
      tags.function(tags.variableName),
      tags.function(tags.definition(tags.variableName)),
      tags.function(tags.propertyName),
    ],
    class: "tok-call",
  },
]);

let view: EditorView | undefined;

export function showCode(parent: HTMLElement, doc: string): void {
  view ??= new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      javascript({ typescript: true }),
      syntaxHighlighting(COLOURS),
      keymap.of(searchKeymap),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": "Generated TypeScript", inputmode: "none" }),
    ],
  });
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: doc } });
}
