import type { Explanation, Proof } from "phyllo/runtime";
import { element } from "./dom.js";
import { RELATIONS, WORDING } from "./facts.js";

const VERBS: Record<string, string> = {
  ...Object.fromEntries(RELATIONS.map((relation) => [relation, WORDING[relation].verb])),
  can_read: "can read",
  blocked: "is blocked from",
  belongs: "belongs to",
  granted: "is granted",
  banned: "is banned from",
};

/** A proof as a nested list of sentences, or else the clause at which each rule fails. */
export function reasons(explanation: Explanation): HTMLElement {
  if (explanation.kind !== "absent") return element("ul", {}, step(explanation));
  const [user, item] = explanation.row;
  const failures = explanation.attempts.map(({ unmet = "", line }) =>
    entry(element("span", {}, "nothing meets ", element("code", {}, unmet)), `rule, line ${line}`),
  );
  return element("ul", {}, entry(`${user} cannot read ${item}`, "", failures));
}

function step(proof: Proof): HTMLElement {
  const sentence = `${proof.row[0]} ${VERBS[proof.relation]} ${proof.row[1]}`;
  if (proof.kind !== "rule") return entry(element("strong", {}, sentence), "fact");
  // The only conditions in these rules are negations of `banned`.
  const conditions = proof.conditions.map(({ values: [user, item] }) =>
    entry(`${user} is not banned from ${item}`, "checked"),
  );
  return entry(sentence, `rule, line ${proof.line}`, [...proof.premises.map(step), ...conditions]);
}

function entry(text: Node | string, source: string, below: readonly Node[] = []): HTMLElement {
  const claim = element("div", {}, element("span", {}, text), element("small", {}, source));
  return element("li", {}, claim, ...(below.length > 0 ? [element("ul", {}, ...below)] : []));
}
