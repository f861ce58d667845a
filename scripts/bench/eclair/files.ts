import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { type Command, isInstalled, measure, measureInTurns, phyllo } from "../measure.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { checkRows, requireAgreement } from "./answers.js";
import { measureWriting } from "./joins.js";
import { LOADING } from "./loading-facts.js";
import { compiledSouffle } from "./souffle.js";
import { prepare, runCommand, type Workload } from "./workloads.js";

const READ_FORMATS = ["csv", "json", "jsonl"];
const WRITTEN_FORMATS = ["tsv", "facts", "csv", "json", "jsonl", "table"];

/** Counted runs that mostly read: from `.facts` beside Soufflé, and from other formats beside that. */
export const loading: Suite = {
  name: "loading",
  async run(settings) {
    const hasSouffle = settings.wantsPeer("souffle") && isInstalled("souffle");
    const headings = READ_FORMATS.map((format) => `.${format}, and over .facts`);
    const row = startTable(
      "Workload",
      ".facts",
      ...headings,
      ...(hasSouffle ? ["Soufflé", "ratio"] : []),
    );
    for (const name of [...Object.keys(LOADING), "orders"].filter(settings.wantsWorkload)) {
      const workload = prepare(name, settings);
      await checkRows(workload, settings, hasSouffle);
      const workloads = [workload, ...READ_FORMATS.map((format) => inFormat(workload, format))];
      const [ours, ...others] = measureInTurns(
        [
          ...workloads.map((each) => runCommand(each, settings, "--count")),
          ...(hasSouffle ? [await compiledSouffle(workload, settings.folder)] : []),
        ],
        settings.runs,
      );
      for (const { output } of others) requireAgreement(name, ours!.output, output);
      const peer = others[READ_FORMATS.length];
      row(
        name,
        timeAndMemory(ours!),
        ...READ_FORMATS.map(
          (_, i) => `${timeAndMemory(others[i]!)}, ${times(others[i]!.seconds / ours!.seconds)}`,
        ),
        ...(peer ? [timeAndMemory(peer), times(peer.seconds / ours!.seconds)] : []),
      );
    }
  },
};

/** What writing adds to a counted run, beside the time that `cp` takes to copy the same files. */
export const writing: Suite = {
  name: "writing",
  async run(settings) {
    const row = startTable("Workload and format", "Size", "Counted", "Written", "Writing", "cp");
    for (const name of ["access", "same-generation"].filter(settings.wantsWorkload)) {
      const workload = prepare(name, settings);
      for (const format of WRITTEN_FORMATS) {
        const command = runCommand(workload, settings, "--format", format);
        const { bytes, seconds: copying } = measureCopy(command, settings);
        const [counted] = measureInTurns(
          [runCommand(workload, settings, "--count")],
          settings.runs,
        );
        const [written] = measureWriting([command], settings);
        row(
          `${name}, ${format}`,
          `${(bytes / 2 ** 20).toFixed(0)} MB`,
          timeAndMemory(counted!),
          timeAndMemory(written!),
          `${(written!.seconds - counted!.seconds).toFixed(2)} s`,
          `${copying.toFixed(2)} s`,
        );
      }
    }
  },
};

function measureCopy(command: Command, { folder }: Settings): { bytes: number; seconds: number } {
  const scratch = mkdtempSync(join(folder, "copy-"));
  const original = join(scratch, "original");
  try {
    measure([...command, "-D", original]);
    const sizes = readdirSync(original).map((file) => statSync(join(original, file)).size);
    const { seconds } = measure(["cp", "-r", original, join(scratch, "copy")]);
    return { bytes: sizes.reduce((sum, size) => sum + size, 0), seconds };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** The workload with its facts in another format, as a program that only copies them writes it. */
function inFormat(workload: Workload, format: string): Workload {
  const facts = `${workload.facts}-${format}`;
  if (!existsSync(facts)) {
    const inputs = readFileSync(workload.program, "utf8").match(/^@def .* input\.$/gm)!;
    const copier = `${facts}.eclair`;
    writeFileSync(copier, inputs.map((line) => line.replace(/\.$/, " output.")).join("\n"));
    measure(
      phyllo("run", copier, "-F", workload.facts, "--format", format, "-D", `${facts}.draft`),
    );
    renameSync(`${facts}.draft`, facts);
  }
  return { ...workload, facts };
}
