import { type Span, textOf } from "../../diagnostics/source.js";

const MAX_LENGTH = 2000;

/** Source text for a comment. A clause may hold megabytes of data. */
export function excerpt(span: Span): string {
  const text = textOf(span);
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)} ...` : text;
}
