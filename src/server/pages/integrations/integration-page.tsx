import type { JSX } from "hono/jsx/jsx-runtime";
import type { Integration, TestOutcome } from "../../../notify/index.js";
import type { Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { Badge } from "../parts/badge.js";
import { Copyable, Facts, Heading, Live, Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { EventToggles } from "../parts/event-toggles.js";
import { TextArea } from "../parts/fields.js";
import { Form, PostButton, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { Message, Notice } from "../parts/notice.js";
import { integrationsPath, withQuery } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { Time } from "../parts/time.js";
import { Deliveries } from "./deliveries.js";
import { KIND_LABELS, lookOf } from "./looks.js";

/** What only this one showing of the page knows. */
interface Occasion {
  readonly isNew?: boolean;
  readonly test?: TestOutcome;
  readonly generatedSecret?: string | null;
  readonly refusal?: Refusal;
  readonly pageToken?: string;
}

function TestNotice({ test, isNew }: { test: TestOutcome; isNew?: boolean }): JSX.Element {
  return (
    <Notice tone={test.ok ? "good" : "bad"}>
      {isNew && "The integration is added. "}
      {!test.ok && "The test failed: "}
      <Message text={test.message} />
    </Notice>
  );
}

function Actions({ path, of: { name, kind, enabled } }: { path: string; of: Integration }): JSX.Element {
  return (
    <>
      <PostButton action={`${path}/test`}>
        {kind === "forest" ? "Test the connection" : "Send a test"}
      </PostButton>
      <PostButton action={`${path}/toggle`} fields={{ enabled: String(!enabled) }}>
        {enabled ? "Turn off" : "Turn on"}
      </PostButton>
      <Confirm
        id="delete"
        label="Delete"
        question={`Delete ${name}?`}
        answer="Delete integration"
        action={`${path}/delete`}
      >
        Its settings, rules and log are removed for good. To stop it for a while, turn it off instead.
      </Confirm>
    </>
  );
}

function Rules({ path, of: { kind, rules, projects } }: { path: string; of: Integration }): JSX.Element {
  const isForest = kind === "forest";
  return (
    <Panel
      id="rules"
      title="Rules"
      about={isForest ? "Which events it brings in." : "Which events it receives."}
    >
      <Form id="set-rules" action={`${path}/rules`}>
        <EventToggles saved={rules} isOfReleases={isForest} />
        <TextArea
          name="projects"
          label="Only these projects"
          rows={2}
          value={projects.join("\n")}
          hint={`One on a line, or none for all.${isForest ? "" : " A flow's project is its name."}`}
          isOptional
        />
        <Submit label="Save rules" />
      </Form>
    </Panel>
  );
}

function Stream({ of: { organisation, checkedAt } }: { of: Integration }): JSX.Element {
  return (
    <Panel id="stream" title="Stream">
      <div class="body form">
        <p>
          Its releases appear in the <a href={withQuery("/notifications", { organisation })}>history</a>, and
          go to the other integrations as their rules say.
        </p>
        <p>
          To change its token, <a href={integrationsPath(organisation, "forest")}>connect it again</a>. It
          catches up from where it was.
        </p>
        <Facts of={[checkedAt && ["last checked ", <Time at={checkedAt} />]]} />
      </div>
    </Panel>
  );
}

export async function integrationPage(
  visit: Visit<"admin">,
  id: string,
  occasion: Occasion,
): Promise<Response> {
  const { isNew, test, generatedSecret, refusal, pageToken } = occasion;
  const { organisation } = visit;
  const { integrations } = visit.services.notify;
  const integration = await integrations.get(organisation, id);
  const { name, kind, target, createdAt, problem } = integration;
  const log = kind !== "forest" && (await integrations.deliveries(organisation, id, { pageToken }));
  const path = integrationsPath(organisation, id);
  return show(
    visit,
    <Page title={name} section="Integrations" address={path}>
      {test && <TestNotice test={test} isNew={isNew} />}
      {generatedSecret && (
        <Notice tone="busy">
          <strong>Copy the signing secret now.</strong> Your receiver checks signatures with it, and it is not
          shown again.
          <Copyable id="signing-secret" text={generatedSecret} />
        </Notice>
      )}
      <Live source={withQuery(path, { page_token: pageToken })}>
        <Heading
          title={name}
          parent={["Integrations", integrationsPath(organisation)]}
          badge={<Badge look={lookOf(integration)} />}
          actions={<Actions path={path} of={integration} />}
        >
          <Facts of={[KIND_LABELS[kind], target, ["added ", <Time at={createdAt} />]]} />
        </Heading>
        {kind === "forest" && problem && (
          <div id="problem">
            <Notice tone="bad">
              <Message text={problem} /> The server keeps trying, and catches up on what it has missed.
            </Notice>
          </div>
        )}
        <div id="below" class="columns side-first">
          <Rules path={path} of={integration} />
          {log ? <Deliveries path={path} log={log} isNewest={!pageToken} /> : <Stream of={integration} />}
        </div>
      </Live>
    </Page>,
    refusal,
  );
}
