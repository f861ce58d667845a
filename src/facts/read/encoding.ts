// Node's own decoder is no use here: in Node 20.20 it reads Windows-1252 as Latin-1.
import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { InputError } from "../../diagnostics/failure.js";
import { refusal } from "../cells.js";
import { Cursor } from "./text.js";

const UTF_8 = "utf-8";
const BYTE_ORDER_MARKS: readonly (readonly [hex: string, encoding: string])[] = [
  ["efbbbf", UTF_8],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
/** How `.xlsx` and `.ods`, `.xls`, and gzip files begin. */
const BINARY_SIGNATURES = ["504b0304", "d0cf11e0", "1f8b08"];

/** Bytes that text in Windows-1252 seldom has, but other encodings do. */
const NOT_WESTERN = new RegExp(
  [
    /[\x81\x8d\x8f\x90\x9d]/, // unassigned
    /[\xc2-\xc5\xd0\xd1][\x80-\xbf]|[\xe2-\xe9\xf0][\x80-\xbf][\x80-\x9f\xa1-\xba\xbc-\xbf]/, // UTF-8
    /[\xc0-\xff]{3}|[\x80-\xff]{4}/, // a word in another script
    /[\x82\x83\x86-\x89\x8b\x98\xa4\xa6\xa8\xaf\xb8][a-zA-Z\x80-\xff]/, // a sign that starts a word
    /[a-zA-Z][\xa1-\xa9\xac\xb1-\xb3\xb6\xb9\xbc-\xbf][a-z\xe0-\xff]/, // a sign within a word
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** The encoding that a file's first bytes give away, if they do. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
  if (/^((?!00)..00){2}$/.test(start)) return "utf-16le";
  return /^(00(?!00)..){2}$/.test(start) ? "utf-16be" : undefined;
}

/** A byte-order mark outweighs `declared`, so that one flag can serve a folder of mixed files. */
export function toUtf8(bytes: Buffer, file: string, declared: string | undefined): Buffer {
  if (declared !== undefined && !iconv.encodingExists(declared)) {
    throw new InputError(
      `unknown encoding "${String(declared)}"; try utf-8, utf-16le, windows-1252 or shift_jis`,
    );
  }
  const encoding = markedEncoding(bytes) ?? declared ?? guessEncoding(bytes, file);
  if (/^utf-?8$/i.test(encoding) && isUtf8(bytes))
    return bytes.subarray(bytes.toString("hex", 0, 3) === "efbbbf" ? 3 : 0);

  const text = iconv.decode(bytes, encoding);
  const isUtf16 = /^utf-?16/i.test(encoding);
  const damage = isUtf16 ? text.search(/\p{Surrogate}/u) : text.indexOf("\uFFFD");
  if (damage < 0 && !(isUtf16 && bytes.length % 2 === 1)) return Buffer.from(text);
  throw refusal(
    new Cursor(file, text, damage < 0 ? text.length : damage),
    `this is not valid ${encoding.toUpperCase()}; save the file as UTF-8, or name its --encoding`,
  );
}

function guessEncoding(bytes: Buffer, file: string): string {
  if (isUtf8(bytes)) return UTF_8;
  if (BINARY_SIGNATURES.some((signature) => bytes.toString("hex", 0, 4).startsWith(signature)))
    throw new InputError(`${file} is a workbook or an archive, not text; export it as CSV`);
  const raw = bytes.toString("latin1");
  if (!NOT_WESTERN.test(raw)) return "windows-1252";
  throw refusal(
    new Cursor(file, bytes, firstInvalidLine(bytes)),
    "this is not UTF-8, and the file does not look like Windows-1252; name its encoding, as in --encoding windows-1251",
  );
}

/** The offset of the first line that is not UTF-8. */
function firstInvalidLine(bytes: Buffer): number {
  for (let start = 0; ;) {
    const end = bytes.indexOf("\n", start) + 1 || bytes.length;
    if (!isUtf8(bytes.subarray(start, end))) return start;
    start = end;
  }
}
