import { WILDCARD } from "./random-body.js";

const EXTERN_DECLARATIONS =
  "@extern mix(u32, u32) u32. @extern tag(string) string. @extern odd(u32).";

/** One declaration to a line. `reorder` shuffles them, and the clauses of each body. */
export function programText({ relations, rules }, reorder = (items) => items) {
  const body = (clauses) =>
    reorder(clauses)
      .map((clause) => show(clause, true))
      .join(", ");
  function show(node, isClause = false) {
    if (node === WILDCARD) return "_";
    if ("variable" in node) return node.variable;
    if ("constant" in node) return literal(node);
    if (node.branches) return `(${node.branches.map(body).join("; ")})`;
    if (node.aggregate)
      return `${node.aggregate} ${node.value ? show(node.value) : ""} : { ${body(node.body)} }`;
    if (node.negative) return `(- ${show(node.negative)})`;
    if (node.args)
      return `${node.negated ? "!" : ""}${node.relation ?? node.extern ?? node.convert}(${node.args.map((arg) => show(arg)).join(", ")})`;
    const text = `${show(node.left)} ${node.operator} ${show(node.right)}`;
    return isClause ? text : `(${text})`;
  }

  const lines = reorder([
    { text: EXTERN_DECLARATIONS },
    ...relations.map((relation) => ({ text: definition(relation) })),
    ...rules.map((rule) => ({
      rule,
      text: `${rule.heads.map((head) => show(head)).join(", ")}${rule.body.length > 0 ? ` :- ${body(rule.body)}` : ""}.`,
    })),
  ]);
  return { text: lines.map(({ text }) => text).join("\n"), ruleAt: (line) => lines[line - 1].rule };
}

function definition({ name, types, best, input, output }) {
  const fields = types.map((type, column) =>
    best && column === types.length - 1 ? `${best} ${type}` : type,
  );
  return `@def ${name}(${fields.join(", ")})${input ? " input" : ""}${output ? " output" : ""}.`;
}

/** Written so that it has its type whatever the context. */
function literal({ constant, type }) {
  if (type === "f64") return constant.toExponential();
  return type === "i32" && constant >= 0 ? `i32(${constant})` : JSON.stringify(constant);
}
