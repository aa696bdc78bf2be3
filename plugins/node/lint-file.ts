import { readdirSync, statSync } from 'node:fs';
import type { ResolvedConfig } from '../../src/engine/config.js';
import { messageOf } from '../../src/engine/errors.js';
import { lintLayer } from '../../src/engine/lint-layer.js';
import { geojsonSource } from '../../src/formats/geojson/text-source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { codeOf, withFile } from './file-bytes.js';
import { fileResult } from './file-result.js';
import type { FileResult } from './file-result.js';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'it is a symbolic link that leads in a circle',
  ENOENT: 'it is gone, or is a symbolic link to nothing',
};

export function lintBytes(path: string, bytes: ByteSource, config: ResolvedConfig): FileResult[] {
  const messages = lintLayer(geojsonSource(bytes), config);
  if (config.rules.length === 0) {
    messages.push({
      ruleId: null,
      severity: 1,
      message: 'The config turns on no rule for this file, so it was not checked',
    });
  }
  return [fileResult(path, messages)];
}

/** Whatever goes wrong with one file is its finding, and no reason to stop the others. */
export async function lintFile(path: string, config: ResolvedConfig): Promise<FileResult[]> {
  try {
    // Only a folder that could not be listed gets here, and this says why.
    if (statSync(path).isDirectory()) readdirSync(path);
    return await withFile(path, (bytes) => lintBytes(path, bytes, config));
  } catch (error) {
    const message = `Cannot read this: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`;
    return [fileResult(path, [{ ruleId: null, severity: 2, fatal: true, message }])];
  }
}
