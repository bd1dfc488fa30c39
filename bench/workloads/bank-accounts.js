// Moves money between objects: maps that hold closures and use `this`.

function openAccount(id, fee) {
  return {
    id,
    balance: 1000,
    refused: 0,
    deposit(amount) {
      this.balance += amount;
    },
    covers(amount) {
      return this.balance >= amount + fee;
    },
    withdraw(amount) {
      if (!this.covers(amount)) {
        this.refused++;
        return false;
      }
      this.balance -= amount + fee;
      return true;
    },
  };
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const accounts = [];
  for (let id = 0; id < 50; id++) accounts.push(openAccount(id, id % 3));
  let seed = 5;
  for (let t = 0; t < 200000; t++) {
    seed = (seed * 16807) % 2147483647;
    const amount = seed % 401;
    if (accounts[seed % 50].withdraw(amount)) accounts[t % 50].deposit(amount + 1);
  }
  const held = accounts.reduce((sum, a) => sum + a.balance, 0);
  const refused = accounts.reduce((sum, a) => sum + a.refused, 0);
  return `${held} held, ${refused} refused`;
}
