import { WILDCARD } from "./random-body.js";
import { baseOf, NAMED, required, TYPE_DECLARATIONS } from "./values.js";

const EXTERN_DECLARATIONS =
  "@extern mix(u32, u32) u32. @extern tag(string) string. @extern odd(u32).";

const RICH_DECLARATIONS = `${TYPE_DECLARATIONS} @extern half(u32?) u32?. @extern later(Stamp, bool?) Stamp.`;

/** One declaration to a line. `reorder` shuffles them, and the clauses of each body. */
export function programText({ relations, rules, palette }, reorder = (items) => items) {
  const isRich = palette?.isRich;
  const body = (clauses) =>
    reorder(clauses)
      .map((clause) => show(clause, true))
      .join(", ");
  function show(node, isClause = false) {
    if (node === WILDCARD) return "_";
    if ("variable" in node) return node.variable;
    if ("constant" in node) return literal(node);
    if (node.branches) return `(${node.branches.map(body).join("; ")})`;
    if (node.aggregate) {
      const word = node.aggregate === "count" && node.value ? "count distinct" : node.aggregate;
      const isBare = isRich && node.body.length === 1 && node.body[0].relation;
      return `${word} ${node.value ? show(node.value) : ""} : ${isBare ? body(node.body) : `{ ${body(node.body)} }`}`;
    }
    if (node.negative) return `(- ${show(node.negative)})`;
    if (node.args) {
      const name = node.relation ?? node.extern ?? node.convert ?? node.builtin;
      return `${node.negated ? "!" : ""}${name}(${argumentsOf(node).join(", ")})`;
    }
    const text = `${show(node.left)} ${node.operator} ${show(node.right)}`;
    return isClause ? text : `(${text})`;
  }

  /** A rich program names the fields of about half of its atoms, backwards and without wildcards. */
  function argumentsOf({ relation, extern, args }) {
    const shown = args.map((arg) => (relation || extern ? bare(arg) : undefined) ?? show(arg));
    const named = shown
      .map((text, column) => `c${column}: ${text}`)
      .filter((text) => !text.endsWith(": _"));
    const isNamed = isRich && relation && named.length > 0 && shown.join().length % 2 === 0;
    return isNamed ? named.reverse() : shown;
  }

  const lines = reorder([
    { text: EXTERN_DECLARATIONS },
    ...(isRich ? [{ text: RICH_DECLARATIONS }] : []),
    ...relations.map((relation) => ({ text: definition(relation, isRich) })),
    ...rules.map((rule) => ({
      rule,
      text: `${rule.heads.map((head) => show(head)).join(", ")}${rule.body.length > 0 ? ` :- ${body(rule.body)}` : ""}.`,
    })),
  ]);
  return { text: lines.map(({ text }) => text).join("\n"), ruleAt: (line) => lines[line - 1].rule };
}

function definition({ name, types, best, input, output }, isRich) {
  const fields = types.map(
    (type, column) =>
      `${isRich ? `c${column}: ` : ""}${best && column === types.length - 1 ? `${best} ` : ""}${type}`,
  );
  return `@def ${name}(${fields.join(", ")})${input ? " input" : ""}${output ? " output" : ""}.`;
}

/** Written so that it has its type whatever the context. */
function literal({ constant, type = "" }) {
  const plain = required(type);
  if (constant === null) return "null";
  if (plain === "f64") return constant.toExponential();
  if (plain === "bool") return `contains("", ${constant ? '""' : '"a"'})`;
  const needsConversion =
    plain in NAMED || baseOf(plain).endsWith("64") || (plain === "i32" && constant >= 0);
  return needsConversion ? `${plain}(${spell(constant)})` : spell(constant);
}

/** A literal as it can be written where a column gives it its type. */
function bare({ constant, type }) {
  return constant === undefined || required(type) === "f64" ? undefined : spell(constant);
}

const spell = (value) => (typeof value === "string" ? JSON.stringify(value) : String(value));
