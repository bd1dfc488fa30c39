// Sums the escape times over a grid of the Mandelbrot set.

let size = 150;
let total = 0;

for row in 0..size {
    let ci = 2.5 * row / size - 1.25;
    for col in 0..size {
        let cr = 2.5 * col / size - 2.0;
        let zr = 0.0;
        let zi = 0.0;
        let i = 0;
        while i < 100 && zr * zr + zi * zi < 4.0001 {
            let t = zr * zr - zi * zi + cr;
            zi = 2.0 * zr * zi + ci;
            zr = t;
            i += 1;
        }
        total += i;
    }
}

total
