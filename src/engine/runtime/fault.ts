import { NOWHERE, type Offset, type Source } from "../syntax/source.js";
import type { Value } from "./values/value.js";

/** The reference's error variants, without their `Error` prefix. */
export type ErrorKind =
  | "Parsing"
  | "Runtime"
  | "Arithmetic"
  | "VariableNotFound"
  | "ForbiddenVariable"
  | "PropertyNotFound"
  | "FunctionNotFound"
  | "ModuleNotFound"
  | "UnboundThis"
  | "MismatchDataType"
  | "MismatchOutputType"
  | "IndexingType"
  | "ArrayBounds"
  | "StringBounds"
  | "BitFieldBounds"
  | "For"
  | "DataRace"
  | "NonPureMethodCallOnConstant"
  | "AssignmentToConstant"
  | "DotExpr"
  | "TooManyOperations"
  | "TooManyVariables"
  | "TooManyModules"
  | "StackOverflow"
  | "DataTooLarge"
  | "Terminated"
  | "System";

const LIMITS: ReadonlySet<ErrorKind> = new Set([
  "TooManyOperations",
  "TooManyVariables",
  "TooManyModules",
  "StackOverflow",
  "DataTooLarge",
  "Terminated",
  "System",
]);

/** A place in a script, not known until `source` is set. */
interface Place {
  source: Source | undefined;
  at: Offset;
}

/** A call or an import that an error crossed. */
export interface Crossing extends Place {
  readonly name: string;
  readonly isModule: boolean;
}

const NO_CALLS: readonly Crossing[] = [];

/**
 * An error inside a run. It is no `Error`, whose stack trace would make `throw` slow. The runtime throws
 * it without a place; the compiled function that it passes first knows where it was, and fills that in.
 */
export class Fault implements Place {
  source: Source | undefined = undefined;
  at: Offset = NOWHERE;
  /** Innermost first. */
  calls: readonly Crossing[] = NO_CALLS;
  /** What the script threw. */
  value: Value = undefined;
  hint: string | undefined = undefined;
  cause: unknown = undefined;

  constructor(
    readonly kind: ErrorKind,
    /** For a thrown value it stays empty until somebody wants to read it. */
    public message: string,
    /** The further fields of the map that `catch` gets. */
    readonly details?: Readonly<Record<string, Value>>,
  ) {}

  /** A limit was passed, which nothing may catch or ignore. */
  get fatal(): boolean {
    return LIMITS.has(this.kind);
  }

  get catchable(): boolean {
    return !this.fatal && (this.kind !== "Parsing" || this.calls.length > 0);
  }

  /** Gives a place to the error and to the calls around it that have none yet. */
  place(source: Source, at: Offset): this {
    if (this.source === undefined || this.kind === "StackOverflow") {
      this.source = source;
      this.at = this.kind === "DataRace" ? NOWHERE : at;
    }
    for (let i = this.calls.length - 1; i >= 0 && this.calls[i].source === undefined; i--) {
      this.calls[i].source = source;
      this.calls[i].at = at;
    }
    return this;
  }

  cross(name: string, isModule = false): this {
    if (this.kind === "StackOverflow") return this;
    const call = { name, isModule, source: undefined, at: NOWHERE };
    if (this.calls === NO_CALLS) this.calls = [call];
    else (this.calls as Crossing[]).push(call);
    return this;
  }

  /** The same error, to be raised again without changing this one. */
  copy(): Fault {
    const { source, at, value, hint, cause } = this;
    const copied = Object.assign(new Fault(this.kind, this.message, this.details), {
      source,
      at,
      value,
      hint,
      cause,
    });
    copied.calls = this.calls.map((call) => ({ ...call }));
    return copied;
  }

  hinting(hint: string | undefined): this {
    this.hint = hint;
    return this;
  }
}

/** Thrown by `exit`, and caught only where the script began. */
export class Exit {
  constructor(readonly value: Value) {}
}

/** A `break`, `continue` or `return` on its way out of an input of custom syntax. */
export class Jump {
  constructor(
    readonly to: "break" | "continue" | "return",
    readonly value: Value,
  ) {}
}
