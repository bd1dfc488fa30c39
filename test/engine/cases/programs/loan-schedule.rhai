fn cents(amount) { (amount * 100).round() / 100 }

fn instalment(principal, rate, months) {
    if rate == 0 { return cents(principal / months); }
    let growth = 1.0;
    for month in 0..months { growth *= 1 + rate; }
    cents(principal * rate * growth / (growth - 1))
}

let owed = 1200.0;
let rate = 0.09 / 12;
let payment = instalment(owed, rate, 6);
let interest_paid = 0;

for month in 1..=6 {
    let interest = cents(owed * rate);
    let paid = if month == 6 { cents(owed + interest) } else { payment };
    owed = cents(owed + interest - paid);
    interest_paid += interest;
    print(`${month}: paid ${paid}, interest ${interest}, owed ${owed}`);
}
[cents(interest_paid), instalment(1200.0, 0.0, 7)]

// expect: 1: paid 205.28, interest 9.0, owed 1003.72
// expect: 2: paid 205.28, interest 7.53, owed 805.97
// expect: 3: paid 205.28, interest 6.04, owed 606.73
// expect: 4: paid 205.28, interest 4.55, owed 406.0
// expect: 5: paid 205.28, interest 3.05, owed 203.77
// expect: 6: paid 205.3, interest 1.53, owed 0.0
// expect value: array [31.7, 171.43]
