// The hand-written peer for `shortest-paths`: adjacency arrays and a binary heap, all typed arrays.
// usage: dijkstra.js ROAD-FILE [--rows]
import { readFileSync } from "node:fs";

const UNREACHED = 0xffffffff;
const DIGIT_ZERO = 48;

function readNumbers(file: string): Uint32Array {
  const bytes = readFileSync(file);
  const numbers = new Uint32Array(bytes.length >> 1);
  let count = 0;
  let value = 0;
  for (let at = 0; at < bytes.length; at++) {
    const digit = bytes[at]! - DIGIT_ZERO;
    if (digit >= 0) value = value * 10 + digit;
    else {
      numbers[count++] = value;
      value = 0;
    }
  }
  return numbers.subarray(0, count);
}

/** The roads from town `t` are the pairs of a town and a length from `starts[t]` to `starts[t + 1]`. */
function adjacency(roads: Uint32Array): { starts: Uint32Array; pairs: Uint32Array } {
  let towns = 0;
  for (let at = 0; at < roads.length; at += 3)
    towns = Math.max(towns, roads[at]! + 1, roads[at + 1]! + 1);
  const starts = new Uint32Array(towns + 2);
  for (let at = 0; at < roads.length; at += 3) starts[roads[at]! + 2]! += 2;
  for (let town = 2; town < starts.length; town++) starts[town]! += starts[town - 1]!;
  const pairs = new Uint32Array((roads.length / 3) * 2);
  for (let at = 0; at < roads.length; at += 3) {
    const to = (starts[roads[at]! + 1]! += 2) - 2;
    pairs[to] = roads[at + 1]!;
    pairs[to + 1] = roads[at + 2]!;
  }
  return { starts, pairs };
}

function distancesFromZero({ starts, pairs }: ReturnType<typeof adjacency>): Uint32Array {
  const distances = new Uint32Array(starts.length - 2).fill(UNREACHED);
  const towns = new Uint32Array(pairs.length / 2 + 1);
  const costs = new Uint32Array(towns.length);
  distances[0] = 0;
  for (let size = 1; size > 0;) {
    const town = towns[0]!;
    const cost = costs[0]!;
    const last = costs[--size]!;
    let hole = 0;
    for (let child = 1; child < size; hole = child, child = hole * 2 + 1) {
      if (child + 1 < size && costs[child + 1]! < costs[child]!) child++;
      if (costs[child]! >= last) break;
      towns[hole] = towns[child]!;
      costs[hole] = costs[child]!;
    }
    towns[hole] = towns[size]!;
    costs[hole] = last;
    if (cost > distances[town]!) continue;
    for (let at = starts[town]!; at < starts[town + 1]!; at += 2) {
      const next = pairs[at]!;
      const distance = cost + pairs[at + 1]!;
      if (distance >= distances[next]!) continue;
      distances[next] = distance;
      for (hole = size++; hole > 0 && costs[(hole - 1) >> 1]! > distance; hole = (hole - 1) >> 1) {
        towns[hole] = towns[(hole - 1) >> 1]!;
        costs[hole] = costs[(hole - 1) >> 1]!;
      }
      towns[hole] = next;
      costs[hole] = distance;
    }
  }
  return distances;
}

const distances = distancesFromZero(adjacency(readNumbers(process.argv[2]!)));
if (process.argv.includes("--rows")) {
  const lines = Array.from(distances, (distance, town) =>
    distance === UNREACHED ? "" : `${town}\t${distance}\n`,
  );
  process.stdout.write(lines.join(""));
} else {
  let reached = 0;
  for (let town = 0; town < distances.length; town++) if (distances[town] !== UNREACHED) reached++;
  console.log(`distance\t${reached}`);
}
