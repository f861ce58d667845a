import { existsSync, readFileSync, writeFileSync } from "node:fs";
import * as assert from "uvu/assert";

export const updating = process.env.PHYLLO_UPDATE_SNAPSHOTS === "1";

export function assertSnapshot(text, file) {
  if (updating) writeFileSync(file, text);
  assert.ok(existsSync(file), `${file} is missing; run "npm run snapshots"`);
  assert.fixture(text, readFileSync(file, "utf8"), `${file} is stale; run "npm run snapshots"`);
}
