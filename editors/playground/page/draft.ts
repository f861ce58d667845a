// Keeps the work across a reload. A browser may refuse storage, and then the page works without.
import type { Work } from "../messages.js";
import { asWork } from "./link.js";

const KEY = "phyllo-playground";

export function saveDraft(work: Work): void {
  for (const attempt of [work, { ...work, facts: [] }]) {
    try {
      return sessionStorage.setItem(KEY, JSON.stringify(attempt));
    } catch {
      // Large facts do not fit, but their files are still on the disk, which the program is not.
    }
  }
}

export function loadDraft(): Work | undefined {
  try {
    return asWork(JSON.parse(sessionStorage.getItem(KEY) ?? "null"));
  } catch {
    return undefined;
  }
}
