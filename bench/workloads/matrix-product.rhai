// Multiplies two square matrices of floats held as arrays of rows.

fn make_matrix(n, seed) {
    let rows = [];
    for i in 0..n {
        let row = [];
        for j in 0..n {
            row.push(((i * seed + j * 7) % 19).to_float() / 8.0 - 1.0);
        }
        rows.push(row);
    }
    rows
}

fn multiply(a, b) {
    let n = a.len;
    let product = [];
    for i in 0..n {
        let row = [];
        for j in 0..n {
            let sum = 0.0;
            for k in 0..n {
                sum += a[i][k] * b[k][j];
            }
            row.push(sum);
        }
        product.push(row);
    }
    product
}

let c = multiply(make_matrix(110, 3), make_matrix(110, 11));
let total = 0.0;
for (row, i) in c {
    total += row[i];
}
(total * 64.0).to_int()
