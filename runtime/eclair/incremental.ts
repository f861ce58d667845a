import { NOW, OLD } from "../live/table.js";
import { update } from "../live/update.js";
import type { Change } from "./api.js";
import type { LiveOutput } from "./live-relations.js";
import type { LiveProgram } from "./live.js";
import type { Value } from "./schema.js";

type Listener = (change: Change<Value[]>) => void;

/** Makes runs do work in proportion to the change, and gives each output `subscribe`. */
export function incremental(program: LiveProgram): void {
  program.update = update;
  const subscriptions = new Set<{ output: LiveOutput; listener: Listener }>();
  for (const output of program.outputs) {
    const subscribe = (listener: Listener): (() => void) => {
      if (typeof listener !== "function") throw new TypeError("subscribe takes a function");
      const subscription = { output, listener };
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    };
    Object.assign(output, { subscribe });
  }

  // A listener may start another run, whose changes then wait for those of this one.
  const deliveries: (() => void)[] = [];
  let isDelivering = false;
  program.observeChanges = () => {
    for (const subscription of subscriptions) {
      const change = changeIn(subscription.output);
      if (change.added.length + change.removed.length === 0) continue;
      deliveries.push(() => subscriptions.has(subscription) && subscription.listener(change));
    }
    return () => {
      if (isDelivering) return;
      isDelivering = true;
      const errors: unknown[] = [];
      for (const deliver of deliveries) {
        try {
          deliver();
        } catch (error) {
          errors.push(error);
        }
      }
      deliveries.length = 0;
      isDelivering = false;
      if (errors.length > 0) throw errors[0];
    };
  };
}

function changeIn({ table, schema }: LiveOutput): Change<Value[]> {
  const rowsOnlyIn = (state: number): Value[][] => {
    const rows: Value[][] = [];
    table.forEachChange(state, (row) => rows.push(schema.decodeRow(table.data, row * table.arity)));
    return rows;
  };
  return { added: rowsOnlyIn(NOW), removed: rowsOnlyIn(OLD) };
}
