// Validates sign-up forms, throwing and catching a record for each bad one.

fn require(condition, field, reason) {
    if !condition { throw #{ field: field, reason: reason }; }
}

fn validate(form) {
    require(form.name.len() >= 3, "name", "too short");
    require(type_of(form.age) == "i64", "age", "not a number");
    require(form.age in 18..=120, "age", "out of range");
    require(form.email.contains('@'), "email", "no at sign");
    form.age
}

let names = ["Ada", "Bo", "Chidi", "Dagny", "Emeka", "Farah", "Goran"];
let years = 0;
let failures = #{ name: 0, age: 0, email: 0 };

for i in 0..120000 {
    let name = names[i % names.len()];
    let form = #{
        name: name,
        age: if i % 13 == 0 { "unknown" } else { 10 + i % 80 },
        email: if i % 10 == 0 { name } else { name + "@example.org" },
    };
    try {
        years += validate(form);
    } catch (problem) {
        failures[problem.field] += 1;
    }
}
`${years} ${failures.name} ${failures.age} ${failures.email}`
