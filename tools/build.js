/* Builds dist/: the two libraries with their declarations, and the command with its bytecode. */
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
/** tools/ready.js takes its date for that of the build. */
const BINARY = "rhaiway.cjs";

function bundle(entry, outfile, options) {
  return build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    logLevel: "warning",
    ...options,
  });
}

/** Leaves the engine out of a bundle. A second copy would have its own classes, which `instanceof` tells apart. */
function engineFrom(path) {
  const setup = (builder) =>
    builder.onResolve({ filter: /\/engine\/index\.js$/ }, () => ({ path, external: true }));
  return { plugins: [{ name: "shared-engine", setup }] };
}

/**
 * The command is one function expression, which the launcher compiles with `vm.Script` and calls. The engine is
 * bundled apart inside it: esbuild wraps each module that an `import()` can reach in a function, and every
 * start would have to load and call them all.
 */
async function bundleCommand(outfile) {
  const options = {
    write: false,
    // Each start reads the text, and that is fastest when it is short and all ASCII. Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    define: { "import.meta.url": "binaryUrl", "performance.now": "uptimeMs" },
    // Such a script has no `import()`, so that becomes a `require` at the same moment.
    supported: { "dynamic-import": false },
  };
  const parts = await Promise.all([
    bundle("src/engine/index.ts", outfile, { ...options, format: "iife", globalName: "engine" }),
    bundle("src/cli/main.ts", outfile, { ...options, format: "iife", ...engineFrom("rhaiway") }),
  ]);
  const text = `(function (requireModule, binary) {
"use strict";
const require = (name) => (name === "rhaiway" ? engine : requireModule(name));
const binaryUrl = requireModule("node:url").pathToFileURL(binary).href;
// The same clock as performance.now, whose first use loads a dozen of Node's modules.
const uptimeMs = () => process.uptime() * 1000;
${parts.map(({ outputFiles }) => outputFiles[0].text).join("")}})`;
  writeFileSync(outfile, text);
}

function bundleAll(out) {
  return Promise.all([
    bundle("src/engine/index.ts", join(out, "engine.js"), {
      format: "esm",
      platform: "neutral",
      target: "es2023",
    }),
    bundle("src/system/index.ts", join(out, "system.js"), { format: "esm", ...engineFrom("./engine.js") }),
    bundleCommand(join(out, "cli.js")),
    bundle("src/cli/output/flusher.ts", join(out, "flusher.cjs"), { format: "cjs" }),
    bundle("src/cli/launcher.ts", join(out, BINARY), { format: "cjs" }),
  ]);
}

function declareTypes(out) {
  const types = join(out, "types");
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck", "--outDir", types], {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
  rmSync(join(types, "cli"), { recursive: true });
}

/** V8 compiles a function when it is first called, so the bytecode is saved after a script has run. */
function saveBytecode(out) {
  const warmUp = `
    const { script } = require(process.argv[1]);
    process.on("exit", () => require("node:fs").writeFileSync("cli.cache", script.createCachedData()));`;
  const settings = /^(RHAIWAY_|NODE_OPTIONS$)/;
  execFileSync(process.execPath, ["-e", warmUp, join(out, BINARY), "run", join(root, "examples/tour.rhai")], {
    cwd: out,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !settings.test(name))),
    stdio: ["ignore", "ignore", 2],
  });
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

/** File by file, so that a command that starts meanwhile finds each one whole. */
function publish(out) {
  const built = filesIn(out);
  // V8 knows a source only by its length, so old bytecode must never meet a new bundle.
  const last = ["cli.cache", BINARY];
  mkdirSync(dist, { recursive: true });
  for (const file of filesIn(dist))
    if (file === "cli.cache" || !built.includes(file)) rmSync(join(dist, file), { force: true });
  for (const file of [...built.filter((each) => !last.includes(each)), ...last]) {
    mkdirSync(dirname(join(dist, file)), { recursive: true });
    renameSync(join(out, file), join(dist, file));
  }
}

const started = new Date();
const scratch = join(root, "node_modules/.cache");
mkdirSync(scratch, { recursive: true });
const out = mkdtempSync(join(scratch, "rhaiway-"));
try {
  await bundleAll(out);
  declareTypes(out);
  saveBytecode(out);
  chmodSync(join(out, BINARY), 0o755);
  // A source that changed during the build is then newer than the build.
  utimesSync(join(out, BINARY), started, started);
  publish(out);
} finally {
  rmSync(out, { recursive: true, force: true });
}
