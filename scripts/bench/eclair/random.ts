export type Row = (number | string)[];
export type Facts = Record<string, Row[]>;

/** Spreads consecutive ids over all of u32, without collisions. */
export function scatter(id: number): number {
  return Math.imul(id + 1, 0x9e3779b1) >>> 0;
}

export function rows<Item>(count: number, row: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => row(index));
}

/** Repeatable random choices, at a scale. */
export class Dice {
  constructor(
    private state: number,
    private readonly scale = 1,
  ) {}

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x7feb352d);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** Favours low numbers, the more so the higher the `power`. */
  skewed(bound: number, power: number): number {
    return Math.floor(bound * this.next() ** power);
  }

  scaled(count: number): number {
    return Math.max(1, Math.round(count * this.scale));
  }

  /** Pairs that stay inside one of `blocks` components, so that results grow linearly with the scale. */
  pairsInBlocks(blocks: number, size: number, perBlock: number): Row[] {
    return rows(blocks * perBlock, (index) => {
      const base = (index % blocks) * size;
      return [base + this.below(size), base + this.below(size)];
    });
  }
}
