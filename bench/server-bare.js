/* A Hono route that reads nothing and does nothing. */
import { serve } from "@hono/node-server";
import { Hono } from "hono";

const { fetch } = new Hono().post("/execute", (c) => c.text("42"));
serve({ fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
  console.log(`listening on http://127.0.0.1:${port}`),
);
