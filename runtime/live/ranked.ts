// Relations that finish with their rows in the order of derivation, from which tables take ranks.
import { BestRelation } from "../datalog/best-relation.js";
import type { Columns } from "../datalog/columns.js";
import { IntList } from "../datalog/int-list.js";
import type { PackedSets } from "../datalog/packed-sets.js";
import { Relation } from "../datalog/relation.js";
import { Rows } from "../datalog/rows.js";
import { forEachRow } from "../datalog/unpack.js";

/** Each row has a derivation from rows of earlier rounds. */
export class RoundLog extends Rows {
  /** The length after each round. */
  readonly ends = new IntList(this.memory);

  constructor({ rows, name }: Relation) {
    super(rows.store, name, rows.arity);
  }

  addRound({ count, delta, deltaCount }: Relation): void {
    // A round that only repeats a row must not give it a later rank.
    if (count > this.count) {
      this.reserve(deltaCount * this.arity);
      forEachRow(delta, this);
    }
    this.ends.push(this.length);
  }

  addRow(row: Int32Array, offset: number): void {
    const { data } = this;
    for (let column = 0; column < this.arity; column++) data[this.length++] = row[offset + column]!;
  }
}

/** Unlike a plain relation, it never lets a rule see the rows of the current round. */
export class RankedRelation extends Relation {
  private readonly log = new RoundLog(this);

  override advance(): boolean {
    const grew = super.advance();
    this.log.addRound(this);
    return grew;
  }

  override setsOf(columns: Columns): PackedSets {
    return this.setsAtRoundStart(columns);
  }

  override snapshot(): Rows {
    return this.log;
  }

  override finish(): Rows {
    return this.log;
  }
}

/** It also lists the values that were bettered, as a proof may rest on one. */
export class RankedBestRelation extends BestRelation {
  private readonly log = new RoundLog(this);

  override advance(): boolean {
    const grew = super.advance();
    this.log.addRound(this);
    return grew;
  }

  override finish(): Rows {
    return this.log;
  }
}
