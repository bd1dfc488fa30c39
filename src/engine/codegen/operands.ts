import { isBulky, may, NEVER } from "../analysis/types.js";
import { BULKY } from "../runtime/values/kinds.js";
import type { Node } from "../syntax/tree.js";
import { emitForReading } from "./constructors.js";
import type { Emitter } from "./emitter.js";
import { never, type Operand, sharing } from "./operand.js";
import { pinned } from "./variables.js";

/** Evaluating it changes nothing. */
export function isInert({ kind }: Node): boolean {
  return kind === "literal" || kind === "variable" || kind === "this";
}

/**
 * Values that have been computed and wait to be used. Meanwhile other code runs, which may change the
 * variable that one was borrowed from, or allocate so much that one must be counted. Both are seen only
 * once that code is emitted, so each value leaves room for what it might need.
 */
export class Waiting {
  readonly #settlers: ((bulk: number) => void)[] = [];
  #bulk: number | undefined;

  constructor(private readonly e: Emitter) {}

  hold(operand: Operand): Operand {
    const { e } = this;
    const { type, lender } = operand;
    const held = operand.live ? { ...operand, code: e.save(operand.code), live: false } : operand;
    if (!may(type, BULKY) || operand.known) return held;
    const fill = e.reserve();
    const pin = e.pin(pinned(e, held.code, type));
    const { bulk, deep } = e;
    const writes = lender?.writes;
    this.#settlers.push((bulkAtUse) => {
      const changed = lender?.writes !== writes;
      if (changed && !operand.owned) fill(sharing(e, held));
      pin.settle(isBulky(type) && (changed || !lender) && (bulkAtUse !== bulk || e.deep !== deep));
    });
    return held;
  }

  /** All of them have been computed, and their use begins. */
  ready(): void {
    this.#bulk = this.e.bulk;
  }

  release(): void {
    for (const settle of this.#settlers) settle(this.#bulk ?? this.e.bulk);
  }
}

/** Evaluates `nodes` from left to right, and emits their use. With `readsOnly`, that use changes no variable. */
export function withOperands(
  e: Emitter,
  nodes: readonly Node[],
  use: (operands: Operand[]) => Operand,
  readsOnly = false,
  isSearched?: (index: number) => boolean,
): Operand {
  const waiting = new Waiting(e);
  const lastActive = nodes.findLastIndex((node) => !isInert(node));
  const operands = nodes.map((node, i) => {
    const operand = isSearched?.(i) ? emitForReading(e, node) : e.value(node);
    return readsOnly && i >= lastActive && !may(operand.type, BULKY) ? operand : waiting.hold(operand);
  });
  waiting.ready();
  const result = operands.some(({ type }) => type === NEVER) ? never(e) : use(operands);
  waiting.release();
  return result;
}
