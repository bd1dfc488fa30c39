import { expect, onTestFinished, test, vi } from "vitest";
import { engineWith } from "./engines.js";
import { folderWith } from "./folder.js";
import { echo, serve } from "./loopback.js";

test("without its grant, each package names the flag", async () => {
  const calls = {
    fs: `fs::exists("${folderWith()}")`,
    env: 'env::get("PATH")',
    exec: 'process::run(["true"])',
    net: `http::get("http://${await serve(echo)}/")`,
  };
  for (const [grant, call] of Object.entries(calls)) {
    const engine = engineWith({ fs: true, env: true, exec: true, net: true, [grant]: false });
    expect(() => engine.eval(call)).toThrow(`--allow ${grant}`);
  }
});

test.each([{ files: true }, { fs: "data" }, { fs: [""] }, { exec: ["git"] }, { net: ["http://localhost"] }])(
  "the grant %j is refused",
  (grants) => {
    expect(() => engineWith(grants as object)).toThrow(TypeError);
  },
);

test("env:: shows only the variables that are granted", () => {
  vi.stubEnv("COLOUR", "red");
  onTestFinished(() => void vi.unstubAllEnvs());
  const engine = engineWith({ env: ["COLOUR", "constructor"] });
  expect(
    engine.eval('[env::get("COLOUR"), env::get("constructor"), env::get("constructor", 5), env::names()]'),
  ).toEqual(["red", undefined, 5, ["COLOUR"]]);
  expect(() => engine.eval('env::get("PATH")')).toThrow("--allow env=PATH");
});
