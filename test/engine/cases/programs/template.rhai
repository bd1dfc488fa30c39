fn look_up(data, path) {
    for key in path.split('.') {
        data = if type_of(data) == "array" { data.get(parse_int(key)) } else { data?[key] };
    }
    data
}

fn render(template, data, filters) {
    let pieces = template.split("{{");
    let out = pieces.shift();
    for piece in pieces {
        let halves = piece.split("}}", 2);
        let steps = halves[0].split('|');
        steps.for_each(|| this.trim());
        let value = look_up(data, steps.shift());
        for name in steps { value = filters[name].call(value); }
        out += value;
        out += halves[1];
    }
    out
}

let filters = #{ upper: Fn("to_upper"), count: |list| list.len, or_dash: |v| v ?? "-" };
let data = #{ user: #{ name: "Noor" }, parcels: [#{ kg: 1.5 }, #{ kg: 4.0 }] };
print(render("Hi {{ user.name | upper }}, {{parcels|count}} parcels.", data, filters));
render("Last: {{ parcels.1.kg }} kg, zip {{ user.address.zip | or_dash }}", data, filters)

// expect: Hi NOOR, 2 parcels.
// expect value: string "Last: 4.0 kg, zip -"
