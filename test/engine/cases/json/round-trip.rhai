let m = #{ id: 7, tags: ["a", "b"], owner: #{ name: "Zoë", boss: () } };
parse_json(m.to_json()) == m

// expect value: bool true
