/* The guard alone never dials. Where something is dialled, it is a server of the test's own. */
import { execFile } from "node:child_process";
import { isIP } from "node:net";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { AddressGuard, type GuardOptions } from "../../src/notify/address-guard.js";
import { findProgram } from "../programs.js";
import { startForest } from "./forest.js";
import { startReceiver } from "./receiver.js";
import { makeCertificate, openNotifier, own } from "./setup.js";

const hasOpenssl = findProgram({ names: ["openssl"], debianPackage: "openssl" }) !== undefined;
const PUBLIC = "203.0.113.7";
const resolvingTo =
  (...addresses: string[]) =>
  async () =>
    addresses.map((address) => ({ address, family: isIP(address) }));

async function admitted(url: string, options: GuardOptions = {}): Promise<string[]> {
  const guard = new AddressGuard({ resolve: resolvingTo(PUBLIC), ...options });
  return (await guard.addressesOf(new URL(url))).map(({ address }) => address);
}

test.each([
  ...[
    "0.0.0.0",
    "10.1.2.3",
    "100.64.0.1",
    "127.0.0.1",
    "169.254.1.1",
    "172.31.255.255",
    "192.168.0.1",
    "224.0.0.1",
    "255.255.255.255",
  ],
  ...[
    "::",
    "::1",
    "fd00::1",
    "fe80::1",
    "ff02::1",
    "::ffff:10.0.0.1",
    "::ffff:7f00:1",
    "::ffff:0:a00:1",
    "::10.0.0.1",
    "fec0::1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
  ],
])("%s is refused, written out or behind a name", async (address) => {
  const host = isIP(address) === 6 ? `[${address}]` : address;
  await expect(admitted(`https://${host}`, { allowLocalhost: true })).rejects.toThrow("--allow-private");
  await expect(admitted("https://service.test", { resolve: resolvingTo(address) })).rejects.toThrow(
    "--allow-private",
  );
});

test.each(["2130706433", "0x7f.1", "0177.0.0.1", "127.1"])(
  "the spelling %s is loopback too",
  async (host) => {
    await expect(admitted(`https://${host}`)).rejects.toThrow("127.0.0.1 is a private");
  },
);

test("public and allowed addresses pass, and no others of the same name", async () => {
  const resolve = resolvingTo(
    "10.1.0.1",
    PUBLIC,
    "10.2.0.1",
    "2001:db8::1",
    "fd00::5",
    "fe80::1%eth0",
    "64:ff9b::cb00:7107",
  );
  expect(
    await admitted("https://service.test", { resolve, allowPrivate: ["10.1.0.0/16", "fd00::5"] }),
  ).toEqual(["10.1.0.1", PUBLIC, "2001:db8::1", "fd00::5", "64:ff9b::cb00:7107"]);
});

test("plain HTTP is only for localhost, where that is allowed", async () => {
  const local = { allowLocalhost: true, allowPrivate: ["10.0.0.0/8"] };
  expect(await admitted("http://localhost:1", local)).toEqual(["127.0.0.1", "::1"]);
  for (const url of [
    "http://service.test",
    "http://10.0.0.1",
    "http://localhost.service.test",
    "ftp://localhost",
  ])
    await expect(admitted(url, local)).rejects.toThrow("must begin with https://");
  await expect(admitted("http://localhost:1")).rejects.toThrow("must begin with https://");
});

test("a name that turns private after it was added is never dialled", async () => {
  const receiver = await own(startReceiver());
  let address = PUBLIC;
  const { integrations, webhook, publish, start, drained, deliveries } = await openNotifier(undefined, {
    resolve: () => resolvingTo(address)(),
  });
  const url = `https://service.test:${receiver.port}`;
  const ids = [await webhook(url), (await integrations.addSlack("acme", { name: "s", url })).id];
  const forest = await integrations.addForest("acme", { address: url, token: "t" });
  address = "127.0.0.1";
  await expect(webhook(url, "late")).rejects.toMatchObject({ code: "invalid", field: "url" });
  await expect(integrations.addSlack("acme", { name: "late", url })).rejects.toMatchObject({
    code: "invalid",
    field: "url",
  });
  await expect(integrations.addForest("other", { address: url, token: "t" })).rejects.toMatchObject({
    code: "invalid",
    field: "address",
  });
  start();
  await publish();
  await drained();
  const error = expect.stringContaining("service.test is a private");
  for (const id of ids)
    expect(await deliveries(id)).toMatchObject([{ status: "failed", attempts: 1, error }]);
  expect(await integrations.test("acme", forest.id)).toMatchObject({ ok: false, message: error });
  expect(receiver.connections()).toBe(0);
});

test.runIf(hasOpenssl)(
  "over TLS the guard's address is dialled, and the certificate must be trusted and fit the name",
  async () => {
    const certificate = makeCertificate();
    const [receiver, forest] = await Promise.all([
      own(startReceiver(certificate)),
      own(startForest(certificate)),
    ]);
    // Node reads extra certificates only as it starts.
    const program = `
    import { Notifier } from "rhaiway/notify";
    import { openStore } from "rhaiway/store";
    const resolve = async () => [{ address: "127.0.0.1", family: 4 }];
    const notifier = await Notifier.open({ store: await openStore("sqlite::memory:"), allowPrivate: ["127.0.0.1"], resolve });
    const { integrations } = notifier;
    for (const name of ["service.test", "other.test"]) {
      const { integration } = await integrations.addWebhook("acme", { name, url: "https://" + name + ":${receiver.port}" });
      const forest = await integrations.addForest("acme", { address: name + ":${forest.port}", token: "${forest.token}" });
      for (const { id } of [integration, forest]) console.log((await integrations.test("acme", id)).message);
    }
    await notifier.close();`;
    const outcomes = async (file: string) => {
      const env = { NODE_EXTRA_CA_CERTS: file };
      const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", program], {
        env,
      });
      return stdout.trim().split("\n");
    };
    const untrusted = expect.stringMatching(/certificate (that )?is not trusted/);
    expect(await Promise.all([outcomes(certificate.file), outcomes("")])).toEqual([
      ["The test was delivered", "Forest answered, and took the token", untrusted, untrusted],
      Array(4).fill(untrusted),
    ]);
    expect(receiver.requests.map(({ headers }) => headers.host)).toEqual([`service.test:${receiver.port}`]);
  },
);
