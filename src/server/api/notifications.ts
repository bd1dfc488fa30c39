import { z } from "zod";
import { notificationSchema, postedEventSchema } from "../../notify/index.js";
import { api, type Route } from "../http/route.js";
import { quoted, Refusal } from "../refusal.js";
import { NEXT_PAGE_TOKEN, optional, PAGING } from "./paging.js";

const RECEIPT = z.object({ notification_id: z.string(), duplicate: z.boolean() });

export const NOTIFICATION_ROUTES: readonly Route[] = [
  api({
    method: "POST",
    path: "/api/orgs/:org/events",
    access: "member",
    summary: "Publish an event",
    body: postedEventSchema(z),
    maxBytes: 256 * 1024,
    replies: {
      202: { description: "It is stored, and will be delivered.", json: RECEIPT },
      200: { description: "Its notification_id is known, so it is dropped.", json: RECEIPT },
    },
    async handle({ c, services, organisation, body }) {
      if (body.organisation && body.organisation !== organisation)
        throw new Refusal("invalid", `The field 'organisation' must be ${organisation}, or be left out`);
      const { id, isNew } = await services.notify.publish({ ...body, organisation });
      return c.json({ notification_id: id, duplicate: !isNew }, isNew ? 202 : 200);
    },
  }),
  api({
    method: "GET",
    path: "/api/notifications",
    access: "user",
    summary: "List the events of your organisations, less the types that you have turned off",
    query: z.strictObject({
      organisation: optional(z.string().max(256)),
      project: optional(z.string().max(256)),
      ...PAGING,
    }),
    replies: {
      200: {
        description: "Newest first.",
        json: z.object({ notifications: z.array(notificationSchema(z)), next_page_token: NEXT_PAGE_TOKEN }),
      },
    },
    async handle({ c, services, user, memberships, query }) {
      const { organisation, project, page_size: pageSize, page_token: pageToken } = query;
      const own = memberships.map((membership) => membership.organisation);
      if (organisation && !own.includes(organisation))
        throw new Refusal("forbidden", `You are not a member of the organisation ${quoted(organisation)}`);
      const organisations = organisation ? [organisation] : own;
      const page = await services.notify.history({
        organisations,
        project,
        userId: user.id,
        pageSize,
        pageToken,
      });
      return c.json({ notifications: page.notifications, next_page_token: page.nextPageToken ?? "" });
    },
  }),
];
