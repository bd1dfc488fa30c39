/* Users, organisations and their grants, on both databases. */
import { apiKey } from "@better-auth/api-key";
import { getAuthTables } from "better-auth/db";
import { sql } from "kysely";
import { createModelEngine } from "rhaiway/models";
import { openStore, type Store } from "rhaiway/store";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { Admin, openAccounts } from "../../dist/server.js";
import { hasPostgres, type Postgres, startPostgres } from "../postgres.js";
import { PASSWORD } from "./fixture.js";

let postgres: Postgres | undefined;
beforeAll(async () => {
  if (hasPostgres) postgres = await startPostgres();
});
afterAll(() => postgres?.stop());
afterEach(() => void vi.useRealTimers());

const refused = (code: string, words = "") => ({ code, message: expect.stringContaining(words) });
const person = (name: string) => ({ email: `${name}@example.com`, password: PASSWORD });
const DAY_MS = 24 * 3_600_000;

function travel(ms: number): void {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + ms });
}

async function errorOfRun(
  store: Store,
  callerId: string,
  contextId: string,
  script = "save_book(new_book())",
) {
  const models = await createModelEngine({ store });
  return (await models.run(script, { callerId, contextId })).error?.message;
}

describe.each(hasPostgres ? ["sqlite", "postgres"] : ["sqlite"])("on %s", (dialect) => {
  async function empty() {
    const store = await openStore(
      dialect === "sqlite" ? "sqlite::memory:" : await postgres?.createDatabase(),
    );
    onTestFinished(() => store.close());
    return { store, ...(await openAccounts(store)) };
  }

  async function acme() {
    const accounts = await empty();
    const { setUp, invitations } = accounts;
    const owner = await setUp.complete(await setUp.offer(), { ...person("owner"), organisation: "acme" });
    const join = async (name: string, role: string) =>
      invitations.signUp(await invitations.create(owner, "acme", { role }), person(name));
    return { ...accounts, owner, join };
  }

  test("the tables have every column that Better Auth expects", async () => {
    const { store } = await empty();
    const database = await store.use({ name: "test", migrations: [] });
    const names = {
      user: "users",
      session: "sessions",
      account: "credentials",
      verification: "verifications",
    };
    for (const [model, { fields }] of Object.entries(getAuthTables({ plugins: [apiKey()] }))) {
      const table = `rhaiway_${{ ...names, apikey: "tokens" }[model]}`;
      const columns = ["id", ...Object.keys(fields)].map((field) => sql.ref(`${table}.${field}`));
      expect(
        (await sql`select ${sql.join(columns)} from ${sql.table(table)}`.execute(database)).rows,
      ).toEqual([]);
    }
  });

  test("of two set-up links used at once, one makes the owner and the other leaves nothing", async () => {
    const { setUp, users } = await empty();
    const links = [await setUp.offer(), await setUp.offer()];
    await expect(setUp.complete("guess", { ...person("a"), organisation: "a" })).rejects.toMatchObject(
      refused("gone"),
    );
    await expect(setUp.complete(links[0], { ...person("a"), organisation: "local" })).rejects.toMatchObject(
      refused("invalid", "'local'"),
    );
    const ends = await Promise.allSettled(
      ["a", "b"].map((name, i) => setUp.complete(links[i], { ...person(name), organisation: name })),
    );
    expect(ends.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(
      [await users.find("a@example.com"), await users.find("b@example.com")].filter(Boolean),
    ).toHaveLength(1);
    expect([await setUp.isOpen(links[0]), await setUp.isOpen(links[1]), await setUp.offer()]).toEqual([
      false,
      false,
      undefined,
    ]);
  });

  test("joining grants the context, and leaving revokes it", async () => {
    const { store, organisations, join } = await acme();
    const member = await join("member", "member");
    expect(await errorOfRun(store, member.email, "acme")).toBeUndefined();
    expect(await errorOfRun(store, member.email, "acme", 'grant_access("x", "read")')).toContain("owner");
    await organisations.remove(member, "acme", member.id);
    expect(await errorOfRun(store, member.email, "acme", "list_books()")).toContain("Access denied");
  });

  test("an invitation lets one person in, and only the one that it names", async () => {
    const { invitations, organisations, owner } = await acme();
    const open = await invitations.create(owner, "acme", { role: "admin" });
    await expect(invitations.accept(open, owner)).rejects.toMatchObject(refused("conflict", "already"));
    await expect(invitations.signUp(open, person("OWNER"))).rejects.toMatchObject(
      refused("conflict", "Sign in"),
    );
    await Promise.allSettled(["a", "b"].map((name) => invitations.signUp(open, person(name))));
    expect((await organisations.members("acme")).map(({ role }) => role)).toEqual(["admin", "owner"]);
    const named = await invitations.create(owner, "acme", { role: "member", email: " C@Example.com" });
    await expect(invitations.signUp(named, person("d"))).rejects.toMatchObject(
      refused("forbidden", "c@example.com"),
    );
    await expect(invitations.revoke("other", (await invitations.find(named)).id)).rejects.toMatchObject(
      refused("not-found"),
    );
    travel(8 * DAY_MS);
    await expect(invitations.signUp(named, person("c"))).rejects.toMatchObject(refused("gone"));
  });

  test("only owners touch owners, and whoever loses a role loses their invitations", async () => {
    const { invitations, organisations, owner, join } = await acme();
    const [admin, member] = [await join("admin", "admin"), await join("member", "member")];
    for (const act of [
      () => organisations.setRole(admin, "acme", admin.id, "owner"),
      () => organisations.setRole(admin, "acme", owner.id, "member"),
      () => organisations.setRole(member, "acme", member.id, "admin"),
      () => organisations.remove(admin, "acme", owner.id),
      () => organisations.remove(member, "acme", admin.id),
      () => invitations.create(admin, "acme", { role: "owner" }),
      () => invitations.create(member, "acme", { role: "member" }),
    ])
      await expect(act()).rejects.toMatchObject(refused("forbidden"));
    const link = await invitations.create(admin, "acme", { role: "admin" });
    await organisations.remove(owner, "acme", admin.id);
    await expect(invitations.accept(link, admin)).rejects.toMatchObject(refused("gone"));
  });

  test("two owners who leave at once leave one behind", async () => {
    const { store, organisations, owner, join } = await acme();
    const owners = [owner, await join("second", "owner")];
    await Promise.allSettled(owners.map((each) => organisations.remove(each, "acme", each.id)));
    const [{ user }, ...others] = await organisations.members("acme");
    expect(others).toEqual([]);
    await expect(organisations.setRole(user, "acme", user.id, "admin")).rejects.toMatchObject(
      refused("conflict", "last owner"),
    );
    expect(await errorOfRun(store, user.email, "acme")).toBeUndefined();
  });

  test("a user cannot found an organisation on another's name or records", async () => {
    const { store, organisations, owner } = await acme();
    await errorOfRun(store, "shop", "shop");
    for (const name of ["acme", "shop"])
      await expect(organisations.create(owner, name)).rejects.toMatchObject(refused("conflict", "taken"));
    for (const name of ["local", "", "Acme", "a/b", "owner@example.com", "x".repeat(40)])
      await expect(organisations.create(owner, name)).rejects.toMatchObject(refused("invalid"));
    for (let count = 1; count < 20; count++) await organisations.create(owner, `team-${count}`);
    await expect(organisations.create(owner, "more")).rejects.toMatchObject(refused("conflict", "20"));
  });

  test("add-user does not give a seat to whoever has signed up under another's address", async () => {
    const { store, organisations, join } = await acme();
    const { email } = await join("chief", "member");
    const admin = await Admin.open(store);
    const add = (organisation: string, password: string) =>
      admin.addUser({ email, organisation }, async () => password);
    await expect(add("board", "the chief's own")).rejects.toMatchObject(
      refused("conflict", "another password"),
    );
    expect(await organisations.members("board")).toEqual([]);
    expect(await add("board", PASSWORD)).toEqual({ role: "owner", isNew: false });
    expect(await add("knowingly", "")).toEqual({ role: "owner", isNew: false });
    expect(await add("acme", "one that has since been changed")).toEqual({ role: "member", isNew: false });
  });

  test("a token works until its own user revokes it", async () => {
    const { tokens, principals, owner, join } = await acme();
    const credential = { kind: "token", secret: await tokens.create(owner, "CI") };
    expect(await principals.find(credential)).toMatchObject({
      user: owner,
      memberships: [{ role: "owner" }],
    });
    expect(await principals.find({ ...credential, kind: "session" })).toBeUndefined();
    const [token] = await tokens.list(owner);
    expect(token).toMatchObject({
      name: "CI",
      start: credential.secret.slice(0, 8),
      lastUsedAt: expect.any(Date),
    });
    await expect(tokens.revoke(await join("admin", "admin"), token.id)).rejects.toMatchObject(
      refused("not-found"),
    );
    await principals.find(credential);
    await tokens.revoke(owner, token.id);
    expect(await principals.find(credential)).toBeUndefined();
  });

  test("a session ends by signing out, by a new password, and by age", async () => {
    const { sessions, users, principals, owner } = await acme();
    const isLive = async (secret: string) =>
      (await principals.find({ kind: "session", secret })) !== undefined;
    const [first, second] = [await sessions.begin(owner), await sessions.begin(owner)];
    await sessions.end(first);
    expect([await isLive(first), await isLive(second)]).toEqual([false, true]);
    await expect(
      users.changePassword(owner, { current: "wrong", next: "a new password" }, ""),
    ).rejects.toMatchObject(refused("invalid", "current"));
    await users.changePassword(owner, { current: PASSWORD, next: "a new password" }, "");
    expect(await isLive(second)).toBe(false);
    await expect(users.signIn(person("owner"), "")).rejects.toMatchObject(refused("unauthenticated"));
    const third = await sessions.begin(
      await users.signIn({ email: "Owner@example.com ", password: "a new password" }, ""),
    );
    travel(31 * DAY_MS);
    expect(await isLive(third)).toBe(false);
  });

  test("guesses at a password are limited, even at once, and lock nobody else out", async () => {
    const { users, owner } = await acme();
    const guess = () =>
      users.signIn({ email: owner.email, password: "a guess" }, "192.0.2.1").catch(({ code }) => code);
    const codes = await Promise.all(Array.from({ length: 7 }, guess));
    expect(codes).toEqual([...Array(5).fill("unauthenticated"), "too-frequent", "too-frequent"]);
    await expect(users.signIn(person("owner"), "192.0.2.1")).rejects.toMatchObject(
      refused("too-frequent", "Try again in"),
    );
    expect(await users.signIn(person("owner"), "192.0.2.2")).toEqual(owner);
  });
});
