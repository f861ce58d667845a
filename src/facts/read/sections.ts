// A file may hold several relations, or several lists. This picks the one that an input is read from.
import { InputError } from "../../diagnostics/failure.js";
import { list, quoted } from "../../diagnostics/phrases.js";
import { simplified } from "../names.js";
import { type Reading, refusal } from "./reading.js";

const MAX_NAMES_SHOWN = 10;

/** How well a section's name fits the input. */
const FITS = ["other", "similar", "exact"] as const;

/** The name that the input's rows go by in the file. */
export function wantedName({ schema, options }: Reading): string {
  return options.rowsFrom?.get(schema.name) ?? schema.name;
}

/** The flag that has the input read from the section called `name`. */
export function flagFor({ schema }: Reading, name: string): string {
  return `--rows-from ${schema.name}=${name}`;
}

/**
 * For formats in which each row names its relation. An empty relation leaves no trace in those, so
 * rows of another name are never taken for it.
 */
export class NamedRows {
  private readonly wanted: string;
  private readonly others = new Map<string, number>();
  private isFound = false;

  constructor(private readonly reading: Reading) {
    this.wanted = wantedName(reading);
  }

  takes(name: string, line: number): boolean {
    if (name === this.wanted) return (this.isFound = true);
    if (this.others.size < MAX_NAMES_SHOWN && !this.others.has(name)) this.others.set(name, line);
    return false;
  }

  finish(): void {
    const [first] = this.others;
    if (this.isFound || !first) return;
    const [name, line] = first;
    this.reading.warn(
      line,
      `${lacking([...this.others.keys()], this.wanted)}, which gets no rows; to read others in its place, pass ${flagFor(this.reading, name)}`,
    );
  }
}

/**
 * For formats that have a list under each name. The file is read only once, so the best list so far
 * is read on trial, and is taken back if a better one follows.
 */
export class Sections {
  readonly names: string[] = [];
  /** The section whose rows have been read. */
  chosen?: { readonly name: string; readonly line: number; readonly fit: (typeof FITS)[number] };
  private failure?: InputError;
  private readonly lengthBefore: number;

  constructor(private readonly reading: Reading) {
    this.lengthBefore = reading.rows.length;
  }

  /** Whether all rows of the chosen section were good. */
  get isSound(): boolean {
    return this.failure === undefined;
  }

  /** Notes a section, and says whether to read its rows. */
  enter(name: string, line: number): boolean {
    if (this.names.length < MAX_NAMES_SHOWN) this.names.push(name);
    const fit = fitOf(name, wantedName(this.reading));
    const { chosen } = this;
    if (chosen?.name === name) return true;
    if (chosen && FITS.indexOf(fit) <= FITS.indexOf(chosen.fit)) return false;
    this.discard();
    this.chosen = { name, line, fit };
    return true;
  }

  /** Adds a row. A bad one is a fault only if its section is still the choice in the end. */
  attempt(append: () => void): void {
    try {
      if (this.isSound) append();
    } catch (error) {
      if (!(error instanceof InputError) || this.chosen?.fit === "exact") throw error;
      this.failure = error;
    }
  }

  discard(): void {
    this.reading.rows.length = this.lengthBefore;
    this.failure = undefined;
  }

  /** Keeps the chosen rows. Under another name they must be the only ones; it then gives a warning. */
  accept(): string | undefined {
    const { reading, names } = this;
    const { name, line, fit } = this.chosen!;
    const wanted = wantedName(reading);
    const isDeclared = reading.options.rowsFrom?.has(reading.schema.name);
    if (fit === "other" && (isDeclared || new Set(names).size > 1)) {
      throw refusal(
        { file: reading.text.file, line },
        `${lacking(names, wanted)}; name the right one, as in ${flagFor(reading, name)}`,
      );
    }
    if (this.failure) throw this.failure;
    return fit === "other"
      ? `${lacking(names, wanted)}, so its rows are read in that place; pass ${flagFor(reading, name)} if that is meant`
      : undefined;
  }
}

/** `Users` is similar to `user`. */
export function fitOf(name: string, wanted: string): (typeof FITS)[number] {
  if (name === wanted) return "exact";
  return [simplified(wanted), `${simplified(wanted)}s`].includes(simplified(name))
    ? "similar"
    : "other";
}

function lacking(names: readonly string[], wanted: string): string {
  return `this file holds ${list(quoted(names), "and")}, but no \`${wanted}\``;
}
