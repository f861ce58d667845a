fn count_primes(limit: Int) -> Int {
  let composite = [false; limit + 1]
  let mut count = 0
  for n in 2..=limit {
    if composite[n] { continue }
    count += 1
    let mut multiple = n * n
    while multiple <= limit {
      composite[multiple] = true
      multiple += n
    }
  }
  count
}

fn main() {
  let mut total = 0
  for round in 0..80 {
    total += count_primes(2_000_000 + round)
  }
  println(total)
}
