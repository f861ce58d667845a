// A PostgreSQL server of our own, in a temporary folder. It listens only on a socket in that folder.
import { execFileSync, spawnSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { CLEAR_POSTGRES, type Database, POSTGRES_TABLES } from "./database.js";
import { Psql } from "./psql.js";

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
  const psql = new Psql(environment);
  return {
    engine: "postgres",
    version: `PostgreSQL ${(await psql.run("SHOW server_version")).join()}`,
    environment,
    execute: async (script) => void (await psql.run(script)),
    column: (query) => psql.run(query),
    tables: () => psql.run(POSTGRES_TABLES),
    async clear() {
      await psql.run(`SET client_min_messages = warning; ${CLEAR_POSTGRES}`);
      psql.disconnect();
    },
    async stop() {
      psql.disconnect();
      stop();
    },
  };
}
