/** With more tasks waiting than this, the newest go first. */
const BROAD = 64;
/** Even then one task in this many is the oldest, so that an endless table starves no other. */
const TURNS_PER_OLDEST = 256;

/**
 * The tasks of a fixpoint. A few run in the order that they came, which finds short derivations
 * first. Many run newest first, which finishes the tables that they share before more calls come
 * to wait for them.
 */
export class Agenda<Task> {
  private tasks: (Task | undefined)[] = [];
  private oldest = 0;
  private turns = 0;

  get size(): number {
    return this.tasks.length - this.oldest;
  }

  add(task: Task): void {
    this.tasks.push(task);
  }

  take(): Task {
    if (this.size > BROAD && ++this.turns % TURNS_PER_OLDEST !== 0) return this.tasks.pop()!;
    const task = this.tasks[this.oldest]!;
    this.tasks[this.oldest++] = undefined;
    if (this.oldest > BROAD && this.oldest > this.size) {
      this.tasks = this.tasks.slice(this.oldest);
      this.oldest = 0;
    }
    return task;
  }
}
