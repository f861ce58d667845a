// node --import tsx --import phyllo/register examples/lock-audit/main.ts [package-lock.json] [NAME...]
// Exits with 1 if a package that is not only for development has a forbidden licence.
import { readFileSync } from "node:fs";
import { createProgram } from "./audit.eclair";

interface Entry {
  readonly version?: string;
  /** Old packages give an object or a list. */
  readonly license?: unknown;
  readonly dev?: boolean;
  readonly link?: boolean;
  readonly resolved?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly optionalDependencies?: object;
  readonly peerDependencies?: object;
}

const [file = "package-lock.json", ...wanted] = process.argv.slice(2);
const { packages } = JSON.parse(readFileSync(file, "utf8")) as { packages?: Record<string, Entry> };
if (!packages) throw new Error(`${file} has no "packages"; npm 7 and later write them`);

const { input, query } = createProgram();
for (const [folder, entry] of Object.entries(packages)) {
  if (entry.link) {
    input.link.add(folder, entry.resolved!);
    continue;
  }
  const license = typeof entry.license === "string" ? entry.license : null;
  input.package.add({ folder, version: entry.version, license, dev: entry.dev ?? false });
  const { dependencies, devDependencies, optionalDependencies, peerDependencies } = entry;
  const all = { ...dependencies, ...devDependencies, ...optionalDependencies, ...peerDependencies };
  for (const name of Object.keys(all)) input.requires.add(folder, name);
}

function section(title: string, lines: readonly string[]): void {
  console.log([title, ...(lines.length > 0 ? lines : ["none"])].join("\n  "));
}

function origins(name: string): string {
  const direct = query.pulled_in_by({ name }).map(({ dependency }) => dependency);
  return [...new Set(direct)].join(", ") || "nothing";
}

const heaviest = query.heaviest({ top: 5 });
section(
  "Heaviest dependencies",
  heaviest.map(({ name, packages }) => `${name}: ${packages}`),
);
section(
  "Installed in several versions",
  query.duplicates().map(({ name, version }) => {
    const direct = query.pulled_in_by({ name }).filter((each) => each.version === version);
    return `${name} ${version}, through ${direct.map(({ dependency }) => dependency).join(", ")}`;
  }),
);
for (const verdict of ["forbidden", "review"] as const) {
  const found = query.licences({ verdict });
  section(
    verdict === "review" ? "Licences to review" : "Forbidden licences",
    found.map(
      ({ name, license, dev }) =>
        `${name}: ${license ?? "none stated"}${dev ? " (development)" : ""}, through ${origins(name)}`,
    ),
  );
  if (verdict === "forbidden" && found.some(({ dev }) => !dev)) process.exitCode = 1;
}
for (const name of wanted) section(`${name} is pulled in by`, [origins(name)]);
