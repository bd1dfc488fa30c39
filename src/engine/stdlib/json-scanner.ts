import { Decimal } from "../numbers/decimal.js";
import type { Fault } from "../runtime/fault.js";
import { failure } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { fitsInt, fromBigInt, type Int } from "../runtime/values/long.js";
import { Float } from "../runtime/values/scalars.js";
import { detach, reserveText, SHORT_LENGTH, type Str, utf8Length, wrap } from "../runtime/values/text.js";
import { TextBuilder } from "../runtime/values/text-builder.js";

const ESCAPED = '"\\/bfnrt';
const UNESCAPED = '"\\/\b\f\n\r\t';
const MOST_UNSIGNED = 2n ** 64n - 1n;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const LONE_SURROGATE = "lone leading surrogate in hex escape";

const isDigit = (unit: number): boolean => unit >= 48 && unit <= 57;

/** `digits × 10 ** exponent`, rounded at the same steps as in the reference, so not always to the nearest. */
function scaled(digits: number, exponent: number): number {
  if (digits === 0) return 0;
  if (exponent < -308) return scaled(digits / 1e308, exponent + 308);
  const factor = POWERS_OF_TEN[Math.abs(exponent)] ?? Number(`1e${Math.abs(exponent)}`);
  return exponent < 0 ? digits / factor : digits * factor;
}

/** Reads the strings, numbers and words of JSON, and words its errors as the reference does. */
export class JsonScanner {
  protected at = 0;

  constructor(
    protected readonly run: Run,
    protected readonly text: string,
  ) {}

  /** The next code unit that is not white space, or -1 at the end. */
  protected peek(): number {
    const { text } = this;
    for (let { at } = this; at < text.length; ) {
      const unit = text.charCodeAt(at);
      if (unit > 32 || (unit !== 32 && unit !== 10 && unit !== 13 && unit !== 9)) return unit;
      this.at = ++at;
      if ((at & 0xff) === 0) this.run.work(0x400);
    }
    return -1;
  }

  /** Moves past these code units, if they come next. */
  protected skips(units: readonly number[]): boolean {
    const { text, at } = this;
    if (at + units.length > text.length) return false;
    for (let i = 0; i < units.length; i++) if (text.charCodeAt(at + i) !== units[i]) return false;
    this.at += units.length;
    return true;
  }

  /** An error that points at the first byte of the character before `end`. Columns count UTF-8. */
  protected error(problem: string, end = this.at + 1, bytesMore = 0): Fault {
    const { text, run } = this;
    const stop = Math.min(end, text.length);
    let line = 1;
    let lineStart = 0;
    for (let i = 0; i < stop; i++) {
      if ((i & 0xff) === 0) run.work(0x200);
      if (text.charCodeAt(i) !== 10) continue;
      line++;
      lineStart = i + 1;
    }
    const pointed = end <= text.length && stop > lineStart ? 1 : 0;
    const column = utf8Length(run, text.slice(lineStart, stop - pointed)) + pointed;
    return failure(`${problem} at line ${line} column ${column + bytesMore}`);
  }

  /** `problem`, unless the text has simply ended. */
  protected unexpected(problem: string, inside = "a value"): Fault {
    return this.error(this.at < this.text.length ? problem : `EOF while parsing ${inside}`);
  }

  protected word<T>(word: string, value: T): T {
    for (let i = 0; i < word.length; i++, this.at++) {
      if (this.text.charCodeAt(this.at) !== word.charCodeAt(i)) throw this.unexpected("expected ident");
    }
    return value;
  }

  /** A string as a value. Most are short, and have no escape and no surrogate. */
  protected str(): Str {
    const { text, run } = this;
    const from = this.at + 1;
    const stop = Math.min(text.length, from + SHORT_LENGTH);
    for (let at = from; at < stop; at++) {
      const unit = text.charCodeAt(at);
      if (unit === 34) {
        this.at = at + 1;
        reserveText(run, at - from);
        return detach(text.slice(from, at));
      }
      if (unit < 32 || unit === 92 || unit >= 0xd800) break;
    }
    return wrap(this.string(), run);
  }

  protected string(): string {
    const { text, run } = this;
    let out: TextBuilder | undefined;
    for (let from = ++this.at; ; ) {
      const unit = text.charCodeAt(this.at);
      if (unit === 34) {
        const rest = text.slice(from, this.at++);
        reserveText(run, rest.length);
        out?.add(rest);
        return detach(out?.toString() ?? rest);
      }
      if (unit === 92) {
        out ??= new TextBuilder(run);
        out.add(text.slice(from, this.at++));
        out.add(this.#escape());
        from = this.at;
      } else if (unit >= 32) this.#advance();
      else
        throw this.unexpected("control character (\\u0000-\\u001F) found while parsing a string", "a string");
    }
  }

  /** Most numbers have few digits and no exponent. */
  protected number(): Int | Float | Decimal {
    const { text } = this;
    const negative = text.charCodeAt(this.at) === 45;
    const start = negative ? this.at + 1 : this.at;
    let digits = 0;
    let point = -1;
    for (let at = start; at < text.length && at < start + 15; at++) {
      const unit = text.charCodeAt(at);
      if (isDigit(unit) && (digits > 0 || at === start || point >= 0)) digits = digits * 10 + (unit - 48);
      else if (unit === 46 && point < 0 && at > start) point = at;
      else {
        if (at === start || at === point + 1 || isDigit(unit) || (unit | 32) === 101) break;
        if (point < 0 && (digits >= 2 ** 31 || (negative && digits === 0))) break;
        this.at = at;
        const signed = negative ? -digits : digits;
        return point < 0 ? signed | 0 : new Float(signed / POWERS_OF_TEN[at - point - 1]);
      }
    }
    return this.#anyNumber();
  }

  #anyNumber(): Int | Float | Decimal {
    const { text } = this;
    const negative = text[this.at] === "-";
    if (negative) this.at++;
    const start = this.at;
    if (text[start] === "0" && isDigit(text.charCodeAt(start + 1)))
      throw this.error("invalid number", start + 2);
    let digits = this.#digits(0);
    // Digits for which there is no room still count towards the size.
    let exponent = this.#skipDigits();
    const whole = this.at;
    if (text[this.at] === ".") {
      const fraction = ++this.at;
      digits = this.#digits(digits);
      exponent -= this.at - fraction;
      this.#skipDigits();
    }
    if (text[this.at] === "e" || text[this.at] === "E") exponent += this.#exponent(digits === 0);
    if (this.at === whole && exponent === 0 && !(negative && digits === 0)) {
      if (typeof digits === "number" && digits < 2 ** 31) return negative ? -digits : digits;
      const signed = negative ? -BigInt(digits) : BigInt(digits);
      if (fitsInt(signed, this.run.bits)) return fromBigInt(signed);
      if (!negative) return Decimal.fromInt(signed);
    }
    const size = scaled(Number(digits), exponent);
    if (size === Infinity) throw this.error("number out of range", this.at);
    return new Float(negative ? -size : size);
  }

  #advance(): void {
    if ((++this.at & 0xff) === 0) this.run.work(0x400);
  }

  /** Adds digits to `before` for as long as 64 bits hold them. There must be one to read. */
  #digits(before: number | bigint): number | bigint {
    if (!isDigit(this.text.charCodeAt(this.at))) throw this.unexpected("invalid number");
    let digits = before;
    for (; isDigit(this.text.charCodeAt(this.at)); this.#advance()) {
      const digit = this.text.charCodeAt(this.at) - 48;
      const longer =
        typeof digits === "number" && digits < 9e14
          ? digits * 10 + digit
          : BigInt(digits) * 10n + BigInt(digit);
      if (typeof longer === "bigint" && longer > MOST_UNSIGNED) break;
      digits = longer;
    }
    return digits;
  }

  #skipDigits(): number {
    const start = this.at;
    while (isDigit(this.text.charCodeAt(this.at))) this.#advance();
    return this.at - start;
  }

  #exponent(ofZero: boolean): number {
    const sign = this.text[++this.at];
    if (sign === "+" || sign === "-") this.at++;
    if (!isDigit(this.text.charCodeAt(this.at))) throw this.unexpected("invalid number");
    let size = 0;
    for (; isDigit(this.text.charCodeAt(this.at)); this.#advance()) {
      size = Math.min(2 ** 31, size * 10 + this.text.charCodeAt(this.at) - 48);
      if (size === 2 ** 31 && sign !== "-" && !ofZero) throw this.error("number out of range");
    }
    return sign === "-" ? -size : size;
  }

  #escape(): string {
    const simple = ESCAPED.indexOf(this.text[this.at] ?? "u");
    if (simple < 0 && this.text[this.at] !== "u") throw this.unexpected("invalid escape", "a string");
    this.at++;
    if (simple >= 0) return UNESCAPED[simple];
    const unit = this.#hex();
    if ((unit & 0xf800) !== 0xd800) return String.fromCharCode(unit);
    if (unit >= 0xdc00) throw this.error(LONE_SURROGATE, this.at);
    for (const expected of "\\u") {
      if (this.text[this.at] !== expected) throw this.unexpected("unexpected end of hex escape", "a string");
      this.at++;
    }
    const trail = this.#hex();
    if ((trail & 0xfc00) !== 0xdc00) throw this.error(LONE_SURROGATE, this.at);
    return String.fromCharCode(unit, trail);
  }

  #hex(): number {
    const digits = this.text.slice(this.at, this.at + 4);
    this.run.work(64);
    if (/^[\da-f]{4}$/i.test(digits)) {
      this.at += 4;
      return Number.parseInt(digits, 16);
    }
    // The reference takes four bytes, whatever characters they belong to, and points at the last.
    if (utf8Length(this.run, digits) < 4) throw this.error("EOF while parsing a string", Infinity);
    throw digits.includes("\n")
      ? this.error("invalid escape", this.at + 4)
      : this.error("invalid escape", this.at, 4);
  }
}
