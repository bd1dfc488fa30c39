// Ranks small classes of students, with closures over short arrays of floats.

const PASS_MARK = 55.0;

fn average(scores) {
    scores.reduce(|sum, s| sum + s, 0.0) / scores.len()
}

fn letter(mark) {
    switch mark.to_int() / 10 { 9 | 10 => "A", 8 => "B", 6..=7 => "C", _ => "F" }
}

let tally = #{ A: 0, B: 0, C: 0, F: 0 };
let top = 0;
for class in 0..6000 {
    let students = [];
    for id in 0..8 {
        let scores = [3, 5, 7, 11].map(|k| 40.0 + ((class * 13 + id * 29) * k % 600) / 10.0);
        students.push(#{ id: id, scores: scores, mark: average(scores) });
    }
    let passed = students.filter(|s| s.mark >= PASS_MARK && s.scores.all(|x| x > 42.0));
    passed.sort(|a, b| if a.mark > b.mark { -1 } else if a.mark < b.mark { 1 } else { 0 });
    for s in passed { tally[letter(s.mark)] += 1; }
    if !passed.is_empty() { top += passed[0].id; }
}
`${tally.A} ${tally.B} ${tally.C} ${tally.F} ${top}`
