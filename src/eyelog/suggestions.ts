import { printAtom } from "#runtime/eyelog/terms/print.js";
import { didYouMean } from "../diagnostics/phrases.js";
import { replacementFor } from "./iso-forms.js";

/** What a call to an undefined predicate may have meant. `known` holds each `name/arity`. */
export function suggestPredicate(
  name: string,
  arity: number,
  known: readonly string[],
): string | undefined {
  const printed = printAtom(name);
  const nameIn = (key: string): string => key.slice(0, key.lastIndexOf("/"));
  const otherArity = known.find((key) => nameIn(key) === printed);
  if (otherArity) return `did you mean \`${otherArity}\`?`;
  const sameArity = known.filter((key) => key.endsWith(`/${arity}`));
  return (
    replacementFor(name) ??
    didYouMean(printed, sameArity.map(nameIn)) ??
    didYouMean(printed, known.map(nameIn))
  );
}
