/* Host functions with which a script can do its worst. */
import { appendFileSync, existsSync } from "node:fs";
import { t } from "rhaiway";

export default function setUp({ engine }) {
  engine
    .registerFn("half", [t.float], t.float, (x) => x / 2)
    .registerFn("exists", [t.string], t.bool, existsSync)
    .registerFn("append", [t.string, t.string], t.unit, appendFileSync)
    .registerFn("end_thread", [], t.unit, () => process.exit(1))
    .registerFn("hang", [], t.unit, () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0))
    .registerFn("fill_heap", [], t.unit, () => {
      for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(hoard.length));
    });
}
