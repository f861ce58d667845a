// Turns the bytes of a file into UTF-8, a chunk at a time.
import type Iconv from "iconv-lite";
import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { InputError } from "../../diagnostics/failure.js";
import { isWorkbookOrArchive, markedEncoding } from "./marks.js";
import { BadEncoding } from "./window.js";

type Chunks = Generator<Buffer, void>;

const UTF_8 = /^utf-?8$/i;
const WESTERN = "windows-1252";
const NO_BYTES = Buffer.alloc(0);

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

/**
 * A byte-order mark outweighs `declared`, so that one flag can serve a folder of mixed files.
 * `chunks` must end between characters wherever they hold UTF-8.
 */
export function* toUtf8(file: string, chunks: Chunks, declared: string | undefined): Chunks {
  if (declared !== undefined && !UTF_8.test(declared) && !iconv().encodingExists(declared)) {
    throw new InputError(
      `unknown encoding "${String(declared)}"; try utf-8, utf-16le, windows-1252 or shift_jis`,
    );
  }
  const first = chunks.next().value ?? NO_BYTES;
  if (isWorkbookOrArchive(first) && !isUtf8(first))
    throw new InputError(`${file} is a workbook or an archive, not text; export it as CSV`);
  const encoding = markedEncoding(first) ?? declared;
  if (encoding !== undefined && !UTF_8.test(encoding))
    return yield* decoded(startingWith(first, chunks), encoding);

  // Until a byte beyond ASCII has come, the file may still turn out to be in Windows-1252.
  let isOpen = encoding === undefined;
  const markLength = first.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
  for (const chunk of startingWith(first.subarray(markLength), chunks)) {
    if (isOpen && isAscii(chunk)) {
      yield chunk;
    } else if (isUtf8(chunk)) {
      isOpen = false;
      yield chunk;
    } else if (isOpen) {
      return yield* decoded(western(startingWith(chunk, chunks)), WESTERN);
    } else {
      yield chunk.subarray(0, firstInvalidLine(chunk));
      throw notValid("UTF-8");
    }
  }
}

/** Node's own decoder is no use here: in Node 20.20 it reads Windows-1252 as Latin-1. */
function iconv(): typeof Iconv {
  return createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
}

function* startingWith(first: Buffer, rest: Chunks): Chunks {
  yield first;
  yield* rest;
}

/** Passes on chunks for as long as they look like Windows-1252. */
function* western(chunks: Chunks): Chunks {
  for (const chunk of chunks) {
    if (!NOT_WESTERN.test(chunk.toString("latin1"))) {
      yield chunk;
      continue;
    }
    yield chunk.subarray(0, firstInvalidLine(chunk));
    throw new BadEncoding(
      "this is not UTF-8, and the file does not look like Windows-1252; name its encoding, as in --encoding windows-1251",
    );
  }
}

function* decoded(chunks: Chunks, encoding: string): Chunks {
  const decoder = iconv().getDecoder(encoding);
  const isUtf16 = /^utf-?16/i.test(encoding);
  // UTF-16 can hold U+FFFD like any character. From other encodings it stands for bad bytes.
  const damage = isUtf16 ? /\p{Surrogate}/u : /\uFFFD/;
  function* checked(text: string): Chunks {
    const at = text.search(damage);
    yield Buffer.from(at < 0 ? text : text.slice(0, at));
    if (at >= 0) throw notValid(encoding.toUpperCase());
  }
  let length = 0;
  let halfPair = "";
  for (const chunk of chunks) {
    length += chunk.length;
    const text = halfPair + decoder.write(Buffer.from(chunk));
    halfPair = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield* checked(text.slice(0, text.length - halfPair.length));
  }
  yield* checked(halfPair + (decoder.end() ?? ""));
  if (isUtf16 && length % 2 === 1) throw notValid(encoding.toUpperCase());
}

function notValid(encoding: string): BadEncoding {
  return new BadEncoding(
    `this is not valid ${encoding}; save the file as UTF-8, or name its --encoding`,
  );
}

/** The offset of the first line that is not UTF-8, or 0 if there is none. */
function firstInvalidLine(bytes: Buffer): number {
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf("\n", start) + 1 || bytes.length;
    if (!isUtf8(bytes.subarray(start, end))) return start;
    start = end;
  }
  return 0;
}
