// The other end of `call.cts`: reads one call from standard input, and replies on descriptor 3.
import { createWriteStream } from "node:fs";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

interface Request {
  readonly file: string;
  readonly name: string;
  /** By position. In an array, JSON would turn an `undefined` into `null`. */
  readonly args: ArrayLike<unknown>;
}

const { file, name, args } = (await json(process.stdin)) as Request;
const exports = (await import(pathToFileURL(file).href)) as Record<
  string,
  (...args: unknown[]) => unknown
>;

let isAsync = false;
let outcome: object;
try {
  const result = exports[name]!(...Array.from(args));
  isAsync = result instanceof Promise;
  outcome = { value: await result };
} catch (thrown) {
  const { name, message, stack } = thrown as Error;
  outcome = { error: { name, message, stack } };
}
createWriteStream("", { fd: 3 }).end(JSON.stringify({ isAsync, ...outcome }));
