interface Visit<Node> {
  readonly node: Node;
  readonly number: number;
  readonly successors: Iterator<Node>;
  /** The lowest number reachable from here, or Infinity once the node has its component. */
  lowest: number;
}

/**
 * Strongly connected components, each after all that it reaches. This is Tarjan's algorithm with
 * a stack of its own, as a chain of relations can be longer than the call stack is deep.
 */
export function stronglyConnected<Node>(
  roots: Iterable<Node>,
  successorsOf: (node: Node) => Iterable<Node>,
): Node[][] {
  const components: Node[][] = [];
  const visits = new Map<Node, Visit<Node>>();
  const path: Visit<Node>[] = [];
  const unassigned: Visit<Node>[] = [];

  function enter(node: Node): void {
    const number = visits.size;
    const visit = {
      node,
      number,
      lowest: number,
      successors: successorsOf(node)[Symbol.iterator](),
    };
    visits.set(node, visit);
    path.push(visit);
    unassigned.push(visit);
  }

  function leave(visit: Visit<Node>): void {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest !== visit.number) return;
    const members = unassigned.splice(unassigned.lastIndexOf(visit));
    for (const member of members) member.lowest = Infinity;
    components.push(members.map(({ node }) => node));
  }

  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next();
      if (next.done) leave(visit);
      else if (!visits.has(next.value)) enter(next.value);
      else visit.lowest = Math.min(visit.lowest, visits.get(next.value)!.lowest);
    }
  }
  return components;
}
