// The thread in which `buildScriptWithin` compiles.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../diagnostics/failure.js";
import { chooseLanguage } from "../languages.js";
import { type BuildJob, type BuildOutcome, buildScript } from "./build-script.js";

const { language, sources, options } = workerData as BuildJob;
const answer = (outcome: BuildOutcome): void => parentPort!.postMessage(outcome);
try {
  answer(await buildScript({ language: chooseLanguage(language, []), sources }, options));
} catch (error) {
  // An error loses its class on the way to another thread.
  if (!(error instanceof InputError)) throw error;
  answer({ refusal: error.message });
}
