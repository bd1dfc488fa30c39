import { NEVER } from "../analysis/types.js";
import { defineGlobal, importModule } from "../runtime/modules.js";
import { type Block, type Import, type Let, type Node, pointOf } from "../syntax/tree.js";
import { emitEmptyArray } from "./constructors.js";
import { type Emitter, Merge } from "./emitter.js";
import { emitNode } from "./nodes.js";
import { boxed, coerce, never, type Operand, owned, unit } from "./operand.js";
import { askHost, bindingOf, declareVariable, emitVariable } from "./variables.js";

/** Emits `body` as a block of these statements: what it declares and imports ends with it. */
export function inBlock(e: Emitter, statements: readonly Node[], body: () => void, isFunction = false): void {
  const { js, leaving, blockStart } = e;
  const { byName } = e.instance;
  const rewinds = byName && !isFunction;
  const imports = statements.some(({ kind }) => kind === "import") || (byName && statements.length > 0);
  e.leaving = [];
  e.scoped(() => {
    if (rewinds) e.blockStart = e.save(js`V.length`);
    const restore = [
      ...(rewinds ? [js`V.rewind(${e.blockStart})`] : []),
      ...(imports ? [js`R.imports=${e.save(js`R.imports`)}`] : []),
    ];
    e.finishing(body, restore.length > 0, () => restore.length > 0 && e.emit`${restore};`);
    for (const finish of e.leaving) finish();
  }, isFunction);
  e.leaving = leaving;
  e.blockStart = blockStart;
}

function emitFirstValue(e: Emitter, { variable, value }: Let): Operand {
  if (value?.kind !== "array" || value.items.length > 0) return value ? e.value(value) : unit(e);
  return emitEmptyArray(e, e.instance.types.get(bindingOf(e, variable)) ?? NEVER, value.at);
}

/** `let x = value` */
function emitLet(e: Emitter, node: Let, isTop: boolean): void {
  const { variable, constant } = node;
  const { instance } = e;
  askHost(e, variable, constant);
  const local = e.local();
  const value = e.scoped(() => {
    const computed = owned(e, emitFirstValue(e, node));
    e.emit`${local}=${coerce(e, computed, computed.type)};`;
    return { code: local, type: computed.type, owned: true, known: computed.known, bounds: computed.bounds };
  });
  const root = declareVariable(e, variable, value, { local, kept: isTop && instance.keeps });
  if (!isTop || instance.fn.node.form !== "script" || instance.fn.isFragment) return;
  if (instance.keeps && !instance.byName) e.emit`q++;`;
  if (
    constant &&
    (e.names.forms.has("moduleVariable") || e.names.functions.size > 1 || instance.fn.context.open)
  ) {
    e.emit`${defineGlobal}(R,${e.names.globals},${variable.name},${boxed(e, root.peek())});`;
  }
}

/** Statements in the current block. `isTop` says that it is the body of a function. */
export function emitStatements(
  e: Emitter,
  statements: readonly Node[],
  used: boolean,
  isTop = false,
): Operand {
  let value = unit(e);
  statements.forEach((node, i) => {
    if (node.kind === "let") emitLet(e, node, isTop);
    else if (!used || i < statements.length - 1) e.statement(node);
    else value = isTop && node.kind === "variable" ? emitVariable(e, node, true) : e.value(node);
  });
  return value;
}

/** `{ … }` */
export function emitBlock(e: Emitter, { body }: Block, used: boolean): Operand {
  const [first] = body;
  if (body.length === 1 && first.kind !== "let" && first.kind !== "import" && !e.instance.byName) {
    // Borrowing passes through, but the result is no longer a variable that a method could change.
    return emitNode(e, first, used);
  }
  const result = used ? new Merge(e) : undefined;
  inBlock(e, body, () => {
    const value = emitStatements(e, body, used);
    result?.add(value);
  });
  return result?.finish() ?? unit(e);
}

/** `import path as alias` */
export function emitImport(e: Emitter, { path, alias }: Import): Operand {
  const value = e.value(path);
  if (value.type === NEVER) return never(e);
  e.at(pointOf(path));
  e.wait(e.save(e.js`${importModule}(R,d,${boxed(e, value)},${alias})`));
  e.runsAnything();
  return unit(e);
}
