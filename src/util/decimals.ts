/** The decimal places of the shortest text that gives this number. */
export function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** `Number(value.toPrecision(digits))`, by arithmetic where that is sure to give the same, since it is far quicker. */
export function withDigits(value: number, digits: number): number {
  const scale = POWERS[digits - 1 - Math.floor(Math.log10(Math.abs(value)))];
  const scaled = Math.abs(value * scale);
  const whole = Math.round(scaled);
  const isSure = digits <= 12 && scaled > POWERS[digits - 1] && Math.abs(scaled - whole) < 0.499;
  return isSure ? (Math.sign(value) * whole) / scale : Number(value.toPrecision(digits));
}
