// `explain` on a query. A second set of loops follows the rules exactly as they are written, and notes
// how each row was first derived. Its premises had been noted before it, so every proof is finite.
import type { ColumnType } from "../datalog/codec.js";
import type { RunOptions } from "../datalog/meter.js";
import type { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import type { Feature } from "../eclair/instance.js";
import { type Derivation, type Guide, readMatch } from "../live/guide.js";
import type { Absence, Explanation, Proof, Value } from "../live/proof-types.js";
import { Engine, type QueryLoops } from "./engine.js";
import type { Queries } from "./queries.js";
import { Question } from "./question.js";

/** A relation that a proof may speak of. */
export interface ProofSubject {
  readonly name: string;
  readonly arity: number;
  readonly types: readonly ColumnType[];
  /** Whether it only holds what part of a rule's body has established. */
  readonly isPartial?: boolean;
  /** If the program states its rows: those, and the file and line of each. */
  readonly facts?: (store: Store) => Rows;
  readonly places?: readonly (readonly [file: string, line: number])[];
}

interface QueryGuide extends Guide<ProofSubject, ColumnType> {
  /** Goes through the clauses as written, and notes the number of each step that is met. */
  readonly attempt?: (goal: number) => void;
}

export interface ProofLoops extends QueryLoops {
  /** For each query, the relation of its parameters and results. */
  readonly subjects: Readonly<Record<string, ProofSubject>>;
  readonly guides: readonly QueryGuide[];
}

interface Note {
  readonly guide: QueryGuide;
  readonly match: readonly number[];
}

/** What the loops have derived during one call. */
export class Notes {
  guides: readonly QueryGuide[] = [];
  /** The furthest step that an attempt has met. */
  met = 0;
  private readonly notes = new Map<ProofSubject, Map<string, Note>>();

  /** `values` are the head's row, and then the match. */
  add(number: number, ...values: number[]): void {
    const guide = this.guides[number]!;
    const rows = entryOf(this.notes, guide.head);
    const row = values.splice(0, guide.head.arity).join();
    if (!rows.has(row)) rows.set(row, { guide, match: values });
  }

  meet(step: number): void {
    this.met = Math.max(this.met, step);
  }

  of(subject: ProofSubject, row: readonly number[]): Note | undefined {
    return this.notes.get(subject)?.get(row.join());
  }

  clear(): void {
    this.notes.clear();
  }
}

/** Gives each query `explain`. It goes after `withQueries`. */
export function withProofs(connect: (engine: Engine, notes: Notes) => ProofLoops): Feature {
  return (setup) => {
    const notes = new Notes();
    const engine = new Engine(setup, (own) => connect(own, notes));
    for (const query of Object.values((setup.program as unknown as Queries).query)) {
      const { name, parameters, results } = query.signature;
      const columns = [...parameters, ...(results?.columns ?? [])];
      const question = new Question({ name, parameters: columns }, engine);
      const explain = (fields: unknown, options?: RunOptions): Explanation => {
        const { queries, subjects, guides } = engine.begin(options);
        try {
          notes.guides = guides;
          const goals = queries[name]!;
          const goal = question.goalFor(fields, goals);
          const row = columns.map((_, column) => goals.key(goal, column));
          const builder = new ProofBuilder(setup.store, notes);
          return goals.holds(goal)
            ? builder.prove(subjects[name]!, row)
            : builder.absence(subjects[name]!, row, goal);
        } finally {
          notes.clear();
          engine.end(options);
        }
      };
      Object.assign(query, { explain });
    }
  };
}

class ProofBuilder {
  private readonly proofs = new Map<ProofSubject, Map<string, Proof>>();
  /** For each relation of stated facts, the position of each row. */
  private readonly positions = new Map<ProofSubject, Map<string, number>>();
  /** Proofs that have been handed out as premises but not filled in. */
  private readonly unfinished: { subject: ProofSubject; row: number[]; proof: Proof }[] = [];

  constructor(
    private readonly store: Store,
    private readonly notes: Notes,
  ) {}

  prove(subject: ProofSubject, row: number[]): Proof {
    const proof = this.proofOf(subject, row);
    for (let next = this.unfinished.pop(); next; next = this.unfinished.pop())
      Object.assign(next.proof, this.reasonFor(next.subject, next.row));
    return proof;
  }

  absence(subject: ProofSubject, row: readonly number[], goal: number): Absence {
    const { notes } = this;
    const attempts = notes.guides.flatMap(({ head, written, attempt, steps }) => {
      if (head !== subject || !written || !attempt || !steps) return [];
      notes.met = 0;
      attempt(goal);
      return { ...written, unmet: steps[notes.met] };
    });
    return { kind: "absent", relation: subject.name, row: this.decodeRow(subject, row), attempts };
  }

  private proofOf(subject: ProofSubject, row: number[]): Proof {
    const proofs = entryOf(this.proofs, subject);
    let proof = proofs.get(row.join());
    if (!proof) {
      proof = { kind: "supplied", relation: subject.name, row: this.decodeRow(subject, row) };
      proofs.set(row.join(), proof);
      this.unfinished.push({ subject, row, proof });
    }
    return proof;
  }

  private reasonFor(subject: ProofSubject, row: number[]): object {
    if (subject.places) {
      const [file, line] = subject.places[this.positionOf(subject, row)]!;
      return { kind: "fact", file, line };
    }
    const note = this.notes.of(subject, row);
    if (!note) return { kind: "supplied" };
    const { written, clauses } = note.guide;
    if (!written) return this.reasonFor((clauses[0] as { premise: ProofSubject }).premise, row);
    const derivation: Derivation = { bindings: {}, premises: [], conditions: [] };
    this.record(note, derivation);
    return { kind: "rule", ...written, ...derivation };
  }

  private record({ guide, match }: Note, derivation: Derivation): void {
    readMatch(guide, match, this.decode, derivation, (premise, row) => {
      if (premise.isPartial) this.record(this.notes.of(premise, row)!, derivation);
      else derivation.premises.push(this.proofOf(premise, row));
    });
  }

  private positionOf(subject: ProofSubject, row: readonly number[]): number {
    const positions = entryOf(this.positions, subject);
    if (positions.size === 0) {
      const { data, arity, count } = subject.facts!(this.store);
      for (let position = 0; position < count; position++)
        positions.set(data.subarray(position * arity, (position + 1) * arity).join(), position);
    }
    return positions.get(row.join())!;
  }

  private readonly decode = (type: ColumnType, stored: number): Value =>
    this.store.codecs[type]!.decode(stored) as Value;

  private decodeRow({ types }: ProofSubject, row: readonly number[]): Value[] {
    return types.map((type, column) => this.decode(type, row[column]!));
  }
}

function entryOf<Item>(
  bySubject: Map<ProofSubject, Map<string, Item>>,
  subject: ProofSubject,
): Map<string, Item> {
  return bySubject.get(subject) ?? bySubject.set(subject, new Map()).get(subject)!;
}
