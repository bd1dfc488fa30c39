import type { ScriptFunction } from "../runtime/environment.js";
import { Exit } from "../runtime/fault.js";
import { arithmetic } from "../runtime/faults.js";
import type { Namespace } from "../runtime/namespace.js";
import type { Run } from "../runtime/run.js";
import { emptyArray, type RArray } from "../runtime/values/array.js";
import type { Cell } from "../runtime/values/cell.js";
import { Tagged, untag } from "../runtime/values/container.js";
import { type Int, toNumber } from "../runtime/values/long.js";
import { mapOf, type RMap } from "../runtime/values/map.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import { toStr } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { ANONYMOUS } from "../syntax/functions.js";
import type { Package } from "./define.js";

function setTag(run: Run, place: Cell, given: Int): void {
  const tag = toNumber(given);
  if ((tag | 0) !== tag) {
    const bounds = "must be between -2147483648 and 2147483647";
    throw arithmetic(`${given} is too ${tag < 0 ? "small" : "large"} to fit into a tag (${bounds})`);
  }
  run.allocate(48);
  place.v = tag === 0 ? untag(place.v) : new Tagged(untag(place.v), tag);
}

function take(_: Run, place: Cell): Value {
  const value = place.v;
  place.v = undefined;
  return value;
}

function exit(_: Run, value?: Value): never {
  throw new Exit(value);
}

function textsOf(run: Run, texts: readonly string[]): RArray {
  const array = emptyArray(run);
  for (const text of texts) array.push(run, toStr(run, text));
  return array;
}

function describe(run: Run, { node }: ScriptFunction, path: string): RMap {
  run.work(1000);
  return mapOf(run, {
    name: toStr(run, node.name),
    access: node.isPrivate ? "private" : "public",
    is_anonymous: node.name.startsWith(ANONYMOUS),
    params: textsOf(
      run,
      node.params.map(({ name }) => name),
    ),
    ...(path !== "" && { namespace: toStr(run, path) }),
    ...(node.thisType !== undefined && { this_type: toStr(run, node.thisType) }),
    ...(node.comments.length > 0 && { comments: textsOf(run, node.comments) }),
  });
}

function listFunctions(run: Run, name?: string, arity?: number): RArray {
  const list = emptyArray(run);
  const add = (functions: readonly ScriptFunction[], path: string): void => {
    run.work(16 * (1 + functions.length));
    for (const fn of functions) {
      const { node } = fn;
      const wanted =
        node.name === (name ?? node.name) && node.params.length === (arity ?? node.params.length);
      if (wanted && !(node.isPrivate && path !== "")) list.push(run, describe(run, fn, path));
    }
  };
  const addModule = (module: Namespace, path: string): void => {
    add(module.environment?.functions.all() ?? [], path);
    for (const [alias, child] of module.children) addModule(child, `${path}::${alias}`);
  };
  const top = run.pin(list);
  add(run.environment.functions.all(), "");
  for (const { alias, module } of run.imports.toReversed()) addModule(module, alias ?? "");
  run.top = top;
  return list;
}

export const language: Package = {
  title: "Tags, functions and control",
  definitions: [
    [
      "tag(value: any): size !get",
      "The 32-bit integer that travels with the value, 0 unless set.",
      (_, value: Value) => (value instanceof Tagged ? value.tag : 0),
    ],
    ["set_tag(*value: any, tag: int)", "Changes the tag, as `value.tag = tag` does.", setTag],
    ["set$tag(*value: any, tag: int)", "", setTag],
    ["take(*value: any): any", "Gives the value and leaves `()` in its place.", take],
    ["exit(): any", "Ends the script, from any depth.", exit],
    ["exit(+value: any): any", "Ends the script with this result, from any depth.", exit],
    [
      "name(fn): string !get",
      "The name of the function that it points to.",
      (_, pointer: FnPtr) => pointer.name,
    ],
    [
      "is_anonymous(fn): bool !get",
      "Whether it is a closure.",
      (_, pointer: FnPtr) => pointer.name.startsWith(ANONYMOUS),
    ],
    [
      "get_fn_metadata_list(): map[]",
      "A description of each function of the script and of its imports.",
      listFunctions,
    ],
    ["get_fn_metadata_list(name: string): map[]", "Describes the functions with that name.", listFunctions],
    [
      "get_fn_metadata_list(name: string, parameters: size): map[]",
      "Describes the functions with that name and so many parameters.",
      listFunctions,
    ],
  ],
};
