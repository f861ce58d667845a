function countPrimes(limit) {
  const composite = new Uint8Array(Number(limit + 1n));
  let count = 0n;
  for (let n = 2n; n <= limit; n = BigInt.asIntN(64, n + 1n)) {
    if (composite[Number(n)]) continue;
    count = BigInt.asIntN(64, count + 1n);
    let multiple = BigInt.asIntN(64, n * n);
    while (multiple <= limit) {
      composite[Number(multiple)] = 1;
      multiple = BigInt.asIntN(64, multiple + n);
    }
  }
  return count;
}

let total = 0n;
for (let round = 0n; round < 80n; round++) total += countPrimes(2_000_000n + round);
console.log(String(total));
