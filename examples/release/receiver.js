// Prints the events that are signed with WEBHOOK_SECRET.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";

const webhook = new Webhook(process.env.WEBHOOK_SECRET);

createServer(async (request, response) => {
  try {
    const { event, title } = webhook.verify(await text(request), request.headers);
    console.log(`${event}: ${title}`);
  } catch {
    response.statusCode = 401;
  }
  response.end();
}).listen(Number(process.argv[2]), "127.0.0.1");
