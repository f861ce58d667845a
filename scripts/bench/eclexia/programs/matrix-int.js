const zeros = (n) => Array.from({ length: n }, () => new Array(n).fill(0));

function matrix(n, step) {
  const rows = zeros(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) rows[i][j] = (i * step + j) % 100;
  }
  return rows;
}

function multiply(a, b, n) {
  const c = zeros(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i][k] * b[k][j];
      c[i][j] = sum;
    }
  }
  return c;
}

const n = 200;
let total = 0;
for (let round = 0; round < 40; round++)
  total += multiply(matrix(n, round), matrix(n, 7), n)[round][round];
console.log(total);
