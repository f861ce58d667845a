export interface Settings {
  /** For generated facts and compiled peers, which are kept between runs. */
  readonly folder: string;
  readonly runs: number;
  readonly scale: number;
  readonly seed: number;
  /** Whether ids are spread over all of u32. */
  readonly scatter: boolean;
  readonly disable?: string;
  wantsWorkload(name: string): boolean;
  wantsPeer(name: string): boolean;
}

export interface Suite {
  readonly name: string;
  /** Whether it runs only when it is named. */
  readonly onRequest?: boolean;
  run(settings: Settings): Promise<void>;
}
