/* Makes this checkout complete. With --force it builds even if nothing has changed. */
import { buildSqlite, installAndBuild } from "./preparation.js";

installAndBuild(process.argv[2] === "--force");
buildSqlite();
