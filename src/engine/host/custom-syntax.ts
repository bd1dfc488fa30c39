import { literalValue } from "../analysis/literals.js";
import type { CustomSite, RunnableRule } from "../runtime/custom.js";
import { after, type Later } from "../runtime/pause.js";
import type { Cell } from "../runtime/values/cell.js";
import type { Variables } from "../runtime/variables.js";
import type { SyntaxRule } from "../syntax/dialect.js";
import { codecOf, outward } from "./codec.js";
import { CallContext } from "./context.js";
import type { Dynamic } from "./dynamic.js";
import { type Location, locate } from "./error.js";
import { fromHost } from "./from-host.js";
import { HostCall } from "./host-call.js";
import { Scope } from "./scope.js";
import { Exporter, toHost } from "./to-host.js";
import { type RhaiType, t } from "./types.js";

/** What stood for one `$marker$` of custom syntax. */
export interface SyntaxInput extends Location {
  /** The name of an `$ident$`, the spelling of a `$symbol$` or a `$token$`, or the value of a literal. */
  readonly value: unknown;
}

/** Names the symbol or `$marker$` that comes next, or gives `undefined` when the form is complete. */
export type SyntaxParser = (
  symbols: readonly string[],
  lookAhead: string,
  state: Record<string, unknown>,
) => string | undefined;

/** What it returns is the value of the form. In an async run it may be a promise. */
export type SyntaxImplementation = (context: SyntaxContext, inputs: readonly SyntaxInput[]) => unknown;

export class SyntaxContext extends CallContext {
  /** The variables in scope where the form stands. One that is added stays to the end of the block. */
  readonly scope: Scope;
  /** What the parser function left for this use of the form. */
  readonly state: Readonly<Record<string, unknown>>;
  /** @internal */
  readonly inputs: readonly SyntaxInput[];
  readonly #site: CustomSite;
  readonly #self: Cell;

  /** @internal */
  constructor(call: HostCall, site: CustomSite, variables: Variables, self: Cell) {
    super(call, site.node.symbols[0]);
    this.scope = Scope.within(call.run, variables);
    this.state = site.node.state;
    this.inputs = site.node.inputs.map((node) => {
      const literal = node.kind === "literal" ? toHost(call.run, literalValue(node, true)) : undefined;
      return { ...locate(site.source, node.at), value: node.kind === "variable" ? node.name : literal };
    });
    this.#site = site;
    this.#self = self;
  }

  /** Runs an input, as often as you like. Without a type, its value is not converted. */
  evaluate(input: SyntaxInput): Dynamic;
  evaluate<T>(input: SyntaxInput, type: RhaiType<T, unknown>): T;
  evaluate(input: SyntaxInput, type: RhaiType = t.dynamic): unknown {
    return this.#evaluate(input, type, false);
  }

  evaluateAsync(input: SyntaxInput): Promise<Dynamic>;
  evaluateAsync<T>(input: SyntaxInput, type: RhaiType<T, unknown>): Promise<T>;
  async evaluateAsync(input: SyntaxInput, type: RhaiType = t.dynamic): Promise<unknown> {
    return this.#evaluate(input, type, true);
  }

  #evaluate(input: SyntaxInput, type: RhaiType, waits: boolean): Later<unknown> {
    const codec = codecOf(type, "The type of an input");
    const fragment = this.#site.inputs[this.inputs.indexOf(input)];
    if (!fragment) throw new TypeError("That is not an input of this form");
    return this.reenter(waits, (run, depth) =>
      after(fragment.entry(run)(run, depth, this.scope.variables, this.#self), (value) =>
        outward(new Exporter(run), codec, value),
      ),
    );
  }
}

/** @internal */
export function ruleOf(next: SyntaxRule["next"], implementation: SyntaxImplementation): RunnableRule {
  return {
    next,
    run(run, site, variables, self) {
      const call = new HostCall(run, true);
      const context = new SyntaxContext(call, site, variables, self);
      return call.perform(
        `The syntax '${context.name}'`,
        () => implementation(context, context.inputs),
        (value) => fromHost(run, value),
      );
    },
  };
}
