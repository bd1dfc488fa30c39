import { type CallContext, type Dynamic, Module, t } from "../../engine/index.js";
import type { Grant } from "../grants.js";
import { checkOptions, type OptionMap, textsOf } from "./call-options.js";
import { whileRunning } from "./deadline.js";
import { exchange, type Request } from "./exchange.js";
import { Hosts } from "./hosts.js";
import { Intake } from "./intake.js";

const OPTIONS = { headers: ["map"], body: ["string", "blob", "map", "array"], blob: ["bool"] };

/** The language's own JSON keeps 64-bit integers and floats as they are, but it takes only a map. */
function jsonOf(context: CallContext, value: Dynamic): string {
  return (context.callNativeFn("to_json", [{ v: value }]) as string).slice('{"v":'.length, -1);
}

function requestOf(context: CallContext, method: string, url: URL, options: OptionMap): Request {
  checkOptions(options, OPTIONS);
  const headers = new Map(textsOf(options.headers).map(([name, text]) => [name.toLowerCase(), text]));
  // A server that is shared would pass the request on to a site that was not granted.
  if (headers.has("host")) throw new Error("The header 'host' comes from the URL, and cannot be set");
  const isJson = options.body?.type === "map" || options.body?.type === "array";
  if (isJson && !headers.has("content-type")) headers.set("content-type", "application/json");
  if (!headers.has("user-agent")) headers.set("user-agent", "rhaiway");
  const body = isJson ? jsonOf(context, options.body) : (options.body?.value as Request["body"]);
  return { method: method.toUpperCase(), url, headers, body };
}

function textOf(body: Uint8Array, contentType = ""): string {
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1] ?? "utf-8";
  try {
    return new TextDecoder(charset, { fatal: true }).decode(body);
  } catch {
    throw new Error(`The response is not text in ${charset}: ask for its bytes with the option blob: true`);
  }
}

export function httpPackage(grant: Grant): Module {
  const hosts = new Hosts(grant);
  const request = (context: CallContext, method: string, address: string, options: OptionMap = {}) => {
    const first = requestOf(context, method, hosts.admit(address), options);
    return whileRunning(context, async (signal) => {
      const intake = new Intake(context, `keep the response of ${first.url.host}`);
      const { status, headers, body } = await exchange(first, hosts, intake, signal);
      return { status, headers, body: options.blob?.value ? body : textOf(body, headers["content-type"]) };
    });
  };
  const get = (context: CallContext, address: string, options?: OptionMap) =>
    request(context, "GET", address, options);
  const post = (context: CallContext, address: string, body: Dynamic, options?: OptionMap) =>
    request(context, "POST", address, { ...options, body });

  const module = new Module();
  // With no grant they fail before they could wait. As async functions they would slow down every script that
  // calls some other `get`, and under `eval` their error would ask for `evalAsync`.
  const add = (grant !== true && grant.length === 0 ? module.registerFn : module.registerAsyncFn).bind(
    module,
  ) as Module["registerAsyncFn"];
  const options = t.map(t.dynamic);
  add("get", [t.context, t.string], t.map, get);
  add("get", [t.context, t.string, options], t.map, get);
  add("post", [t.context, t.string, t.dynamic], t.map, post);
  add("post", [t.context, t.string, t.dynamic, options], t.map, post);
  add("request", [t.context, t.string, t.string], t.map, request);
  add("request", [t.context, t.string, t.string, options], t.map, request);
  return module;
}
