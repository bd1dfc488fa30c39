import type { JSX } from "hono/jsx/jsx-runtime";
import type { Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { NewPasswordField } from "../entry/new-user.js";
import { Copyable, Facts, Heading, Panel } from "../parts/blocks.js";
import { TextField } from "../parts/fields.js";
import { Form, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { Notice } from "../parts/notice.js";
import { show } from "../parts/scene.js";
import { ForestToken, Preferences } from "./preferences.js";
import { Tokens } from "./tokens.js";

function Password({ email }: { email: string }): JSX.Element {
  return (
    <Panel id="password" title="Password" about="A change signs you out of every other browser.">
      <Form id="change" action="/account/password">
        {/* It tells a password manager which account this is. */}
        <input type="email" autocomplete="username" value={email} hidden />
        <div class="pair">
          <TextField
            name="current"
            label="Current password"
            type="password"
            autocomplete="current-password"
          />
          <NewPasswordField name="next" label="New password" />
        </div>
        <Submit label="Change password" />
      </Form>
    </Panel>
  );
}

export async function accountPage(
  visit: Visit<"user">,
  refusal?: Refusal,
  newToken?: string,
): Promise<Response> {
  const { user, memberships } = visit;
  const { accounts, notify } = visit.services;
  const [tokens, saved, addresses] = await Promise.all([
    accounts.tokens.list(user),
    notify.preferences.get(user.id),
    notify.preferences.forestAddresses(memberships.map(({ organisation }) => organisation)),
  ]);
  return show(
    visit,
    <Page title="Account" address="/account" isNarrow>
      {newToken && (
        <Notice tone="good">
          <strong>Copy your token now.</strong> It is not shown again. Give it to a command as{" "}
          <code>--token</code>, or send it as <code>Authorization: Bearer …</code>
          <Copyable id="new-token" text={newToken} />
        </Notice>
      )}
      <Heading title="Account">
        <Facts of={[user.name, user.email]} />
      </Heading>
      <Tokens tokens={tokens} />
      <Preferences saved={saved} memberships={memberships} />
      <ForestToken saved={saved} addresses={addresses} />
      <Password email={user.email} />
    </Page>,
    refusal,
  );
}
