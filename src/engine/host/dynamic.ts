import { debugText, display } from "../runtime/format.js";
import type { Run } from "../runtime/run.js";
import { share, Tagged, untag } from "../runtime/values/container.js";
import { ARRAY, MAP, POINTER } from "../runtime/values/kinds.js";
import { flat } from "../runtime/values/text.js";
import { kindOf, typeName, type Value } from "../runtime/values/value.js";
import type { Core } from "./core.js";
import { ExactExporter, toHost } from "./to-host.js";

/**
 * A Rhai value as it is. It goes back into a script with its type and tag, and with no copy. Decimals, ranges
 * and timestamps, which have no JavaScript form, always come out as one.
 */
export class Dynamic {
  readonly #core: Core;
  readonly #value: Value;

  /** @internal */
  constructor(run: Run, value: Value) {
    this.#core = run.settings as Core;
    this.#value = share(value);
  }

  /** @internal */
  get raw(): Value {
    return this.#value;
  }

  /** @internal */
  get mayHoldCode(): boolean {
    return (kindOf(untag(this.#value)) & (POINTER | ARRAY | MAP)) !== 0;
  }

  /** What `type_of` says. */
  get type(): string {
    return typeName(this.#core, this.#value);
  }

  get tag(): number {
    return this.#value instanceof Tagged ? this.#value.tag : 0;
  }

  /** Its JavaScript form. */
  get value(): unknown {
    return this.#core.briefly((run) => toHost(run, this.#value));
  }

  /** @internal The same with no type lost, for another thread or machine. */
  get exact(): unknown {
    if (typeof this.#value !== "object") return this.#value;
    return this.#core.briefly((run) => new ExactExporter(run).any(this.#value));
  }

  /** As `print` shows it. */
  toString(): string {
    return this.#core.briefly((run) => flat(run, display(run, this.#value)));
  }

  /** As `debug` shows it. */
  toDebug(): string {
    return this.#core.briefly((run) => flat(run, debugText(run, this.#value)));
  }

  /** @internal What Node's `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Dynamic(${this.toDebug()})`;
  }

  toJSON(): unknown {
    const { value } = this;
    return value instanceof Dynamic ? this.toString() : value;
  }
}
