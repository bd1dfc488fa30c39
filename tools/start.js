/* `npm start -- …` is the `rhaiway` command of this checkout, with `run` understood. */
import { statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSqlite, installAndBuild } from "./preparation.js";

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A command is a bare word, and not a file's name. So this needs no list of them. */
const COMMAND = /^([a-z][a-z-]*|-h|--help|-V|--version)$/;

installAndBuild();

// SQLite is built when a script first opens a database, and not before a script that needs none.
const { require: load } = Module.prototype;
Module.prototype.require = function (name) {
  if (name === "better-sqlite3") buildSqlite();
  return load.call(this, name);
};

// npm moves to the package's root, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? ".");

const words = process.argv.slice(2);
if (words.length === 0) {
  words.push("flow", "run", relative(".", pathOf("../examples/flows/shop.yaml")));
  console.error(`Running the flow ${words[2]}. For your own script: npm start -- script.rhai\n`);
} else if (!COMMAND.test(words[0]) || statSync(words[0], { throwIfNoEntry: false })?.isFile())
  words.unshift("run");

const binary = pathOf("../dist/rhaiway.cjs");
process.argv = [process.execPath, binary, ...words];
createRequire(import.meta.url)(binary);
