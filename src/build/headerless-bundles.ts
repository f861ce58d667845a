// Phyllo 0.1.0 wrote bundles without a header. They are told from people's own files by what
// esbuild leaves in them, so that they can still be replaced.

/** Above each file that it takes in, esbuild writes a comment such as `// reach.eclair.ts`. */
const FILE_COMMENT =
  /^\s*\/\/ (runtime\/dist\/[\w/-]+\.js|(.+\.(eclair|dl|pl|eyelog|ecl)|<input>)\.ts)\r?$/m;

/** `export{a as run};` in an ES module, and `b(c,{run:()=>a});` in the other formats. */
const MINIFIED_EXPORTS =
  /\bexport\{((?:[\w$]+ as [^\s,{}]+,?)+)\};|[;}][\w$]+\([\w$]+,\{((?:[^\s:,{}]+:\(\)=>[\w$]+,?)+)\}\);/g;

/** Parts of the runtime's error classes that minifying keeps. */
const MINIFIED_RUNTIME = /this\.name="ValueError"|this\.problem=[\w$]+[,;]this\.site=/;

/** Whether `old` is such a bundle. `replacement` is the one that is to take its place. */
export function isHeaderlessBundle(old: string, replacement: string): boolean {
  if (FILE_COMMENT.test(old)) return true;
  const names = [...old.matchAll(MINIFIED_EXPORTS)]
    .flatMap(([, esm, other]) => (esm ?? other!).split(","))
    .map((entry) => entry.replace(/^.* as |:.*$/, ""));
  if (names.length === 0) return false;
  if (MINIFIED_RUNTIME.test(old)) return true;
  // A small Eclexia program needs none of the runtime, so only its exports can tell.
  const words = new Set(replacement.match(/[\w$]+/g));
  return names.every((name) => words.has(name));
}
