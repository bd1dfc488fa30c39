import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Documents } from "../files/documents.js";
import type { Field } from "../files/field.js";
import type { FileKind } from "../files/schemas.js";
import type { Dialect, Level, TaskFile } from "../model.js";
import { readCuddle } from "./cuddle.js";
import { readRhaiway } from "./rhaiway.js";
import { readShuttle } from "./shuttle.js";

export interface Format {
  readonly name: string;
  readonly dialect: Dialect;
  readonly kind: FileKind;
  read(root: Field): TaskFile;
}

const OURS: Format = { name: "rhaiway.yaml", dialect: "rhaiway", kind: "rhaiway", read: readRhaiway };
const SHUTTLE: Format = { name: "shuttle.yaml", dialect: "shuttle", kind: "shuttle", read: readShuttle };
const CUDDLE: Format = { name: "cuddle.yaml", dialect: "cuddle", kind: "cuddle", read: readCuddle };

export const PROJECT_FORMATS: readonly Format[] = [OURS, SHUTTLE, CUDDLE];
export const PLAN_FORMATS: readonly Format[] = [
  OURS,
  { ...SHUTTLE, name: "plan.yaml", kind: "shuttlePlan" },
  CUDDLE,
];

/** A plan that is on its way to our format has two files. Each project then reads the one in its own dialect. */
export function formatIn(
  folder: string,
  formats: readonly Format[],
  preferred?: Dialect,
): Format | undefined {
  const inOrder = [...formats.filter(({ dialect }) => dialect === preferred), ...formats];
  return inOrder.find(({ name }) => existsSync(join(folder, name)));
}

export async function readLevel(
  documents: Documents,
  folder: string,
  { name, dialect, kind, read }: Format,
  label: string,
): Promise<Level> {
  const file = join(folder, name);
  return { ...read(await documents.read(file, kind)), dialect, folder, label, file };
}
