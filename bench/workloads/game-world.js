// Steps a world of units, each a map of further maps, through methods on the whole.

function place(world, x, y) {
  world.units.push({ position: { x, y }, speed: { x: y / 10, y: -x / 10 }, health: 100 });
}

function tick(world, dt) {
  for (const unit of world.units) {
    unit.position.x += unit.speed.x * dt;
    unit.position.y += unit.speed.y * dt;
    if (Math.abs(unit.position.x) > world.size) {
      unit.speed.x *= -1;
      unit.health -= 1;
    }
  }
  world.ticks += 1;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const world = { units: [], size: 50, ticks: 0 };
  for (let i = 0; i < 100; i++) place(world, i * 0.4, 45 - i);
  while (world.ticks < 2000) tick(world, 0.1);
  return world.units.reduce((sum, unit) => sum + unit.health, 0);
}
