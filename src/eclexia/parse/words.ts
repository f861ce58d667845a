const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const KEYWORDS = words(
  `fn def let mut if else match for in while loop break continue return struct enum type impl trait
   use pub resource adaptive shadow dimension requires provides Some None Ok Err true false const as
   self Self`,
);

export const FUTURE_KEYWORDS = words("async await unsafe move ref mod where");

export function isReserved(word: string): boolean {
  return KEYWORDS.has(word) || FUTURE_KEYWORDS.has(word);
}
