// An H3 cell or a database key may have more digits than a double holds. Those are kept as text.

/** A number as it is written, if it is a whole one whose digits a double would change. */
export function withAllDigits(text: string): string | number {
  const number = Number(text);
  return /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(number) && String(number) !== text ? text : number;
}

const STRING_OR_MEMBER = /("[^"\\]*(?:\\.[^"\\]*)*")(?:\s*:\s*(-?\d{16,})(?![\d.eE]))?/g;

/** As `JSON.parse`, but the members of objects keep all their digits. */
export function parseKeepingDigits(text: string): unknown {
  if (!/:\s*-?\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(STRING_OR_MEMBER, (whole, key: string, digits?: string) =>
      digits && withAllDigits(digits) === digits ? `${key}:"${digits}"` : whole,
    ),
  );
}
