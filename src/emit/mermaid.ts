/** All but words, plain punctuation, and an underscore within a word. */
const UNSAFE = /[^\p{L}\p{N}_/ (),.:!=-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=\S):(?! |\d)/gu;

/** Mermaid reads a label as Markdown and HTML, so whatever could be markup becomes an entity code. */
export function mermaidLabel(...lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    line.replace(UNSAFE, (character) => `#${character.codePointAt(0)};`),
  );
  return `"${escaped.join("<br>")}"`;
}
