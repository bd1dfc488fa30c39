// Validates sign-up forms, throwing and catching a record for each bad one.

function check(condition, field, reason) {
  if (!condition) throw { field, reason };
}

function validate(form) {
  check(form.name.length >= 3, "name", "too short");
  check(Number.isInteger(form.age), "age", "not a number");
  check(form.age >= 18 && form.age <= 120, "age", "out of range");
  check(form.email.includes("@"), "email", "no at sign");
  return form.age;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const names = ["Ada", "Bo", "Chidi", "Dagny", "Emeka", "Farah", "Goran"];
  let years = 0;
  const failures = { name: 0, age: 0, email: 0 };
  for (let i = 0; i < 120000; i++) {
    const name = names[i % names.length];
    const form = {
      name,
      age: i % 13 === 0 ? "unknown" : 10 + (i % 80),
      email: i % 10 === 0 ? name : `${name}@example.org`,
    };
    try {
      years += validate(form);
    } catch (problem) {
      failures[problem.field]++;
    }
  }
  return `${years} ${failures.name} ${failures.age} ${failures.email}`;
}
