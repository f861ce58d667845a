struct Body { x: Float, y: Float, z: Float, vx: Float, vy: Float, vz: Float, mass: Float }

fn advance(bodies: [Body], dt: Float) {
  let n = len(bodies)
  for i in 0..n {
    for j in i + 1..n {
      let a = bodies[i]
      let b = bodies[j]
      let dx = a.x - b.x
      let dy = a.y - b.y
      let dz = a.z - b.z
      let squared = dx * dx + dy * dy + dz * dz
      let pull = dt / (squared * sqrt(squared))
      bodies[i].vx -= dx * b.mass * pull
      bodies[i].vy -= dy * b.mass * pull
      bodies[i].vz -= dz * b.mass * pull
      bodies[j].vx += dx * a.mass * pull
      bodies[j].vy += dy * a.mass * pull
      bodies[j].vz += dz * a.mass * pull
    }
  }
  for i in 0..n {
    bodies[i].x += dt * bodies[i].vx
    bodies[i].y += dt * bodies[i].vy
    bodies[i].z += dt * bodies[i].vz
  }
}

fn main() {
  let bodies = [Body { x: 0.0, y: 0.0, z: 0.0, vx: 0.0, vy: 0.0, vz: 0.0, mass: 40.0 }]
  for planet in 1..5 {
    let r = 5.5 * (planet as Float)
    bodies.push(Body { x: r, y: 0.0, z: 0.1, vx: 0.0, vy: sqrt(40.0 / r), vz: 0.0, mass: 0.01 })
  }
  for step in 0..8_000_000 { advance(bodies, 0.01) }
  println(bodies[1].x)
}
