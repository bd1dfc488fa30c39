fn overlay(changes) {
    for key in changes.keys() {
        let value = changes[key];
        if value == () {
            this.remove(key);
        } else if type_of(value) == "map" && type_of(this[key]) == "map" {
            this[key].overlay(value);
        } else {
            this[key] = value;
        }
    }
}

fn flatten(value, path) {
    if type_of(value) != "map" { return [`${path}=${value}`]; }
    let lines = [];
    for key in value.keys() { lines += flatten(value[key], `${path}/${key}`); }
    lines
}

const DEFAULTS = #{ server: #{ port: 80, tls: #{ on: false } }, log: "info", plugins: ["a"] };
let settings = DEFAULTS;
settings.overlay(parse_json(`{ "server": { "tls": { "on": true, "days": 90 } }, "log": null }`));
settings.overlay(#{ plugins: ["b", "c"] });
for line in flatten(settings, "") { print(line); }
DEFAULTS.to_json()

// expect: /plugins=["b", "c"]
// expect: /server/port=80
// expect: /server/tls/days=90
// expect: /server/tls/on=true
// expect value: string "{\"log\":\"info\",\"plugins\":[\"a\"],\"server\":{\"port\":80,\"tls\":{\"on\":false}}}"
