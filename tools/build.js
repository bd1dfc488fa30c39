/* Builds dist/: the libraries with their declarations, and the command with its bytecode. */
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { saveBytecode } from "./bytecode.js";
import { withConstants } from "./constants.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
/** tools/ready.js takes its date for that of the build. */
const BINARY = "rhaiway.cjs";
const ENGINE = "src/engine/index.ts";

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

/** The folders of `src/` that are entered through an index. */
const PARTS = readdirSync(join(root, "src")).filter((name) =>
  existsSync(join(root, "src", name, "index.ts")),
);

const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
/** The parts that the package exports. */
const LIBRARIES = PARTS.filter((part) =>
  Object.values(exports).some((entry) => entry.default === `./dist/public/${part}.js`),
);

/** Leaves the other parts out of a bundle. A second copy would have its own classes, which `instanceof` tells apart. */
function partsFrom(pathOf) {
  const setup = (builder) =>
    builder.onResolve({ filter: /^\.\.\/.*\/index\.js$/ }, ({ path, resolveDir }) => {
      const part = relative(join(root, "src"), dirname(join(resolveDir, path)));
      return PARTS.includes(part) ? { path: pathOf(part), external: true } : undefined;
    });
  return { plugins: [{ name: "parts", setup }] };
}

/** The command loads each part when it is first needed. A part is one function, which the launcher compiles and calls. */
async function bundleForCommand(entry, outfile) {
  const { outputFiles } = await bundle(entry, outfile, {
    write: false,
    format: "iife",
    globalName: "part",
    define: { "import.meta": "binaryMeta", "performance.now": "uptimeMs" },
    // Such a script has no `import()`, so that becomes a `require` at the same moment.
    supported: { "dynamic-import": false },
    ...partsFrom((part) => `part:${part}`),
  });
  const [{ text }] = outputFiles;
  // Each start reads the text, and that is fastest when it is short and all ASCII. Names stay, for stack traces.
  const { code } = await transform(entry === ENGINE ? await withConstants(text, "  ") : text, {
    minifyWhitespace: true,
    lineLimit: 200,
  });
  writeFileSync(outfile, `(function (require, binaryMeta, uptimeMs) {"use strict";${code}return part})`);
}

async function bundleLibrary(part, outfile) {
  const entry = `src/${part}/index.ts`;
  const portable = ["engine", "concurrency"].includes(part) ? { platform: "neutral", target: "es2023" } : {};
  await bundle(entry, outfile, { format: "esm", ...portable, ...partsFrom((other) => `./${other}.js`) });
  if (entry === ENGINE) writeFileSync(outfile, await withConstants(readFileSync(outfile, "utf8")));
}

function bundleAll(out) {
  mkdirSync(join(out, "command"));
  return Promise.all([
    ...LIBRARIES.map((part) => bundleLibrary(part, join(out, `${part}.js`))),
    ...PARTS.map((part) => bundleForCommand(`src/${part}/index.ts`, join(out, "command", `${part}.js`))),
    bundleForCommand("src/cli/main.ts", join(out, "command", "main.js")),
    bundle("src/cli/output/flusher.ts", join(out, "flusher.cjs"), { format: "cjs" }),
    bundle("src/cli/records/importer.ts", join(out, "importer.cjs"), { format: "cjs" }),
    bundle("src/jobs/threads/entry.ts", join(out, "job-entry.cjs"), { format: "cjs" }),
    bundle("src/jobs/threads/thread.ts", join(out, "job-thread.js"), {
      format: "esm",
      ...partsFrom((part) => `./${part}.js`),
    }),
    bundle("src/cli/launcher.ts", join(out, BINARY), { format: "cjs" }),
  ]);
}

/** A file at the top of a part finds these at `./assets/`, in the source and in both kinds of bundle. */
function copyAssets(out) {
  mkdirSync(join(out, "assets"));
  for (const folder of PARTS.map((part) => join(root, "src", part, "assets")).filter(existsSync))
    for (const name of readdirSync(folder))
      copyFileSync(join(folder, name), join(out, "assets", name), constants.COPYFILE_EXCL);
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

/** A bundle also exports what is `@internal`, for the other parts. Users get only the values that are declared. */
async function writeEntries(out) {
  mkdirSync(join(out, "public"));
  for (const part of LIBRARIES) {
    const declared = readFileSync(join(out, "types", part, "index.d.ts"), "utf8");
    const { code } = await transform(declared, { loader: "ts" });
    writeFileSync(join(out, "public", `${part}.js`), code.replace(/from "[^"]+"/g, `from "../${part}.js"`));
  }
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
  const isBytecode = (file) => file.endsWith(".cache");
  const last = [...built.filter(isBytecode), BINARY];
  mkdirSync(dist, { recursive: true });
  for (const file of filesIn(dist))
    if (isBytecode(file) || !built.includes(file)) rmSync(join(dist, file), { force: true });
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
  copyAssets(out);
  declareTypes(out);
  await writeEntries(out);
  saveBytecode(join(out, BINARY));
  chmodSync(join(out, BINARY), 0o755);
  // A source that changed during the build is then newer than the build.
  utimesSync(join(out, BINARY), started, started);
  publish(out);
} finally {
  rmSync(out, { recursive: true, force: true });
}
