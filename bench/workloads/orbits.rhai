// Moves five bodies, each a map of floats, under gravity and reports their kinetic energy.

fn body(mass, radius, speed, tilt) {
    #{ mass: mass, x: radius, y: 0.0, z: tilt, vx: 0.0, vy: speed, vz: 0.0 }
}

fn advance(dt) {
    let n = this.len();
    for i in 0..n {
        for j in i + 1..n {
            let dx = this[i].x - this[j].x;
            let dy = this[i].y - this[j].y;
            let dz = this[i].z - this[j].z;
            let d2 = dx * dx + dy * dy + dz * dz;
            let pull = dt / (d2 * sqrt(d2));
            let mi = this[i].mass * pull;
            let mj = this[j].mass * pull;
            this[i].vx -= dx * mj;
            this[i].vy -= dy * mj;
            this[i].vz -= dz * mj;
            this[j].vx += dx * mi;
            this[j].vy += dy * mi;
            this[j].vz += dz * mi;
        }
    }
    for i in 0..n {
        this[i].x += dt * this[i].vx;
        this[i].y += dt * this[i].vy;
        this[i].z += dt * this[i].vz;
    }
}

let bodies = [
    body(100.0, 0.0, 0.0, 0.0),
    body(0.02, 4.0, 5.0, 0.1),
    body(0.05, -9.0, -3.3, 0.3),
    body(0.01, 16.0, 2.5, -0.2),
    body(0.03, -25.0, -2.0, 0.5),
];

for step in 0..10000 {
    bodies.advance(0.01);
}

let energy = 0.0;
for b in bodies {
    energy += 0.5 * b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz);
}
(energy * 1e9).round().to_int()
