// A PostgreSQL server of our own, in a temporary folder. It listens only on a socket in that folder.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { CLEAR_POSTGRES, type Database, POSTGRES_TABLES } from "./database.js";

/** Debian keeps the server's programs here, in a folder for each version, and off the `PATH`. */
const DEBIAN = "/usr/lib/postgresql";

function postgresPrograms(): string | undefined {
  const versions = existsSync(DEBIAN)
    ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a))
    : [];
  return [
    ...(process.env.PATH ?? "").split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, "bin")),
  ].find((folder) => existsSync(join(folder, "initdb")));
}

/** `locale` holds flags for `initdb`. */
export async function startPostgres(locale: readonly string[] = ["--locale=C"]): Promise<Database> {
  const programs = postgresPrograms();
  if (!programs) throw new Error("PostgreSQL is not installed: put its initdb on the PATH");
  const folder = mkdtempSync(join(tmpdir(), "phyllo-postgres-"));
  const data = join(folder, "data");
  // The server refuses to run as root.
  const idOf = (flag: string): number =>
    Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  const owner = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  if (owner) chownSync(folder, owner.uid, owner.gid);
  const asOwner = { ...owner, cwd: folder };

  const stop = (): void => {
    process.off("exit", stop);
    spawnSync(join(programs, "pg_ctl"), ["stop", "-D", data, "-m", "immediate"], asOwner);
    rmSync(folder, { recursive: true, force: true });
  };
  process.on("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  const settings = `-c listen_addresses='' -c fsync=off -k '${folder}'`;
  execFileSync(
    join(programs, "initdb"),
    ["-D", data, "-U", "phyllo", "-A", "trust", "-E", "UTF8", "--no-sync", ...locale],
    asOwner,
  );
  execFileSync(
    join(programs, "pg_ctl"),
    ["start", "-w", "-D", data, "-l", join(folder, "log"), "-o", settings],
    asOwner,
  );

  const environment = {
    PATH: [programs, process.env.PATH].join(delimiter),
    PGHOST: folder,
    PGUSER: "phyllo",
    PGDATABASE: "postgres",
    PGCLIENTENCODING: "UTF8",
  };
  async function psql(script: string): Promise<string[]> {
    const child = spawn("psql", ["-X", "-q", "-A", "-t", "-v", "ON_ERROR_STOP=1"], {
      env: environment,
    });
    // After an error it stops reading, which its exit code reports.
    child.stdin.on("error", () => undefined).end(script);
    const [output, errors] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    if (child.exitCode !== 0) throw new Error(errors);
    return output.split("\n").slice(0, -1);
  }
  return {
    engine: "postgres",
    version: `PostgreSQL ${(await psql("SHOW server_version")).join()}`,
    environment,
    execute: async (script) => void (await psql(script)),
    column: psql,
    tables: () => psql(POSTGRES_TABLES),
    clear: async () => void (await psql(CLEAR_POSTGRES)),
    stop: async () => stop(),
  };
}
