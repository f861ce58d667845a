function countPrimes(limit) {
  const composite = new Array(Number(limit + 1n)).fill(false);
  let count = 0n;
  for (let n = 2n; n <= limit; n = BigInt.asIntN(64, n + 1n)) {
    if (composite[Number(n)]) continue;
    count = BigInt.asIntN(64, count + 1n);
    let multiple = BigInt.asIntN(64, n * n);
    while (multiple <= limit) {
      composite[Number(multiple)] = true;
      multiple = BigInt.asIntN(64, multiple + n);
    }
  }
  return count;
}

let total = 0n;
for (let round = 0n; round < 40n; round++) total += countPrimes(2_000_000n + round);
console.log(String(total));
