/** A number as data usually spells it, such as `-12.50`. */
export interface Numeral {
  readonly negative: boolean;
  /** All its digits, which are few enough for a float to hold exactly. */
  readonly digits: number;
  readonly places: number;
}

const LONGEST = 15;

/** Gives nothing for any other text, which may still be a number. */
export function shortNumeral(text: string): Numeral | undefined {
  const { length } = text;
  if (length === 0 || length > LONGEST) return undefined;
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  let digits = 0;
  let places = 0;
  for (let at = first; at < length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 48 && unit <= 57) digits = digits * 10 + (unit - 48);
    else if (unit === 46 && places === 0 && at > first && at < length - 1) places = length - at - 1;
    else return undefined;
  }
  return first < length ? { negative: first === 1, digits, places } : undefined;
}
