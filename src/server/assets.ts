import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { page, type Route } from "./http/route.js";
import { Refusal } from "./refusal.js";

interface Asset {
  readonly content: Uint8Array<ArrayBuffer>;
  readonly type: string;
  readonly version: string;
}

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
};

let assets: Map<string, Asset> | undefined;

/** The folder holds other parts' files too, which are of other types. */
function readAssets(): Map<string, Asset> {
  const folder = new URL("./assets/", import.meta.url);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => extname(name) in TYPES) : [];
  return new Map(
    names.map((name) => {
      const content = readFileSync(new URL(name, folder));
      const version = createHash("sha256").update(content).digest("hex").slice(0, 12);
      return [name, { content, type: TYPES[extname(name)], version }];
    }),
  );
}

function findAsset(name: string): Asset | undefined {
  assets ??= readAssets();
  return assets.get(name);
}

/** The address changes with the content, so that browsers may keep it for good. */
export function assetPath(name: string): string {
  const asset = findAsset(name);
  if (!asset) throw new Error(`There is no asset ${name}`);
  return `/assets/${name}?v=${asset.version}`;
}

export const ASSET_ROUTE: Route = page({
  method: "GET",
  path: "/assets/:name",
  access: "anyone",
  summary: "A style sheet, a script or an image of the pages",
  isUnmetered: true,
  handle({ c, params }) {
    const asset = findAsset(params.name);
    if (!asset) throw new Refusal("not-found", "There is no such file");
    const isCurrent = c.req.query("v") === asset.version;
    return c.body(asset.content, 200, {
      "Content-Type": asset.type,
      "Cache-Control": isCurrent ? "public, max-age=31536000, immutable" : "no-cache",
    });
  },
});
