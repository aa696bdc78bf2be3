const spelledOut = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Spells out the characters by which text from a file could move the cursor, recolour or reorder a terminal's, and a
 * colon at its start, since GitHub Actions takes a line that starts with two for a command.
 */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]|:(?<=^[\s\p{DI}]*:)/gu, spelledOut);
}

/** GitHub Actions obeys `##[` anywhere in a line, and Azure Pipelines `##vso[`. In JSON, the text keeps its value. */
export function withoutLogCommands(text: string): string {
  return text.includes('#') ? text.replace(/#(?=\p{DI}*#\p{DI}*(vso)?\[)/gu, spelledOut) : text;
}

export function wantsColor(isTerminal: boolean): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && !NO_COLOR && TERM !== 'dumb';
}
