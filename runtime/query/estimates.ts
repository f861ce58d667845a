// The arithmetic with which generated code picks a join order or a direction.

/** How many steps of a recursion an estimate looks ahead. */
const DEPTH = 4;

/** About how many rows a recursion finds, if it starts with `first` and each row leads to `fanOut`. */
export function spread(first: number, fanOut: number): number {
  let rows = first;
  for (let step = 0; step < DEPTH; step++) rows = first + rows * fanOut;
  return rows;
}

/** The position of the least cost. */
export function cheapest(...costs: number[]): number {
  return Math.max(costs.indexOf(Math.min(...costs)), 0);
}
