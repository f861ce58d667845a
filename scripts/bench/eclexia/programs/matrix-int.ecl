fn matrix(n: Int, step: Int) -> [[Int]] {
  let rows = [[0; n]; n]
  for i in 0..n {
    for j in 0..n { rows[i][j] = (i * step + j) % 100 }
  }
  rows
}

fn multiply(a: [[Int]], b: [[Int]], n: Int) -> [[Int]] {
  let c = [[0; n]; n]
  for i in 0..n {
    for j in 0..n {
      let mut sum = 0
      for k in 0..n { sum += a[i][k] * b[k][j] }
      c[i][j] = sum
    }
  }
  c
}

fn main() {
  let n = 200
  let mut total = 0
  for round in 0..40 {
    total += multiply(matrix(n, round), matrix(n, 7), n)[round][round]
  }
  println(total)
}
