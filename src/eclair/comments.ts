const TRIVIA = /\/\/[^\r\n]*|\/\*[^]*?\*\/|\r\n?|\n/g;

/**
 * The text of the comments that stand directly above a declaration, given the `gap` before it. A
 * blank line cuts a comment off, and one that shares a line with earlier code belongs to that.
 */
export function commentAbove(gap: string, startsFile: boolean): string | undefined {
  let comments: string[] = [];
  let breaks = startsFile ? 1 : 0;
  let isOnOwnLine = startsFile;
  for (const [token] of gap.matchAll(TRIVIA)) {
    if (token.startsWith("/")) {
      if (isOnOwnLine) comments.push(withoutMarkers(token));
      breaks = 0;
    } else {
      isOnOwnLine = true;
      if (++breaks > 1) comments = [];
    }
  }
  return comments.join("\n").trim() || undefined;
}

function withoutMarkers(comment: string): string {
  if (comment.startsWith("//")) return comment.replace(/^\/+ ?/, "");
  return comment
    .slice(2, -2)
    .replace(/^[ \t]*\*? ?/gm, "")
    .trim();
}
