// Checks explanations against the program as data, and the naive evaluator's model of it.
import * as assert from "uvu/assert";
import { NAIVE_BUILTINS } from "./naive-builtins.js";
import { compare, solutions, valueOf } from "./naive.js";

const same = (a, b) => a.length === b.length && a.every((value, column) => value === b[column]);

/** `subject` has the program's `relations`, its `ruleAt` each line, the supplied `facts` and the `model`. */
export function checkProof(proof, subject, checked = new Map()) {
  assert.is.not(checked.get(proof), false, "a proof rests on itself");
  if (checked.has(proof)) return;
  checked.set(proof, false);
  if (proof.kind === "supplied")
    assert.ok(
      subject.facts[proof.relation].some((row) => same(row, proof.row)),
      "a row was not supplied",
    );
  else checkStep(proof, subject);
  for (const premise of proof.premises ?? []) checkProof(premise, subject, checked);
  checked.set(proof, true);
}

/** The rule on the given line must derive the row from the premises alone. */
function checkStep(
  { kind, relation, row, file, line, bindings = {}, premises = [], conditions = [] },
  { ruleAt, fileAt, model },
) {
  assert.ok(kind === "rule" || kind === "fact");
  if (fileAt) assert.is(file, fileAt(line));
  const { heads, body } = ruleAt(line);
  const premisesOf = (name) =>
    premises.filter((premise) => premise.relation === name).map((premise) => premise.row);
  const derives = (match) =>
    // The proof of a witness also gives the other variables of its aggregate, whose names start so.
    Object.entries(bindings).every(
      ([name, value]) => match[name] === value || (!(name in match) && /^a\d/.test(name)),
    ) &&
    heads.some(
      (head) =>
        head.relation === relation &&
        same(
          head.args.map((arg) => valueOf(arg, match)),
          row,
        ),
    );
  assert.ok(
    solutions(body, {}, { premisesOf, rowsOf: (name) => model[name] }).some(derives),
    `line ${line} does not derive ${relation}(${row})`,
  );
  for (const condition of conditions)
    assert.ok(holds(condition, model), `${condition.clause} does not hold of ${condition.values}`);
}

function holds({ kind, clause, values, nulls = [] }, model) {
  const name = /\w+/.exec(clause)?.[0];
  if (kind === "constraint")
    return (
      (name === "odd" ? values[0] % 2 === 1 : NAIVE_BUILTINS[name]("bool", ...values)) !==
      clause.startsWith("!")
    );
  if (kind === "comparison") return compare(/ (!=|<=|>=|[=<>]) /.exec(clause)[1], ...values);
  return !model[name].some((row) =>
    values.every(
      (value, column) => (value === null && !nulls.includes(column)) || value === row[column],
    ),
  );
}

/** Every rule for the relation must be accounted for, by a clause that it has. */
export function checkAbsence({ kind, relation, attempts }, { relations, rules, ruleAt }) {
  assert.is(kind, "absent");
  const own = rules.filter(({ heads }) => heads.some((head) => head.relation === relation));
  const attempted = attempts.map(({ line }) => ruleAt(line));
  assert.ok(attempted.every((rule) => own.includes(rule)));
  assert.ok(
    own.every((rule) => attempted.includes(rule) || !rule.body.some((clause) => clause.relation)),
  );
  const { best } = relations.find(({ name }) => name === relation);
  for (const { rule, unmet } of attempts)
    assert.ok(unmet === undefined ? best : rule.includes(unmet), `${unmet} in ${rule}`);
}
