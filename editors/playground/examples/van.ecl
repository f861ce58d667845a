//! How far an electric van goes. The compiler checks every unit:
//! try adding a speed to a force.

const MASS: Mass = 2400kg
const GRAVITY: Acceleration = 9.81m/s^2
const AIR: Mass / Volume = 1.2kg/m^3
const DRAG_AREA: Area = 1.5m^2
const BATTERY: Energy = 60kWh

/// What holds the van back on a level road.
fn resistance(speed: Velocity) -> Force {
  let rolling = 0.012 * MASS * GRAVITY
  let drag = 0.5 * AIR * DRAG_AREA * speed ** 2
  rolling + drag
}

fn main() {
  for speed in [50, 80, 110, 130] {
    let reach = BATTERY / resistance(speed * 1km/h)
    println("At", speed, "km/h it goes", round(reach / 1km), "km")
  }
}
