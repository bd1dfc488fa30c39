// Builds HTML tables by appending and interpolating strings.

fn money(cents) {
    let fraction = cents % 100;
    "$" + cents / 100 + (if fraction < 10 { ".0" } else { "." }) + fraction
}

fn cell(text) { "<td>" + text + "</td>" }

fn page(number) {
    let html = `<h1>Page ${number}</h1><table>`;
    for line in 0..100 {
        let stripe = if line.is_odd { "odd" } else { "even" };
        html += `<tr class="${stripe}" id="row-${number}-${line}">`;
        html += cell("Item " + line);
        html += cell(money(number * 37 + line * 101));
        html += "</tr>\n";
    }
    html + "</table>"
}

let length = 0;
let last = "";
for number in 0..1000 {
    last = page(number);
    if last.contains("$100.00") { length += 1; }
    length += last.len();
}
`${length} ${last.sub_string(20, 60)}`
