// Splits a log into lines and fields, cleans them with trim and replace, and sums the sizes.

let methods = ["get", "post", "put"];
let log = "";
for i in 0..500 {
    log += `  ${methods[i % 3]} | /api/v1//users/${i % 40}/my%20files | status=${200 + i % 4 * 100};bytes=${i * 37} ` + "\n";
}

let bytes = 0;
let routes = #{};
for pass in 0..150 {
    for line in log.split("\n") {
        line.trim();
        if line == "" { continue; }
        let fields = line.split(" | ");
        let path = fields[1];
        path.replace("//", "/");
        path.replace("%20", " ");
        if path.starts_with("/api/") { path = path.sub_string(4); }
        routes[fields[0].to_upper() + " " + path] = true;
        for pair in fields[2].split(';') {
            let parts = pair.split('=');
            if parts[0] == "bytes" { bytes += parse_int(parts[1]); }
        }
    }
}
`${routes.len()} routes, ${bytes} bytes`
