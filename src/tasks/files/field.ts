import { type Place, ProjectError } from "../errors.js";
import { childOf, type Tree } from "../tree.js";

/** A part of a document that has passed its schema. A missing or empty one reads as nothing. */
export class Field {
  readonly tree: Tree | undefined;
  readonly place: Place;

  constructor(file: string, tree: Tree | undefined) {
    this.tree = tree?.kind === "null" ? undefined : tree;
    this.place = { file, line: tree?.line ?? 1, column: tree?.column ?? 1 };
  }

  at(key: string): Field {
    return new Field(this.place.file, childOf(this.tree, key));
  }

  /** As it was typed. */
  get text(): string | undefined {
    return this.tree && "text" in this.tree ? this.tree.text : undefined;
  }

  /** Where the text of a scalar begins. */
  get start(): Place {
    return this.tree && "start" in this.tree ? { ...this.place, ...this.tree.start } : this.place;
  }

  get isTrue(): boolean {
    return this.tree?.kind === "bool" && this.tree.meaning === "true";
  }

  /** A single value counts as a list of one. */
  get items(): Field[] {
    if (this.tree?.kind !== "list") return this.tree ? [this] : [];
    return this.tree.items.map((item) => new Field(this.place.file, item));
  }

  get texts(): string[] {
    return this.items.map(({ text }) => text ?? "");
  }

  get entries(): [string, Field][] {
    if (this.tree?.kind !== "map") return [];
    return this.tree.entries.map(([key, value]) => [key, new Field(this.place.file, value)]);
  }

  refusal(message: string, hint?: string): ProjectError {
    return new ProjectError(message, { place: this.place, hint });
  }
}
