import { dirname, posix } from "node:path";
import { workspace } from "../support/workspace.js";

const FILES = ["main.eclair", "lib/a.eclair", "lib/deep/b.eclair", "c d.eclair"];

/**
 * Deals a program's lines among files that import each other, with repeats and cycles. A line keeps
 * its number, so that a proof can still be checked by it.
 */
export function spreadOverFiles(subject, dice) {
  const lines = subject.text.split("\n");
  const owners = lines.map(() => dice.pick(FILES));
  const imports = [
    ...FILES.slice(1).map((file, i) => [dice.pick(FILES.slice(0, i + 1)), file]),
    ...dice.times(dice.below(4), () => [dice.pick(FILES), dice.pick(FILES)]),
  ];
  const textOf = (file) =>
    [
      ...lines.map((line, i) => (owners[i] === file ? line : "")),
      ...imports
        .filter(([importer]) => importer === file)
        .map(([, imported]) => `@import "./${posix.relative(dirname(file), imported)}".`),
    ].join("\n");
  const space = workspace(Object.fromEntries(FILES.map((file) => [file, textOf(file)])));
  return {
    ...subject,
    source: { file: space.path(FILES[0]) },
    fileAt: (line) => owners[line - 1],
  };
}
