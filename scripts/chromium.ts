import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export const HOW_TO_GET_A_BROWSER =
  "Install Chromium or Chrome (`sudo apt-get install chromium`), or set CHROMIUM_PATH.";

/** The browser for tests, if there is one. */
export function chromiumPath(): string | undefined {
  return findChromium() ?? (mayInstall() && installWithApt() ? findChromium() : undefined);
}

/** Tests change nobody's machine unasked: only root's, and that of `.ci/run`, which sets this. */
function mayInstall(): boolean {
  return process.getuid?.() === 0 || process.env.PHYLLO_INSTALL_BROWSER === "1";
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
