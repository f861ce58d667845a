import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  hoverTooltip,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Compiler, LanguageName, Problem, Text } from "../messages.js";
import type { Remote } from "../remote.js";
import { element, prose } from "./dom.js";
import { highlighted, highlighting } from "./highlight.js";

const LINE_COMMENTS = { eclair: "//", eyelog: "%", eclexia: "//" };

/** Tab is left unbound, so that it moves the focus on as it does elsewhere in the page. */
export class Editor {
  private readonly view: EditorView;
  private readonly languageSupport = new Compartment();
  private language: LanguageName = "eclair";

  constructor(
    parent: HTMLElement,
    private readonly compiler: Remote<Compiler>,
    onChange: () => void,
  ) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        highlightActiveLine(),
        highlightSelectionMatches(),
        bracketMatching(),
        closeBrackets(),
        autocompletion({ override: [this.complete], icons: false }),
        this.hover(),
        this.languageSupport.of([]),
        // Ctrl+Enter runs the program, wherever the focus is.
        keymap.of([
          ...closeBracketsKeymap,
          ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
          ...historyKeymap,
          ...searchKeymap,
          ...lintKeymap,
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Program" }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): Text {
    return { language: this.language, source: this.view.state.doc.toString() };
  }

  /** Undo brings back the text that was there. */
  show({ language, source }: Text, cursor = 0): void {
    this.language = language;
    const commentTokens = { line: LINE_COMMENTS[language] };
    const support = [
      highlighting(language),
      EditorState.languageData.of(() => [{ commentTokens }]),
    ];
    const insert = this.view.state.toText(source);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: Math.min(cursor, insert.length) },
      effects: this.languageSupport.reconfigure(support),
    });
  }

  async format(): Promise<void> {
    const { text } = this;
    const source = await this.compiler.call("format", text);
    if (this.text.source === text.source && source !== text.source)
      this.show({ ...text, source }, this.view.state.selection.main.head);
  }

  /** The problems must be those of the text as it is now. */
  mark(problems: readonly Problem[]): void {
    const { doc } = this.view.state;
    const diagnostics = problems.map((problem) => ({
      ...problem,
      renderMessage: () =>
        element(
          "div",
          {},
          ...prose(problem.message),
          problem.hint && element("p", { className: "hint" }, ...prose(problem.hint)),
        ),
      actions: problem.fixes.map((fix) => ({
        name: fix.title.replaceAll("`", ""),
        // A fix's offsets hold only for the text that it was made for.
        apply: () => this.view.state.doc === doc && this.apply(fix),
      })),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  apply({ from, to, text }: Problem["fixes"][number]): void {
    this.view.dispatch({ changes: { from, to, insert: text } });
  }

  readonly goToLine = (number: number): void => {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(number, doc.lines));
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.view.focus();
  };

  private readonly complete: CompletionSource = async (context) => {
    const opensList = this.language === "eclexia" ? /([\p{L}_]|[^.\d]\.|::)$/u : /[\p{L}_@]$/u;
    if (!context.explicit && !context.matchBefore(opensList)) return null;
    const { from, candidates } = await this.compiler.call("complete", this.text, context.pos);
    const options = candidates.map(({ name, signature, doc }) => ({
      label: name,
      detail: signature.slice(signature.indexOf(name) + name.length),
      info: doc && (() => element("div", {}, ...prose(doc))),
    }));
    return { from, options, validFor: /^@?[\p{L}\p{N}_]*$/u };
  };

  private hover(): Extension {
    return hoverTooltip(async (_, offset) => {
      const found = await this.compiler.call("hover", this.text, offset);
      if (!found) return null;
      const doc = found.doc && element("p", {}, ...prose(found.doc));
      const dom = element(
        "div",
        { className: "hover" },
        highlighted(found.signature, this.language),
        doc,
      );
      return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
    });
  }
}
