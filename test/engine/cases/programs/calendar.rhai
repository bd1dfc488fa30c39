fn int.is_leap() { this % 4 == 0 && (this % 100 != 0 || this % 400 == 0) }

fn days_in(year, month) {
    switch month {
        2 if year.is_leap() => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn two_digits(n) { if n < 10 { `0${n}` } else { `${n}` } }

fn add_days(text, days) {
    let parts = text.split('-').map(|part| parse_int(part));
    let date = #{ year: parts[0], month: parts[1], day: parts[2] + days };
    while date.day > days_in(date.year, date.month) {
        date.day -= days_in(date.year, date.month);
        date.month = date.month % 12 + 1;
        if date.month == 1 { date.year += 1; }
    }
    `${date.year}-${two_digits(date.month)}-${two_digits(date.day)}`
}

["2024-02-20", "2100-02-20", "2000-02-20", "1999-12-31"].map(|date| add_days(date, 10))

// expect value: array ["2024-03-01", "2100-03-02", "2000-03-01", "2000-01-10"]
