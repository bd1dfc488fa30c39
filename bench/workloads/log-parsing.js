// Splits a log into lines and fields, cleans them with trim and replace, and sums the sizes.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const methods = ["get", "post", "put"];
  let log = "";
  for (let i = 0; i < 500; i++) {
    log += `  ${methods[i % 3]} | /api/v1//users/${i % 40}/my%20files | status=${200 + (i % 4) * 100};bytes=${i * 37} \n`;
  }
  let bytes = 0;
  const routes = new Set();
  for (let pass = 0; pass < 150; pass++) {
    for (const raw of log.split("\n")) {
      const line = raw.trim();
      if (line === "") continue;
      const fields = line.split(" | ");
      let path = fields[1].replaceAll("//", "/").replaceAll("%20", " ");
      if (path.startsWith("/api/")) path = path.slice(4);
      routes.add(`${fields[0].toUpperCase()} ${path}`);
      for (const pair of fields[2].split(";")) {
        const parts = pair.split("=");
        if (parts[0] === "bytes") bytes += Number.parseInt(parts[1], 10);
      }
    }
  }
  return `${routes.size} routes, ${bytes} bytes`;
}
