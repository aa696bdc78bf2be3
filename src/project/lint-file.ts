// A file that is no part of a merged layer. It is read as a stream, and once more only if mending has changed it.
import { mendLayer } from '../engine/mend/streamed-layer.js';
import type { MendedLayer } from '../engine/mend/streamed-layer.js';
import { LayerLint } from '../engine/run/lint-layer.js';
import type { LintOptions } from '../engine/run/lint-layer.js';
import type { LayerFixes, OpenLayer, Writer } from '../formats/format.js';
import { readLayers } from './context.js';
import type { Context } from './context.js';
import { FileReport } from './file-report.js';
import type { Listener } from './results.js';
import { whyUnwritable, writeFiles } from './write-files.js';

/** `knownIn` are other files whose entries in the baseline count for this one too. */
export function lintOptions(
  filePath: string,
  name: string | undefined,
  { baseline, compressor }: Context,
  knownIn: readonly string[] = [],
): LintOptions {
  const entries = [filePath, ...knownIn].flatMap((path) => baseline?.byPath.get(path) ?? []);
  return { names: { filePath, name }, compressor, baseline: baseline && { entries, sha256: baseline.sha256 } };
}

export async function lintFile(path: string, context: Context, listener: Listener): Promise<void> {
  const report = new FileReport(path, context, listener);
  if (context.mend && !context.dependents?.has(path)) await mendFile(path, context, report);
  else {
    await readLayers(path, context, {
      read: (layer) => report.addLayer(layer, check(path, layer, context), false),
      fail: (cause, name) => report.fail(cause, name),
    });
  }
  report.end();
}

const check = (path: string, { source, name }: OpenLayer, context: Context): LayerLint =>
  new LayerLint(context.run, source, context.project.configFor(path, name), lintOptions(path, name, context)).check();

async function mendFile(path: string, context: Context, report: FileReport): Promise<void> {
  const { run, project, mend } = context;
  const transaction = mend!.destination.begin([path]);
  const changed: (Omit<MendedLayer, 'lint'> & LayerFixes & { writer: Writer })[] = [];
  let isWhole = true;
  await readLayers(path, context, {
    read(layer) {
      const { source, name, writer } = layer;
      if (!isWhole || whyUnwritable(layer, context)) return report.addLayer(layer, check(path, layer, context), false);
      const options = lintOptions(path, name, context);
      const { lint, ...mended } = mendLayer(run, source, project.configFor(path, name), mend!.mode, options);
      if (mended.fixes.length > 0) return void changed.push({ ...mended, name, source, writer: writer! });
      report.addMending([mended], undefined);
      report.addLayer(layer, lint.checkTogether(), true);
    },
    fail(cause, name) {
      isWhole &&= name !== undefined;
      report.fail(cause, name);
    },
  });
  if (changed.length === 0) return;

  const write = { path, writer: changed[0].writer, layers: changed };
  const { store, written, failure } = await writeFiles([write], transaction, context);
  if (failure) report.fail(failure);
  report.addMending(changed, written.get(path));
  const isChanged = (name: string | undefined): boolean => changed.some((layer) => layer.name === name);
  await readLayers(
    path,
    { ...context, store },
    {
      read: (layer) => void (isChanged(layer.name) && report.addLayer(layer, check(path, layer, context), !failure)),
      fail: (cause, name) => void ((name === undefined || isChanged(name)) && report.fail(cause, name)),
    },
  );
}
