import type { RuleEntry } from '../../src/engine/config/config.js';
import { ConfigError } from '../../src/util/errors.js';

const TOKEN = /"(?:[^"\\]|\\.)*"|'([^']*)'|([^\s,:[\]{}"']+)/g;

/** Reads `--rule`: JSON in which quotes and the outer braces may be left out, as in ESLint. */
export function parseRuleFlag(text: string): Record<string, RuleEntry> {
  const json = text.replace(TOKEN, (token, quoted?: string, bare?: string) => {
    if (bare === undefined) return quoted === undefined ? token : JSON.stringify(quoted);
    if (/^(true|false|null)$/.test(bare)) return bare;
    return Number.isFinite(Number(bare)) ? String(Number(bare)) : JSON.stringify(bare);
  });
  try {
    return JSON.parse(json.trimStart().startsWith('{') ? json : `{${json}}`) as Record<string, RuleEntry>;
  } catch {
    throw new ConfigError(
      `Cannot read --rule ${JSON.stringify(text)}. Write 'name: warn' or 'name: [error, {option: 1}]'.`,
    );
  }
}
