import type { ResolvedConfig } from '../../src/engine/config/config.js';
import type { Message } from '../../src/engine/findings/message.js';
import { Rendering } from '../../src/engine/findings/render.js';
import { findInLayerAsync } from '../../src/engine/run/lint-layer.js';
import type { Outcome } from '../../src/engine/run/lint-layer.js';
import { fileResult } from './file-result.js';
import type { FileResult } from './file-result.js';
import { visitLayers } from './layers.js';
import type { AnySource } from './layers.js';
import type { Store } from './store.js';

export interface FileOptions {
  readonly fix?: 'write' | 'dry-run';
  readonly wantsFingerprints?: boolean;
}

export type LintedMessage = Message & { fingerprint?: string };

/** A result, with what only the command line needs. */
export interface LintedFile extends FileResult {
  messages: LintedMessage[];
  /** The `crs` of each layer that has findings. */
  systems?: unknown[];
}

const note = (message: string): Message => ({ ruleId: null, severity: 1, message });

export async function lintFile(
  path: string,
  store: Store,
  config: ResolvedConfig,
  options: FileOptions = {},
): Promise<LintedFile> {
  const messages: LintedMessage[] = [];
  const systems: unknown[] = [];
  let output: string | undefined;
  const add = (message: LintedMessage, layer?: string): void => {
    messages.push(layer === undefined ? message : { ...message, message: `${layer}: ${message.message}`, layer });
  };
  await visitLayers(path, store, {
    async read({ source, layer, text }) {
      const isRewritable = text !== undefined && layer === undefined;
      const fixed =
        options.fix && isRewritable
          ? (await import('./fix-file.js')).fixFile(path, text, config, {
              isDryRun: options.fix === 'dry-run',
              forBaseline: options.wantsFingerprints,
            })
          : undefined;
      const outcome =
        fixed?.outcome ?? (await findInLayerAsync(source, config, { forBaseline: options.wantsFingerprints }));
      output = fixed?.output;
      if (outcome.findings.length === 0) return;
      systems.push(outcome.facts.crs);
      const found = await messagesOf(outcome, fixed?.source ?? source, options);
      const hadFixable = found.some(({ fixable }) => fixable);
      for (const message of found) {
        if (!isRewritable || outcome.hasFailure) delete message.fixable;
        add(message, layer);
      }
      if (!options.fix || !hadFixable) return;
      if (!isRewritable) add(note('Not fixed: shapefiles and archives are never rewritten'), layer);
      else if (outcome.hasFailure) add(note('Not fixed: the file could not all be read'));
    },
    fail: (message, layer) => add({ ruleId: null, severity: 2, fatal: true, message }, layer),
  });
  if (config.rules.length === 0) add(note('The config turns on no rule for this file, so it was not checked'));
  return { ...fileResult(path, messages), ...(output !== undefined && { output }), systems };
}

async function messagesOf(
  { findings, facts }: Outcome,
  source: AnySource,
  { wantsFingerprints }: FileOptions,
): Promise<LintedMessage[]> {
  const rendering = new Rendering(findings, facts.noun);
  if (!wantsFingerprints) return rendering.messages(await source.locate(rendering.places));
  const { fingerprint } = await import('./fingerprint.js');
  const sorted = rendering.findings;
  const wantsContent = (i: number): boolean =>
    i < sorted.length && !sorted[i].geometry && sorted[i].extent === undefined;
  const locations = await source.locate(
    rendering.places.map((place, i) => (wantsContent(i) ? { ...place, wantsContent: true } : place)),
  );
  return rendering
    .messages(locations)
    .map((message, i) => (message.fatal ? message : { ...message, fingerprint: fingerprint(sorted[i], locations[i]) }));
}
