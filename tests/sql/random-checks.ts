// Seeded random programs and queries give the same rows as scripts.
import { forAllDice } from "../eclair/dice.js";
import { programText } from "../eclair/program-text.js";
import { WILDCARD } from "../eclair/random-body.js";
import { randomProgram, randomRow } from "../eclair/random-program.js";
import { baseOf } from "../eclair/values.js";
import { queryText, randomQueries } from "../queries/random-queries.js";
import { assertAgreement } from "./agreement.js";

const u32 = (constant) => ({ constant, type: "u32" });
const remainder = (left, by) => ({ operator: "%", left, right: u32(by), type: "u32" });

/** In place of each extern, something of the same type with as few values. */
const STAND_INS = {
  mix: ({ args: [left, right] }) => remainder({ operator: "+", left, right, type: "u32" }, 4),
  tag: ({ args: [text] }) => ({
    builtin: "substring",
    args: [text, u32(0), u32(1)],
    type: "string",
  }),
  odd: ({ args: [n], negated }) => ({
    operator: negated ? "!=" : "=",
    left: remainder(n, 2),
    right: u32(1),
  }),
  half: ({ args: [n] }) => n,
  later: ({ args: [stamp] }) => stamp,
};

/** The same rules or queries, with what the engine would refuse exchanged for something like it. */
function translatable(node, engine) {
  if (Array.isArray(node)) return node.map((each) => translatable(each, engine));
  if (node === null || node === WILDCARD || typeof node !== "object") return node;
  const own = Object.fromEntries(
    Object.entries(node).map(([key, part]) => [key, translatable(part, engine)]),
  );
  const isDouble = (value) => value?.type !== undefined && baseOf(value.type) === "f64";
  if (own.extern) return STAND_INS[own.extern](own);
  if (own.builtin === "log" || own.builtin === "exp") return { ...own, builtin: "sqrt" };
  if (own.builtin === "pow" && isDouble(own)) return { ...own, builtin: "max" };
  if (engine !== "spark") return own;
  if (own.builtin === "to_string" && isDouble(own.args[0])) return { ...own, args: [u32(7)] };
  return ["sum", "mean"].includes(own.aggregate) && isDouble(own.value)
    ? { ...own, aggregate: "max" }
    : own;
}

function assertRandomProgram(database, dice, withQueries) {
  const { palette, relations, rules } = randomProgram(dice);
  const program = {
    palette,
    relations: relations.map((each) => ({
      ...each,
      output: each.output && !each.input && !withQueries,
    })),
    rules: translatable(rules, database.engine),
  };
  const queries = withQueries ? dice.shuffle(randomQueries(dice, program)).slice(0, 6) : [];
  const text = [
    programText(program, dice.shuffle).text.replace(/@extern [^.]*\./g, ""),
    ...translatable(queries, database.engine).map((query) => queryText(query, dice.shuffle)),
  ].join("\n");
  const facts = relations
    .filter(({ input }) => input)
    .map((input) => [input.name, dice.times(dice.below(13), () => randomRow(dice, input))]);
  const questions = ({ name }) => {
    const types = queries.find((query) => query.name === name).parameters.map(({ type }) => type);
    return dice.times(types.length > 0 ? 3 : 1, () => randomRow(dice, { types }));
  };
  return assertAgreement(database, text, Object.fromEntries(facts), questions);
}

/** Spark runs several checks at a time, so the programs are shared out among a few. */
const BATCHES = 4;

export function randomChecks({ programs, programsWithQueries }) {
  const batches = (count, what, withQueries) =>
    Array.from({ length: count > 0 ? BATCHES : 0 }, (_, batch) => [
      `${count / BATCHES} random ${what} agree with their modules, in batch ${batch + 1}`,
      (database) =>
        forAllDice(count / BATCHES, batch + (withQueries ? BATCHES : 0), (dice) =>
          assertRandomProgram(database, dice, withQueries),
        ),
    ]);
  return [
    ...batches(programs, "programs", false),
    ...batches(programsWithQueries, "programs with queries", true),
  ];
}
