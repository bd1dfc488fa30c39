import type { JSX } from "hono/jsx/jsx-runtime";
import type { Token } from "../../accounts/tokens.js";
import { Facts, Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { TextField } from "../parts/fields.js";
import { Form, Submit } from "../parts/form.js";
import { Time } from "../parts/time.js";

function TokenRow({ id, name, start, createdAt, lastUsedAt }: Token): JSX.Element {
  return (
    <li>
      <div class="grow">
        <span class="name">{name}</span>
        <Facts
          of={[
            <code>{start}…</code>,
            ["created ", <Time at={createdAt} />],
            lastUsedAt ? ["last used ", <Time at={lastUsedAt} />] : "never used",
          ]}
        />
      </div>
      <Confirm
        id={`revoke-${id}`}
        label="Revoke"
        question={`Revoke ${name}?`}
        answer="Revoke token"
        action={`/account/tokens/${encodeURIComponent(id)}/revoke`}
        isSmall
      >
        Programs that use it are refused from now on.
      </Confirm>
    </li>
  );
}

export function Tokens({ tokens }: { tokens: readonly Token[] }): JSX.Element {
  return (
    <Panel
      id="tokens"
      title="Tokens"
      about="For the API and the command line. A token may do all that you may."
    >
      {tokens.length > 0 && <ul class="rows">{tokens.map(TokenRow)}</ul>}
      <Form id="token" action="/account/tokens">
        <TextField name="name" label="Name of a new token" placeholder="Laptop" />
        <Submit label="Create token" />
      </Form>
    </Panel>
  );
}
