// Moves money between objects: maps that hold closures and use `this`.

fn open_account(id, fee) {
    #{
        id: id,
        balance: 1000,
        refused: 0,
        deposit: |amount| { this.balance += amount; },
        covers: |amount| this.balance >= amount + fee,
        withdraw: |amount| {
            if !this.covers(amount) {
                this.refused += 1;
                return false;
            }
            this.balance -= amount + fee;
            true
        },
    }
}

let accounts = [];
for id in 0..50 { accounts.push(open_account(id, id % 3)); }

let seed = 5;
for t in 0..200000 {
    seed = seed * 16807 % 2147483647;
    let amount = seed % 401;
    if accounts[seed % 50].withdraw(amount) {
        accounts[t % 50].deposit(amount + 1);
    }
}

let held = accounts.reduce(|sum, a| sum + a.balance, 0);
let refused = accounts.reduce(|sum, a| sum + a.refused, 0);
`${held} held, ${refused} refused`
