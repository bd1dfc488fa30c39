// Steps a world of units, each a map of further maps, through methods on the whole.

fn place(x, y) {
    this.units.push(#{ position: #{ x: x, y: y }, speed: #{ x: y / 10.0, y: -x / 10.0 }, health: 100 });
}

fn tick(dt) {
    for i in 0..this.units.len() {
        this.units[i].position.x += this.units[i].speed.x * dt;
        this.units[i].position.y += this.units[i].speed.y * dt;
        if this.units[i].position.x.abs() > this.size {
            this.units[i].speed.x *= -1.0;
            this.units[i].health -= 1;
        }
    }
    this.ticks += 1;
}

let world = #{ units: [], size: 50.0, ticks: 0 };
for i in 0..100 { world.place(i * 0.4, 45.0 - i); }
while world.ticks < 2000 { world.tick(0.1); }
world.units.reduce(|sum, unit| sum + unit.health, 0)
