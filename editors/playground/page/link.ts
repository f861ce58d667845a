// A link carries the work in its fragment, which a browser never sends to a server.
import { EXTENSIONS, type FactFile, type Work } from "../messages.js";

/** A short link could otherwise unpack to gigabytes. */
const MAX_BYTES = 2 ** 20;

export async function toFragment(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  if (json.size > MAX_BYTES)
    throw new Error("The program and its facts are over 1 MiB, which is too much for a link.");
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
  );
  return `#v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Gives nothing for a link that is damaged, or that holds something else. */
export async function fromFragment(fragment: string): Promise<Work | undefined> {
  if (!fragment.startsWith("#v1.")) return undefined;
  try {
    const binary = atob(fragment.slice("#v1.".length).replaceAll("-", "+").replaceAll("_", "/"));
    let size = 0;
    const limit = new TransformStream<Uint8Array, Uint8Array>({
      transform: (chunk, output) =>
        (size += chunk.length) > MAX_BYTES ? output.error() : output.enqueue(chunk),
    });
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    return asWork(
      await new Response(
        packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
      ).json(),
    );
  } catch {
    return undefined;
  }
}

export function asWork(value: unknown): Work | undefined {
  const { language, source, facts, values } = (value ?? {}) as Work;
  const areTexts = (...items: unknown[]): boolean =>
    items.every((item) => typeof item === "string");
  const isFile = (file: FactFile | null): boolean =>
    areTexts(file?.relation, file?.extension, file?.text);
  const isValid =
    areTexts(language, source) &&
    Object.hasOwn(EXTENSIONS, language) &&
    Array.isArray(facts) &&
    facts.every(isFile) &&
    Array.isArray(values) &&
    values.every((pair) => Array.isArray(pair) && areTexts(pair[0], pair[1]));
  return isValid ? { language, source, facts, values } : undefined;
}
