import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "yaml";
import { type Outcome, rhaiway, type Surroundings } from "../cli/binary.js";
import { type Contents, folderWith } from "../system/folder.js";

/** A folder in which a test calls the command. */
export class Project {
  readonly root: string;

  constructor(contents: Contents) {
    this.root = folderWith(contents);
  }

  call(words: string | readonly string[], surroundings?: Surroundings): Promise<Outcome> {
    return rhaiway(typeof words === "string" ? words.split(" ") : words, { cwd: this.root, ...surroundings });
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), content);
  }

  read(name: string): string {
    return readFileSync(join(this.root, name), "utf8");
  }

  list(name = "."): string[] {
    return readdirSync(join(this.root, name)).sort();
  }

  /** Makes it seem that the sources were last asked an hour ago. */
  age(): void {
    for (const name of this.list(".rhaiway/cache/plans")) {
      const file = `.rhaiway/cache/plans/${name}`;
      this.write(file, JSON.stringify({ ...JSON.parse(this.read(file)), askedAt: Date.now() - 3_600_000 }));
    }
  }
}

export function projectOf(file: object | string, others: Contents = {}): Project {
  return new Project({ "rhaiway.yaml": typeof file === "string" ? file : stringify(file), ...others });
}

export const shell = (...commands: string[]): object => ({
  actions: commands.map((each) => ({ shell: each })),
});

/** A plan whose task `say` prints this word. */
export const saying = (word: string, more: object = {}): Record<string, string> => ({
  "rhaiway.yaml": stringify({ scripts: { say: shell(`echo ${word}`) }, ...more }),
});

export class Repository extends Project {
  readonly url: string;

  constructor(contents: Contents = {}) {
    super(contents);
    this.url = `file://${this.root}`;
    this.git("init -q -b main");
  }

  git(line: string, date = "2020-01-01T12:00:00Z"): string {
    const env = { PATH: process.env.PATH, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    const words = ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...line.split(" ")];
    return execFileSync("git", words, { cwd: this.root, env, encoding: "utf8", stdio: "pipe" }).trim();
  }

  /** Gives the commit. */
  commit(files: Record<string, string>, { tag, date }: { tag?: string; date?: string } = {}): string {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    this.git("add -A");
    this.git("commit -q --allow-empty -m change", date);
    if (tag) this.git(`tag -a -m release ${tag}`, date);
    return this.git("rev-parse HEAD");
  }
}

/** A `PATH` on which this shell script stands in for a program. */
export function pathWith(program: string, script: string): { PATH: string } {
  const folder = folderWith();
  writeFileSync(join(folder, program), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { PATH: `${folder}:${process.env.PATH}` };
}
