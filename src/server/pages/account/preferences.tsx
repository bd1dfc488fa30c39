import type { JSX } from "hono/jsx/jsx-runtime";
import type { UserPreferences } from "../../../notify/index.js";
import { isAtLeast, type Membership } from "../../accounts/rules.js";
import { Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { EventToggles } from "../parts/event-toggles.js";
import { SelectField, TextField } from "../parts/fields.js";
import { Form, Submit } from "../parts/form.js";
import { Message, Notice } from "../parts/notice.js";
import { integrationsPath } from "../parts/paths.js";

function IntegrationLinks({ memberships }: { memberships: readonly Membership[] }): JSX.Element {
  const managed = memberships.filter(({ role }) => isAtLeast(role, "admin"));
  if (managed.length === 0) return <>an organisation's integrations, which its admins manage</>;
  return (
    <>
      {managed.map(({ organisation }, index) => [
        index > 0 && ", ",
        <a href={integrationsPath(organisation)}>the integrations of {organisation}</a>,
      ])}
    </>
  );
}

export function Preferences(props: {
  saved: UserPreferences;
  memberships: readonly Membership[];
}): JSX.Element {
  const { events, forest } = props.saved;
  const about = ["Which events ", <code>rhaiway notifications</code>, " and the API give you."];
  return (
    <Panel id="notifications" title="Notifications" about={about}>
      <Form id="preferences" action="/account/notifications">
        {forest?.problem && (
          <Notice tone="warn">
            <Message text={forest.problem} /> The release toggles are the last known ones.
          </Notice>
        )}
        <EventToggles saved={events} />
        <Submit label="Save notifications" />
        <p class="hint">
          Slack and webhooks have rules of their own, in <IntegrationLinks memberships={props.memberships} />.
        </p>
      </Form>
    </Panel>
  );
}

function SavedToken({ address }: { address: string }): JSX.Element {
  return (
    <div class="body actions">
      <p class="grow">
        Your token for <strong>{address}</strong> is saved.
      </p>
      <Confirm
        id="remove-forest"
        label="Remove"
        question="Remove your Forest token?"
        answer="Remove token"
        action="/account/forest/delete"
        isSmall
      >
        Your release toggles are then kept only here.
      </Confirm>
    </div>
  );
}

function NewToken({ addresses }: { addresses: readonly string[] }): JSX.Element {
  if (addresses.length === 0)
    return <p class="body lead">First an admin must connect Forest, in an organisation's integrations.</p>;
  return (
    <Form id="forest-token" action="/account/forest">
      <div class="pair">
        <SelectField name="address" label="Forest server" choices={addresses.map((each) => [each, each])} />
        <TextField name="token" label="Your Forest token" isSecret />
      </div>
      <Submit label="Save token" />
    </Form>
  );
}

export function ForestToken(props: { saved: UserPreferences; addresses: readonly string[] }): JSX.Element {
  const { forest } = props.saved;
  return (
    <Panel
      id="forest"
      title="Forest"
      about="With your own token, the release toggles are those that Forest keeps."
    >
      {forest ? <SavedToken address={forest.address} /> : <NewToken addresses={props.addresses} />}
    </Panel>
  );
}
