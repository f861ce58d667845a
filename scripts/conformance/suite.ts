export interface Outcome {
  readonly name: string;
  /** What went wrong, unless the program behaved. */
  readonly fault?: string;
  /** Why the program was not tried. */
  readonly skipped?: string;
}

export type Suite = (folder: string) => AsyncIterable<Outcome>;
