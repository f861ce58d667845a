// Queries on demand, in one process beside the code that people would write by hand, and DataScript.
import type { Instance } from "#runtime/eclair/instance.js";
import { moduleOf } from "../eclair/in-process.js";
import type { Facts } from "../eclair/random.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, times } from "../table.js";
import type { Answer, Application, Data, Queries, Question } from "./application.js";
import { packages } from "./packages.js";
import { permissions } from "./permissions.js";
import { duration, mediansInTurns, megabytesInUse } from "./timing.js";

type Program = Instance & { readonly query: Queries };
type Loader = (facts: Facts) => Program;

const APPLICATIONS = [permissions, packages];
const CHECKED_ANSWERS = 20;
const QUESTIONS_FOR_DATASCRIPT = 10;
const CHANGES = 1_000_000;

export const queries: Suite = {
  name: "queries",
  async run(settings) {
    for (const application of APPLICATIONS.filter(({ name }) => settings.wantsWorkload(name))) {
      const load = await loaderFor(application);
      besideHand(application, load, settings);
      if (settings.wantsPeer("datascript")) besideDataScript(application, load, settings);
    }
  },
};

export const changes: Suite = {
  name: "changes",
  async run({ scale, seed, runs }) {
    const load = await loaderFor(permissions);
    const row = startTable("may_read", "Each", "Times may_read", "Memory");
    const small = permissions.generate(scale / 10, seed);
    const data = permissions.generate(scale, seed);
    const tenth = load(small.facts);
    const before = megabytesInUse();
    const program = load(data.facts);
    const checks =
      (each: Program, { questions }: Data) =>
      () =>
        askAll(each.query.may_read!, questions);
    const { length } = data.questions;
    const memory = (): string => `${(megabytesInUse() - before).toFixed(0)} MB`;
    const [ofTenth] = mediansInTurns([checks(tenth, small), checks(program, data)], runs + 4);
    const change = changer(program, data.questions);
    const report = (label: string): void => {
      const [plain, changed] = mediansInTurns(
        [checks(program, data), () => change(length)],
        runs + 4,
      );
      row(label, duration(changed! / length), times(changed! / plain!), memory());
    };
    const [plain] = mediansInTurns([checks(program, data)], runs + 4);
    row("on a tenth of the facts", duration(ofTenth! / length), times(ofTenth! / plain!));
    row("alone", duration(plain! / length), times(1), memory());
    report("after an add or delete");
    for (const millions of [1, 2]) {
      const [all] = mediansInTurns([() => change(CHANGES)], 1);
      row(
        `mean of million ${millions}`,
        duration(all! / CHANGES),
        times(all! / CHANGES / (plain! / length)),
        memory(),
      );
      report(`after million ${millions}`);
    }
  },
};

/** Makes changes, each followed by a check. Each pair of them shares a document that is new, and then gone. */
function changer(
  { input, query }: Program,
  questions: readonly Question[],
): (count: number) => void {
  let made = 0;
  return (count) => {
    for (const end = made + count; made < end; made++) {
      const row = [`new:${made >> 1}`, questions[(made >> 1) % questions.length]!.user];
      if (made % 2 === 0) input.user_viewer!.add(...row);
      else input.user_viewer!.delete(...row);
      query.may_read!(questions[made % questions.length] as never);
    }
  };
}

async function loaderFor({ name }: Application): Promise<Loader> {
  const { createProgram } = await moduleOf({ file: `fixtures/queries/${name}/${name}.eclair` });
  return (facts) => {
    const program = createProgram() as Program;
    for (const [relation, rows] of Object.entries(facts)) program.input[relation]!.addAll(rows);
    return program;
  };
}

function besideHand(application: Application, load: Loader, { scale, seed, runs }: Settings): void {
  const { facts, questions } = application.generate(scale, seed);
  const row = startTable(application.name, "Rows in an answer", "Phyllo", "By hand", "Phyllo is");
  const starts = [() => load(facts).query, () => application.byHand(facts)].map(
    (start) => (): Queries => {
      const made = start();
      for (const name in application.counts) made[name]!(questions[0] as never);
      return made;
    },
  );
  const [ours, theirs] = mediansInTurns(starts, runs, true);
  row("load, and ask each once", "", duration(ours!), duration(theirs!), times(theirs! / ours!));
  const sides: Queries[] = [];
  const [own, other] = starts.map((start) => {
    const before = megabytesInUse();
    sides.push(start());
    return megabytesInUse() - before;
  });
  row("memory", "", `${own!.toFixed(0)} MB`, `${other!.toFixed(0)} MB`, times(other! / own!));
  for (const [name, count] of Object.entries(application.counts))
    row(name, ...compare(name, sides, questions.slice(0, count), runs + 2));
  console.log();
}

function besideDataScript(application: Application, load: Loader, { seed }: Settings): void {
  const { scale, load: loadPeer } = application.dataScript;
  const { facts, questions } = application.generate(scale, seed);
  const row = startTable(
    `${application.name} at ${scale}`,
    "Rows in an answer",
    "Phyllo",
    "DataScript",
    "Phyllo is",
  );
  const sides = [load(facts).query, loadPeer(facts)];
  for (const name in sides[1])
    row(name, ...compare(name, sides, questions.slice(0, QUESTIONS_FOR_DATASCRIPT), 3));
  console.log();
}

/** The cells of one query's row. It throws if the two sides disagree. */
function compare(
  name: string,
  sides: readonly Queries[],
  questions: readonly Question[],
  runs: number,
): string[] {
  const [ours, theirs] = sides.map((side) => side[name]!);
  for (const question of questions.slice(0, CHECKED_ANSWERS)) {
    if (canonical(ours!(question as never)) !== canonical(theirs!(question as never)))
      throw new Error(`The answers to ${name}(${JSON.stringify(question)}) differ`);
  }
  const rows = askAll(ours!, questions) / questions.length;
  const [own, other] = mediansInTurns(
    [() => askAll(ours!, questions), () => askAll(theirs!, questions)],
    runs,
  );
  const each = (milliseconds: number): string => duration(milliseconds / questions.length);
  return [
    rows.toLocaleString("en", { maximumSignificantDigits: 2 }),
    each(own!),
    each(other!),
    times(other! / own!),
  ];
}

/** Gives the number of rows in all answers, where yes counts as one. */
function askAll(query: Queries[string], questions: readonly Question[]): number {
  let rows = 0;
  for (const question of questions) {
    const answer = query(question as never);
    rows += typeof answer === "boolean" ? Number(answer) : answer.length;
  }
  return rows;
}

function canonical(answer: Answer): string {
  return typeof answer === "boolean"
    ? `${answer}`
    : answer
        .map((row) => JSON.stringify(row))
        .sort()
        .join();
}
