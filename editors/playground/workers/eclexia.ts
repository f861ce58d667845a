import { execute } from "../../../src/eclexia/run/execute.js";
import type { Started } from "./started.js";

const MAX_PRINTED = 100_000;

export function startEclexia(load: () => unknown): Started {
  let printed = "";
  let isCut = false;
  const { failure } = execute(load, "main.ecl", (text) => {
    isCut ||= printed.length + text.length > MAX_PRINTED;
    printed += text.slice(0, MAX_PRINTED - printed.length);
  });
  const warnings = isCut
    ? [`Only the first ${MAX_PRINTED.toLocaleString("en")} characters are shown.`]
    : [];
  return {
    outcome: {
      tables: [],
      printed,
      warnings,
      failure: failure && `${failure.name}: ${failure.problem}, at ${failure.site}`,
    },
  };
}
