import type { Place } from "../cells.js";

/** A fact file after decoding: UTF-8, without a byte-order mark. */
export interface FactText {
  readonly file: string;
  readonly bytes: Buffer;
}

const LINE_FEED = 10;
const RETURN = 13;

/** A place in a file that is cheap to move, as its line is counted only for an error. */
export class Cursor implements Place {
  constructor(
    readonly file: string,
    private readonly content: Buffer | string,
    public offset = 0,
  ) {}

  get line(): number {
    const { content } = this;
    const at = (offset: number): number | undefined =>
      typeof content === "string" ? content.charCodeAt(offset) : content[offset];
    let line = 1;
    for (let i = 0; i < this.offset; i++)
      if (at(i) === LINE_FEED || (at(i) === RETURN && at(i + 1) !== LINE_FEED)) line++;
    return line;
  }
}
