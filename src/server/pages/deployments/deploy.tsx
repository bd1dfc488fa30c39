import { z } from "zod";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { flowsOf } from "../../scope.js";
import { Heading, Panel } from "../parts/blocks.js";
import { TextArea, TYPED_LINES } from "../parts/fields.js";
import { Form, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { done } from "../parts/notice.js";
import { flowPath, organisationPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";

const LARGEST_BYTES = 8 * 2 ** 20;

const EXAMPLE = `name: example
description: Builds and tests side by side, then asks before it ships
inputs:
  version: { default: "1.0.0" }
steps:
  build:
    script: '#{ artifact: \`app-\${version}.tar.gz\` }'
  test:
    script: 'print("Checking 6 * 7"); 6 * 7 == 42'
  sign_off:
    depends_on: [build, test]
    approval: { message: Ship it?, timeout: 2d }
  ship:
    depends_on: [build, sign_off]
    script: '\`Shipped \${deps.build.artifact}\`'
`;

async function deployPage(visit: Visit<"member">, refusal?: Refusal): Promise<Response> {
  const { organisation, services } = visit;
  const path = organisationPath(organisation, "deploy");
  const isFirst = (await flowsOf(visit).deployments()).length === 0;
  const lead = isFirst
    ? "Deploy this example as it is, or paste a flow of your own."
    : "Paste a flow's YAML.";
  return show(
    visit,
    <Page title="Deploy a flow" section="Overview" address={path}>
      <Heading title="Deploy a flow">
        <p class="lead">{lead} It replaces any flow of the same name.</p>
      </Heading>
      <div class="columns">
        <div class="panel">
          <Form id="deploy" action={path}>
            <TextArea
              name="flow"
              label="Flow"
              rows={18}
              value={isFirst ? EXAMPLE : ""}
              placeholder={EXAMPLE}
              isCode
            />
            <Submit label="Deploy">
              <a class="button" href={organisationPath(organisation)}>
                Cancel
              </a>
            </Submit>
          </Form>
        </div>
        <Panel id="terminal" title="From a terminal">
          <div class="body form">
            <p>
              A flow that keeps its scripts in files is deployed by a command, with a token from{" "}
              <a href="/account#tokens">your account</a>.
            </p>
            <pre class="output">
              {`rhaiway flow deploy flow.yaml \\\n  --url ${services.baseUrl} \\\n  --org ${organisation} \\\n  --token "$TOKEN"`}
            </pre>
          </div>
        </Panel>
      </div>
    </Page>,
    refusal,
  );
}

export const DEPLOY_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/deploy",
    access: "member",
    summary: "The form that deploys a flow",
    handle: (visit) => deployPage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/deploy",
    access: "member",
    summary: "Deploy a flow from its YAML",
    body: z.object({ flow: TYPED_LINES }),
    maxBytes: LARGEST_BYTES,
    async handle(visit) {
      const { name } = await flowsOf(visit).deploy(visit.body.flow);
      return done(visit, flowPath(visit.organisation, name), "deployed");
    },
    refused: deployPage,
  }),
];
