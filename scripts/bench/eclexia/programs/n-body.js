function advance(bodies, dt) {
  const n = bodies.length;
  for (let i = 0; i < n; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < n; j++) {
      const b = bodies[j];
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const dz = a.z - b.z;
      const squared = dx * dx + dy * dy + dz * dz;
      const pull = dt / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      a.vz -= dz * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
      b.vz += dz * a.mass * pull;
    }
  }
  for (const body of bodies) {
    body.x += dt * body.vx;
    body.y += dt * body.vy;
    body.z += dt * body.vz;
  }
}

const bodies = [{ x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0, mass: 40 }];
for (let planet = 1; planet < 5; planet++) {
  const r = 5.5 * planet;
  bodies.push({ x: r, y: 0, z: 0.1, vx: 0, vy: Math.sqrt(40 / r), vz: 0, mass: 0.01 });
}
for (let step = 0; step < 8_000_000; step++) advance(bodies, 0.01);
console.log(bodies[1].x);
