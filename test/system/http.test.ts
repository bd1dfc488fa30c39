import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { printed, rhaiway } from "../cli/binary.js";
import { engineWith, MIB } from "./engines.js";
import { echo, serve } from "./loopback.js";

const CREDENTIALS = '#{ headers: #{ Authorization: "hunter2", "X-Api-Key": "hunter2", Accept: "text/x" } }';

/** What an echoing server saw of the request. */
async function seen(hosts: string[], call: string) {
  return JSON.parse(await engineWith({ net: hosts }).evalAsync(`http::${call}.body`));
}

test("a request carries its method, query and body, and a map or an array goes as JSON", async () => {
  const host = await serve(echo);
  expect(await seen([host], `request("put", "http://a:b%21@${host}/x?y=1", #{ body: "é" })`)).toMatchObject({
    method: "PUT",
    url: "/x?y=1",
    body: "é",
    headers: { authorization: `Basic ${btoa("a:b!")}` },
  });
  expect(
    await seen(["127.0.0.1"], `post("http://${host}", [#{ n: 9007199254740993 }, "\\x01"])`),
  ).toMatchObject({
    body: '[{"n":9007199254740993},"\\u0001"]',
    headers: { "content-type": "application/json" },
  });
});

test("a response has its status, headers and text, or on request its bytes", async () => {
  const host = await serve((request, response) => {
    const type = request.url === "/marked" ? "text/plain; charset=iso-8859-1" : "image/png";
    response.writeHead(404, { "Content-Type": type }).end(Buffer.from([0xe9]));
  });
  const get = (rest: string) => engineWith({ net: [host] }).evalAsync(`http::get("http://${host}${rest})`);
  expect(await get('/marked"')).toMatchObject({ status: 404, body: "é" });
  expect(await get('", #{ blob: true }')).toMatchObject({
    headers: { "content-type": "image/png" },
    body: new Uint8Array([0xe9]),
  });
  await expect(get('"')).rejects.toThrow("blob: true");
});

test("a host that is not granted is never asked, not even after a redirect", async () => {
  let asked = 0;
  const other = await serve((_, response) => response.end(String(asked++)));
  const host = await serve(echo);
  for (const url of [`${other}/?hunter2`, `${host}@${other}`, `${host}/?to=http://${other}/hunter2`]) {
    const { error } = await engineWith({ net: [host] }).captureAsync(`http::get("http://${url}")`);
    expect(error?.message).toContain(`--allow net=${other}`);
    expect(error?.message).not.toContain("hunter2");
  }
  expect(asked).toBe(0);
});

test("credentials follow a redirect only within their origin", async () => {
  const hosts = [await serve(echo), await serve(echo)];
  const near = await seen(hosts, `get("http://${hosts[0]}/?to=/next", ${CREDENTIALS})`);
  expect(near).toMatchObject({ url: "/next", headers: { authorization: "hunter2" } });
  const far = await seen(hosts, `get("http://${hosts[0]}/?to=http://${hosts[1]}/", ${CREDENTIALS})`);
  expect(far.headers).toMatchObject({ host: hosts[1], accept: "text/x" });
  expect(JSON.stringify(far)).not.toContain("hunter2");
});

test.each([
  [302, { method: "GET", body: "" }],
  [303, { method: "GET", body: "" }],
  [307, { method: "POST", body: "x" }],
])("after a %i a POST is %j", async (status, expected) => {
  const host = await serve(echo);
  expect(await seen([host], `post("http://${host}/?to=/&status=${status}", "x")`)).toMatchObject(expected);
});

test.each([
  ['/circle?hunter2"', "redirected more than 10 times"],
  ['/cut?hunter2"', "the connection was cut"],
  ['", #{ headers: #{ a: "hunter2\\n" } }', "a header or the method is not valid"],
])("the failure of %s is explained without secrets", async (rest, words) => {
  const host = await serve((request, response) => {
    if (request.url?.startsWith("/cut")) request.socket.destroy();
    else response.writeHead(302, { location: request.url }).end();
  });
  const { error } = await engineWith({ net: [host] }).captureAsync(`http::get("http://${host}${rest})`);
  expect(error?.message).toContain(words);
  expect(error?.message).not.toContain("hunter2");
});

test("a response ends with the run's time or memory", async () => {
  const host = await serve((request, response) => {
    if (request.url === "/large") response.write(Buffer.alloc(4 * MIB));
  });
  const kindOf = async (path: string, limits: object) =>
    (
      await engineWith({ net: [host] }, limits).captureAsync(
        `try { http::get("http://${host}${path}") } catch {}`,
      )
    ).error?.kind;
  expect(await kindOf("/silent", { timeMs: 200 })).toBe("Terminated");
  expect(await kindOf("/large", { memoryBytes: MIB })).toBe("DataTooLarge");
});

test("an abort closes the connection", async () => {
  const controller = new AbortController();
  let closed: Promise<unknown> | undefined;
  const host = await serve((request) => {
    closed = once(request.socket, "close");
    controller.abort();
  });
  const { error } = await engineWith({ net: [host] }).captureAsync(`http::get("http://${host}")`, controller);
  expect(error?.kind).toBe("Terminated");
  expect(await closed).toBeDefined();
});

test("proxy variables count only with NODE_USE_ENV_PROXY", async () => {
  const host = await serve((_, response) => response.end("hello"));
  const tunnels: unknown[] = [];
  const proxy = createServer().on("connect", ({ url }, client) => {
    tunnels.push(url);
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    const target = connect(Number(host.split(":")[1]), "127.0.0.1");
    for (const socket of [client, target]) socket.on("error", () => {});
    client.pipe(target).pipe(client);
  });
  onTestFinished(() => void proxy.close());
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const HTTP_PROXY = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const cases = [
    [{}, []],
    [{ NODE_USE_ENV_PROXY: "1", NO_PROXY: "127.0.0.1" }, []],
    [{ NODE_USE_ENV_PROXY: "1" }, [host]],
  ] as const;
  for (const [more, expected] of cases) {
    const words = ["run", "--allow", `net=${host}`, "-e", `http::get("http://${host}").body`];
    expect(await rhaiway(words, { env: { HTTP_PROXY, ...more } })).toEqual(printed("hello\n"));
    expect(tunnels).toEqual(expected);
  }
});
