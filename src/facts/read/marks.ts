// What the first bytes of a file give away.
import { LINE_FEED } from "../bytes.js";

const BYTE_ORDER_MARKS: readonly (readonly [hex: string, encoding: string])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
/** How `.xlsx` and `.ods`, `.xls`, and gzip files begin. */
const BINARY_SIGNATURES = ["504b0304", "d0cf11e0", "1f8b08"];

export function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = hexOfStart(bytes);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 and UTF-32 show in the zero bytes of their ASCII characters.
  if (/^((?!00)..00){2}/.test(start) && hasWideLines(bytes, 1)) return "utf-16le";
  if (/^(00(?!00)..){2}/.test(start) && hasWideLines(bytes, -1)) return "utf-16be";
  if (/^((?!00)..000000){2}/.test(start)) return "utf-32le";
  return /^(000000(?!00)..){2}/.test(start) ? "utf-32be" : undefined;
}

export function isWorkbookOrArchive(bytes: Uint8Array): boolean {
  return BINARY_SIGNATURES.some((signature) => hexOfStart(bytes).startsWith(signature));
}

/** Strings in UTF-8 may hold zero bytes too, but its line feeds have none on this `side` of them. */
function hasWideLines(bytes: Uint8Array, side: number): boolean {
  return (
    !bytes.includes(LINE_FEED) ||
    bytes.some((byte, at) => byte === LINE_FEED && bytes[at + side] === 0)
  );
}

function hexOfStart(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
