import { readFileSync, readdirSync } from "node:fs";
import { format } from "prettier";
import { test } from "uvu";
import * as assert from "uvu/assert";
import plugin from "../../src/editor/prettier.js";
import { chooseLanguage } from "../../src/languages.js";
import { forAllDice } from "../eclair/dice.js";
import { randomSubject } from "../eclair/exercise.js";
import { randomProgram } from "../eclexia/random-program.js";
import { randomClauses } from "../eyelog/random-clauses.js";

const sectionsOf = (file) =>
  readFileSync(file, "utf8")
    .split(/^=== .*\n/m)
    .slice(1)
    .map((section) => section.split(/^---$/m)[0]);
const ECLEXIA_CASES = readdirSync("tests/eclexia/cases")
  .flatMap((file) => sectionsOf(`tests/eclexia/cases/${file}`))
  .filter((text) => text.length < 3000)
  .map((text) => (/\b(fn|def) main\b/.test(text) ? text : `fn main() { ${text}}`));

const GENERATORS = {
  eclair: (dice) => randomSubject(dice).text,
  eyelog: (dice) => randomClauses(dice).text,
  eclexia: (dice) =>
    dice.chance(80) ? dice.pick(ECLEXIA_CASES) : randomProgram(dice.below).source,
};

/** The text with comments and white space in its gaps. Each comment has a number of its own. */
function withComments(file, parser, dice) {
  const { text } = file.source;
  const density = dice.pick([5, 30, 100]);
  let count = 0;
  const comment = (mayBreak) => {
    const name = `note${count++} "(,.`;
    const before = dice.pick(mayBreak ? [" ", "\n", "\n\n\n  "] : [" "]);
    if (parser === "eyelog") return `${before}% ${name}\n`;
    const forms = [`/* ${name} */`, `/* ${name}\n   more */ `];
    return before + dice.pick(mayBreak ? [...forms, `// ${name}  \n`, `/* ${name} */\n\n`] : forms);
  };
  const gaps = [...file.tokens, { text: "", start: text.length }].map((token, index) => {
    const before = file.tokens[index - 1] ?? { text: "", end: 0 };
    const gap = text.slice(before.end, token.start);
    // Eclexia's operators and units are several tokens with no gap between them, and a line break
    // may end its statements. A minus belongs to an Eclair number.
    const isFree = /^[([{,;]?$/.test(before.text) || /^[)\]}]?$/.test(token.text);
    const mayBreak = parser !== "eclexia" || isFree || gap.includes("\n");
    const isGap = gap !== "" || (parser === "eclexia" ? isFree : before.text !== "-");
    if (!isGap || !dice.chance(density)) return gap + token.text;
    return gap + dice.times(dice.pick([1, 1, 1, 2]), () => comment(mayBreak)).join("") + token.text;
  });
  return gaps.join("");
}

const commentsIn = (text) => [...text.matchAll(/note\d+ "\(,\./g)].map(([comment]) => comment);
const shapeOf = ({ tree }) =>
  JSON.stringify(tree, (key, value) => {
    if (key === "comment" || key === "doc") return value?.replace(/ +$/gm, "");
    return key === "span" ? undefined : typeof value === "bigint" ? `${value}` : value;
  });

for (const [parser, generate] of Object.entries(GENERATORS)) {
  test(`${parser}: comments in any gap and the tree survive, and a second pass changes nothing`, async () => {
    const { parse } = await chooseLanguage(parser, []).loadFrontend();
    const layouts = sectionsOf(`tests/editor/layouts/${parser}.txt`);
    const parsed = (text) => parse({ name: "a", text });
    let [tried, formatted] = [0, 0];
    await forAllDice(150, 0, async (dice) => {
      const plain = dice.chance(30) ? dice.pick(layouts) : generate(dice);
      const text = withComments(parsed(plain).file, parser, dice);
      const before = parsed(text);
      tried++;
      if (before.diagnostics.some(({ severity }) => severity === "error")) return;
      formatted++;
      const options = {
        parser,
        plugins: [plugin],
        printWidth: dice.pick([20, 50, 100]),
        useTabs: dice.chance(10),
      };
      const once = await format(text, options).catch(({ message }) =>
        assert.unreachable(`${message}\n${text}`),
      );
      assert.equal(commentsIn(once), commentsIn(text), text);
      assert.is(shapeOf(parsed(once).file), shapeOf(before.file), text);
      assert.fixture(await format(once, options), once);
    });
    assert.ok(formatted > tried * 0.8, `only ${formatted} of ${tried} programs parsed`);
  });
}

test.run();
