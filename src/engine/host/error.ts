import type { ErrorKind, Fault } from "../runtime/fault.js";
import type { Source } from "../syntax/source.js";
import { formatError } from "./error-format.js";

/** A place in a script. Lines and columns count from 1, and a column counts characters. */
export interface Location {
  /** The name of the script. */
  readonly source: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

/** A call, or an import, that an error passed through, at the place that made it. */
export interface CallFrame extends Location {
  readonly name: string;
  readonly isModule: boolean;
}

export interface RhaiErrorOptions {
  /** What a script's `catch` gets. By default it is the message. */
  readonly value?: unknown;
  readonly cause?: unknown;
}

/** @internal What an error that came from a script has besides. */
export interface ErrorOrigin {
  readonly fault: Fault;
  hint(): string | undefined;
}

/** @internal */
export function locate(source: Source | undefined, at: number): Location {
  const position = source?.position(at);
  return { source: source?.name, line: position?.line, column: position?.column };
}

/** An error of a script. A host function may throw one to choose the value that the script catches. */
export class RhaiError extends Error implements Location {
  /** The reference's name for the innermost error. */
  readonly kind: ErrorKind;
  readonly source: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** What the script threw. */
  readonly value: unknown;
  /** Innermost first. */
  readonly callStack: readonly CallFrame[];
  readonly #origin: ErrorOrigin | undefined;

  constructor(message: string, options?: RhaiErrorOptions);
  /** @internal */
  constructor(message: string, options: RhaiErrorOptions, origin: ErrorOrigin);
  constructor(message: string, options: RhaiErrorOptions = {}, origin?: ErrorOrigin) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    const fault = origin?.fault;
    this.kind = fault?.kind ?? "Runtime";
    ({ source: this.source, line: this.line, column: this.column } = locate(fault?.source, fault?.at ?? 0));
    this.value = "value" in options ? options.value : message;
    this.callStack = (fault?.calls ?? []).map(({ name, isModule, source, at }) => ({
      name,
      isModule,
      ...locate(source, at),
    }));
    this.#origin = origin;
  }

  override get name(): string {
    return "RhaiError";
  }

  /** @internal */
  get fault(): Fault | undefined {
    return this.#origin?.fault;
  }

  /** @internal */
  get hint(): string | undefined {
    return this.#origin?.hint();
  }

  /** The error for a person to read: its place, the line underlined, the calls that led there, and a hint. */
  format({ color = false }: { readonly color?: boolean } = {}): string {
    return formatError(this, this.#origin?.fault.source, this.#origin?.hint(), color);
  }

  toJSON(): Location & { readonly kind: ErrorKind; readonly message: string } {
    const { kind, message, source, line, column } = this;
    return { kind, message, source, line, column };
  }
}
