// Each edit is checked, compiled and run. A newer edit overtakes whatever is still under way.
import { messageOf } from "../../../src/diagnostics/failure.js";
import { EXAMPLES } from "../examples/index.js";
import { type Compiled, type Compiler, EXTENSIONS, type Work } from "../messages.js";
import { Remote, Stopped } from "../remote.js";
import { byId, element, fill, notify } from "./dom.js";
import { loadDraft, saveDraft } from "./draft.js";
import { Editor } from "./editor.js";
import { Facts } from "./facts.js";
import { fromFragment, toFragment } from "./link.js";
import { proofView } from "./proof.js";
import type { Asking } from "./queries.js";
import { addMessage, clearResults, markStale, showOutcome, showProblems } from "./results.js";
import { Runs } from "./runs.js";
import { Tabs } from "./tabs.js";

const TYPING_PAUSE_MILLISECONDS = 250;

const compiler = new Remote<Compiler>(new URL("compiler.js", location.href));
const runs = new Runs(new URL("runner.js", location.href));
const editor = new Editor(byId("editor"), compiler, changed);
const facts = new Facts(changed);
const tabs = new Tabs(() => void drawTab());
const values = new Map<string, string>();
const asking: Asking = {
  values,
  ask: (query, given) => runs.call("ask", query, given),
  explain: async (table, row) => proofView(await runs.call("explain", table, row), editor.goToLine),
  goToLine: editor.goToLine,
};
const picker = byId<HTMLSelectElement>("example");

/** Counts edits, so that work on an older text can tell that it is no longer wanted. */
let edition = 0;
let pause: ReturnType<typeof setTimeout> | undefined;
let latest: { readonly source: string; readonly compiled: Compiled } | undefined;
/** Only Eclair has a limit on memory. Someone else's program in another language waits to be run. */
let waitsForRun = false;

function currentWork(): Work {
  return { ...editor.text, facts: facts.all, values: [...values] };
}

function open(work: Work, isOwn: boolean): void {
  latest = undefined;
  waitsForRun = !isOwn && work.language !== "eclair";
  values.clear();
  for (const [key, value] of work.values) values.set(key, value);
  clearResults();
  facts.replace(work.facts);
  editor.show(work);
  fill(byId("file"), `main.${EXTENSIONS[work.language]}`);
  tabs.offer("strata", work.language === "eclair");
  picker.selectedIndex = EXAMPLES.findIndex(({ source }) => source === work.source) + 1;
  void refresh();
}

function changed(): void {
  edition++;
  clearTimeout(pause);
  pause = setTimeout(() => {
    // The address must not bring back the text as it was before this edit.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    void refresh();
  }, TYPING_PAUSE_MILLISECONDS);
}

async function refresh(): Promise<void> {
  clearTimeout(pause);
  const started = ++edition;
  const { text } = editor;
  const say = (status: string): void => void fill(byId("status"), status);
  const unlessOvertaken = async <Result>(work: Promise<Result>): Promise<Result> => {
    const result = await work;
    if (started !== edition) throw new Stopped();
    return result;
  };
  if (!waitsForRun) saveDraft(currentWork());
  if (runs.isBusy) runs.stop();
  try {
    const problems = await unlessOvertaken(compiler.call("check", text));
    editor.mark(problems);
    showProblems(problems, editor);
    say("Compiling…");
    const compiled =
      latest?.source === text.source
        ? latest.compiled
        : await unlessOvertaken(compiler.call("compile", text));
    markStale(true);
    if (!compiled) return say("Not run");
    latest = { source: text.source, compiled };
    facts.show(compiled.inputs);
    void drawTab();
    if (waitsForRun) {
      addMessage(
        "warning",
        "This program came from a link. Press Run when you have looked it over.",
      );
      return say("Not run");
    }
    say("Running…");
    const outcome = await unlessOvertaken(runs.call("run", compiled, facts.all));
    say(
      outcome.failure === undefined
        ? `Ran in ${Math.ceil(outcome.milliseconds).toLocaleString("en")} ms`
        : "Failed",
    );
    showOutcome(outcome, compiled, asking);
  } catch (error) {
    if (started !== edition) return;
    markStale(true);
    if (!(error instanceof Stopped)) addMessage("error", messageOf(error));
    say(error instanceof Stopped ? "Stopped" : "Failed");
  }
}

/** These two tabs need large libraries, so they are drawn only while they are in view. */
async function drawTab(): Promise<void> {
  const graph = latest?.compiled.graph;
  if (tabs.current === "strata" && graph)
    fill(byId("strata"), ...(await import("./strata.js")).drawStrata(graph));
  if (tabs.current !== "code") return;
  const [{ showCode }, code] = await Promise.all([
    import("./code.js"),
    compiler.call("typescript", editor.text),
  ]);
  showCode(byId("code"), code ?? "// The program has errors, so there is no module yet.");
}

function run(): void {
  waitsForRun = false;
  void refresh();
}

async function share(): Promise<void> {
  history.replaceState(null, "", await toFragment(currentWork()));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied. It holds the program and its facts.");
  } catch {
    notify("The link is in the address bar. It holds the program and its facts.");
  }
}

async function openAddress(): Promise<void> {
  const linked = await fromFragment(location.hash);
  if (location.hash && !linked) notify("This link is damaged or cut short.");
  open(linked ?? loadDraft() ?? EXAMPLES[0]!, !linked);
}

const report = (error: unknown): void => notify(messageOf(error));

fill(
  picker,
  element("option", { hidden: true }, "Examples"),
  ...Object.keys(EXTENSIONS).map((language) => {
    const options = EXAMPLES.filter((example) => example.language === language).map(({ title }) =>
      element("option", {}, title),
    );
    return element(
      "optgroup",
      { label: language[0]!.toUpperCase() + language.slice(1) },
      ...options,
    );
  }),
);
picker.onchange = () => {
  history.replaceState(null, "", location.pathname + location.search);
  open(EXAMPLES[picker.selectedIndex - 1]!, true);
};
byId("run").onclick = () => (runs.canStop ? runs.stop() : run());
byId("format").onclick = () => editor.format().catch(report);
byId("share").onclick = () => share().catch(report);
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  else if (event.code === "KeyF" && event.shiftKey && event.altKey) editor.format().catch(report);
  else return;
  event.preventDefault();
});
addEventListener("hashchange", () => void openAddress());
void openAddress();
