// A Spark cluster of our own, with two executors. It listens on loopback, and keeps its tables in a
// temporary folder.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Database } from "./database.js";

const PYTHON = process.env.PYSPARK_PYTHON ?? "python3";
const PATH = [...(isAbsolute(PYTHON) ? [dirname(PYTHON)] : []), process.env.PATH].join(delimiter);
const SESSION = fileURLToPath(new URL("spark-session.py", import.meta.url));
/** Two executors, each with one core and 1 GB. */
const CLUSTER = "local-cluster[2,1,1024]";

const ON_LOOPBACK = { SPARK_LOCAL_IP: "127.0.0.1", SPARK_LOCAL_HOSTNAME: "localhost" };

type Answer = { session: number } & ({ rows: string[][] } | { error: string });

/** The folder of the `pyspark` package, if Python has it. */
function sparkPackage(): string | undefined {
  const where =
    "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])";
  const { status, stdout } = spawnSync(PYTHON, ["-c", where], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** Gives a database for each of so many sessions. Stopping one stops the cluster. */
export async function startSpark(sessions: number): Promise<Database[]> {
  const installed = sparkPackage();
  if (!installed) throw new Error(`${PYTHON} has no pyspark: install it, or set PYSPARK_PYTHON`);
  const folder = mkdtempSync(join(tmpdir(), "phyllo-spark-"));
  const log = join(folder, "log");
  const library = readdirSync(join(installed, "jars")).find((jar) =>
    jar.startsWith("scala-library"),
  )!;
  const child = spawn(PYTHON, [SESSION, CLUSTER], {
    cwd: folder,
    stdio: ["pipe", "pipe", openSync(log, "w")],
    env: {
      ...process.env,
      PYSPARK_PYTHON: PYTHON,
      // Each job is small and new, so Java's optimizing compiler would take more time than it saves.
      JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC",
      ...ON_LOOPBACK,
      SPARK_LOCAL_DIRS: folder,
      SPARK_WORKER_DIR: join(folder, "workers"),
      // The workers look for these two when they start an executor.
      SPARK_HOME: installed,
      SPARK_SCALA_VERSION: /\d+\.\d+/.exec(library)![0],
    },
  });
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  const closed = once(child, "close");
  const waiting = new Map<number, (answer: Answer) => void>();
  createInterface(child.stdout!).on("line", (line) => {
    const answer = JSON.parse(line) as Answer;
    waiting.get(answer.session)!(answer);
  });
  const stopped = closed.then(() => ({
    error: `Spark has stopped:\n${readFileSync(log, "utf8").slice(-4000)}`,
  }));

  async function rowsOf(session: number, script: string): Promise<string[][]> {
    const answered = new Promise<Answer>((resolve) => waiting.set(session, resolve));
    child.stdin!.write(`${JSON.stringify([session, script])}\n`);
    const answer = await Promise.race([answered, stopped]);
    if ("error" in answer) throw new Error(answer.error);
    return answer.rows;
  }
  const version = `Spark ${(await rowsOf(0, "SELECT split(version(), ' ')[0]")).join()} on ${CLUSTER}`;
  async function stop(): Promise<void> {
    child.stdin!.end();
    await closed;
  }
  return Array.from({ length: sessions }, (_, session) => ({
    ...databaseOver((script) => rowsOf(session, script)),
    version,
    environment: { ...ON_LOOPBACK, PATH },
    stop,
  }));
}

function databaseOver(
  rowsOf: (script: string) => Promise<string[][]>,
): Omit<Database, "version" | "stop"> {
  const tables = async (): Promise<string[]> =>
    (await rowsOf("SHOW TABLES")).map(([, name]) => name!);
  return {
    engine: "spark",
    execute: async (script) => void (await rowsOf(script)),
    column: async (query) => (await rowsOf(query)).map(([first]) => first!),
    tables,
    async clear() {
      for (const [, view] of await rowsOf("SHOW VIEWS")) await rowsOf(`DROP VIEW \`${view}\``);
      for (const table of await tables()) await rowsOf(`DROP TABLE \`${table}\``);
    },
  };
}
