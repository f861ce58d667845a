import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The browser for tests. Where there is none, it is installed if apt can do so without asking. */
export function chromiumPath(): string {
  const path = findChromium() ?? (installWithApt() ? findChromium() : undefined);
  if (path !== undefined) return path;
  throw new Error("The tests need Chromium or Chrome: install one, or set CHROMIUM_PATH.");
}

function findChromium(): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM_PATH || [...onPath, MAC_CHROME].find((path) => existsSync(path));
}

function installWithApt(): boolean {
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const aptGet = (...args: readonly string[]): boolean => {
    const [program, ...rest] = [...asRoot, "apt-get", "--quiet", "--yes", ...args];
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    return spawnSync(program!, rest, { env, stdio: ["ignore", "ignore", "inherit"] }).status === 0;
  };
  return aptGet("update") && aptGet("install", "--no-install-recommends", "chromium");
}
