import type { Columns } from "../datalog/columns.js";
import type { Growth, RunOptions } from "../datalog/meter.js";
import type { Store } from "../datalog/store.js";
import type { IndexedFacts } from "../eclair/indexed-facts.js";
import type { Setup } from "../eclair/instance.js";
import type { Goals } from "./goals.js";
import { Lookup } from "./lookup.js";
import { hasDrifted, InputSource, type Source } from "./source.js";

/** What a call fills, and leaves empty for the next. */
export interface Scratch {
  readonly rowCount?: number;
  clear(): void;
}

/** The generated loops of one instance. */
export interface QueryLoops {
  /** For each query, the goals whose answers are its own. */
  readonly queries: Readonly<Record<string, Goals>>;
  /** Picks among join orders and directions, by the facts as they are. */
  readonly choose?: () => void;
}

/** What generated loops run in. It keeps their indexes in step with the facts, and tidies up after a call. */
export class Engine<Loops extends QueryLoops = QueryLoops> implements Growth {
  readonly store: Store;
  readonly name = "query";
  readonly rounds = 0;
  private loops: Loops | undefined = undefined;
  private lookups: Lookup[] = [];
  private aggregations: Scratch[] = [];
  private readonly used: Scratch[] = [];
  private readonly growing: Growth[] = [this];
  private hasChanges = true;
  /** The sizes of the inputs when the loops last chose. */
  private chosenFor: number[] = [];
  private inputs: readonly IndexedFacts[] = [];
  /** How many strings have to outlast the call. Those that it adds, as arguments or results, do not. */
  private lastingSymbols = 0;

  constructor(
    private readonly setup: Setup,
    private readonly connect: (engine: Engine) => Loops,
  ) {
    this.store = setup.store;
    const { onChange, onRenumber } = setup;
    setup.onChange = () => {
      this.hasChanges = true;
      // An extern may add a fact in the middle of a call.
      this.keepStrings();
      onChange?.();
    };
    // The loops hold the ids of their constants, and indexes full of other ids.
    setup.onRenumber = () => {
      this.loops = undefined;
      onRenumber?.();
    };
  }

  /** The goals and answers of this call, which count toward a budget of rows. */
  get added(): number {
    return this.used.reduce((sum, { rowCount = 0 }) => sum + rowCount, 0);
  }

  facts(input: string): IndexedFacts {
    return this.setup.program.input[input]!.facts as IndexedFacts;
  }

  /** `source` is the name of an input, or a `WholeSource`. */
  lookup(source: string | Source, columns: Columns): Lookup {
    const rows = typeof source === "string" ? new InputSource(this.facts(source)) : source;
    const lookup = new Lookup(rows, columns);
    this.lookups.push(lookup);
    return lookup;
  }

  /** For when rows that outlast the call may have been given some of its strings. */
  keepStrings(): void {
    this.lastingSymbols = Infinity;
  }

  /** Has an aggregate's results forgotten after each call. */
  perCall<Aggregation extends Scratch>(aggregation: Aggregation): Aggregation {
    this.aggregations.push(aggregation);
    return aggregation;
  }

  clearAfterCall(scratch: Scratch): void {
    this.used.push(scratch);
  }

  /** Starts a call. Unless it throws, `end` has to follow, however the call goes. */
  begin(options: RunOptions | undefined): Loops {
    const { setup, store } = this;
    if (setup.isBusy) throw new Error("A query was called from inside a run or another query");
    for (let i = 0; i < setup.reclaimers.length; i++) setup.reclaimers[i]!();
    const loops = this.loops ?? this.reconnect();
    if (this.hasChanges) this.takeChanges(loops);
    if (options) store.startRun(options);
    store.growing = this.growing;
    setup.isBusy = true;
    this.lastingSymbols = store.symbols?.count;
    return loops;
  }

  end(options: RunOptions | undefined): void {
    const { store, used, aggregations } = this;
    this.setup.isBusy = false;
    if (options) store.startRun();
    while (used.length > 0) used.pop()!.clear();
    for (let i = 0; i < aggregations.length; i++) aggregations[i]!.clear();
    store.symbols?.truncate(this.lastingSymbols);
  }

  private reconnect(): Loops {
    this.lookups = [];
    this.aggregations = [];
    this.inputs = Object.keys(this.setup.program.input).map((input) => this.facts(input));
    this.chosenFor = [];
    this.hasChanges = true;
    this.loops = this.connect(this);
    // A run would otherwise find the loops' aggregates here, and take them for its own.
    this.store.notes.clear();
    return this.loops;
  }

  private takeChanges({ choose }: Loops): void {
    const { lookups, inputs, chosenFor } = this;
    for (let i = 0; i < lookups.length; i++) lookups[i]!.dropIfStale();
    let isDue = chosenFor.length === 0;
    for (let i = 0; choose && i < chosenFor.length; i++)
      isDue ||= hasDrifted(inputs[i]!.roughCount, chosenFor[i]!);
    if (isDue) {
      choose?.();
      this.chosenFor = inputs.map(({ roughCount }) => roughCount);
    }
    this.hasChanges = false;
  }
}
