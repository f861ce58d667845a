function fib(n) {
  return n < 2n
    ? n
    : BigInt.asIntN(64, fib(BigInt.asIntN(64, n - 1n)) + fib(BigInt.asIntN(64, n - 2n)));
}

console.log(String(fib(40n)));
