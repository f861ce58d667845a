import { Command, Option } from "commander";
import { evaluateScript } from "../build/evaluate.js";
import { InputError } from "../diagnostics/failure.js";
import { eclair } from "../eclair/index.js";
import type { ExplanationFormat } from "../eclair/run/options.js";
import { eyelog } from "../eyelog/index.js";
import { languageOption } from "./arguments.js";
import {
  addEvaluationOptions,
  endDespiteExterns,
  type EvaluationFlags,
  loadFiles,
  prepare,
} from "./evaluation.js";

interface Flags extends EvaluationFlags {
  readonly format: ExplanationFormat;
}

const FORMATS: readonly ExplanationFormat[] = ["tree", "json", "mermaid"];

export function explainCommand(): Command {
  const command = new Command("explain")
    .description("show why a fact holds, or why it does not")
    .argument("<file>", 'an Eclair or Eyelog program; "-" is standard input')
    .argument("<fact>", "a row of any relation, such as 'path(1, 3)', or an Eyelog goal");
  return addEvaluationOptions(command)
    .addOption(new Option("--format <format>", "how to show it").choices(FORMATS).default("tree"))
    .addOption(languageOption())
    .addHelpText("after", "\nExample:\n  phyllo explain reach.eclair 'path(1, 3)' -F facts")
    .action((file: string, fact: string, flags: Flags) =>
      explainFact(file, fact, flags).finally(() => endDespiteExterns(flags)),
    );
}

async function explainFact(file: string, fact: string, flags: Flags): Promise<void> {
  const loaded = await loadFiles([file], flags);
  const { language } = loaded;
  if (language !== eclair && language !== eyelog)
    throw new InputError("only Eclair and Eyelog programs can be explained");
  const explainer = await import("../eclair/explain/index.js");
  const prepared = await prepare(loaded, { explain: true, outputsAll: true }, flags);
  if (!prepared) return;
  const module = evaluateScript(prepared.script);
  const options = { ...prepared.evaluation, fact, format: flags.format };
  if (language === eclair) return explainer.explain(module, options);
  const { explainGoal } = await import("../eyelog/explain/index.js");
  await explainer.printExplanation(explainGoal(module, fact, options), options);
}
