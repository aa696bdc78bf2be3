import type { ResolvedConfig } from '../../src/engine/config/config.js';
import { layersNeededBy } from '../../src/engine/config/config.js';
import { WholeLayer } from '../../src/engine/run/whole-layer.js';
import type { Store } from '../../src/formats/store.js';
import { LayerError } from '../../src/util/errors.js';
import { fewOf, quote } from '../../src/util/wording.js';
import type { FileContext } from './lint-file.js';
import { matcherOf, searchFiles } from './other-files.js';
import type { Surroundings } from './other-files.js';
import type { Project } from './project.js';

/** Reads the named layers that some configs need into the run, and returns their files. */
export async function readNamedLayers(
  configs: Iterable<ResolvedConfig>,
  context: FileContext & Surroundings,
): Promise<string[]> {
  const needed = new Map(
    [...configs].flatMap((config) => layersNeededBy(config).map((name) => [name, config] as const)),
  );
  const files: string[][] = [];
  for (const [alias, config] of needed) files.push(await readNamedLayer(alias, config, context));
  return [...new Set(files.flat())];
}

async function readNamedLayer(
  alias: string,
  user: ResolvedConfig,
  context: FileContext & Surroundings,
): Promise<string[]> {
  const { run, project, store } = context;
  const named = project.layer(alias);
  const subject = `The layer ${quote(alias)}`;
  const paths = await searchFiles(named, matcherOf(named), context);
  if (paths.length === 0) {
    const globs = named.files.map(quote).join(', ') || 'its "files"';
    throw new LayerError(
      `${subject} is missing: no map data ${context.commit ? "in git's index " : ''}matches ${globs}.`,
    );
  }
  const parts: WholeLayer[] = [];
  const passedOver: string[] = [];
  for (const path of paths) {
    const fileName = project.nameOf(path);
    const isWanted = (name: string | undefined): boolean => named.layer === undefined || named.layer === name;
    let failure: string | undefined;
    await project.formats.visitLayers(path, store, {
      read({ source, name }) {
        const own = project.configFor(path, name);
        const config = { ...own, settings: { ...user.settings, ...own.settings } };
        if (isWanted(name)) parts.push(new WholeLayer(run, source, config, { alias, filePath: path, fileName, name }));
        else passedOver.push(name === undefined ? fileName : quote(name));
      },
      fail(cause, name) {
        if (name === undefined || isWanted(name)) failure ??= cause;
      },
    });
    if (failure !== undefined) throw new LayerError(`${subject} cannot be read from ${fileName}: ${failure}.`);
  }
  if (parts.length === 0 && named.layer !== undefined)
    throw new LayerError(
      `${subject} is missing: its files have no layer ${quote(named.layer)}, only ${fewOf(passedOver, 10)}.`,
    );
  run.nameLayer(alias, parts, named.where);
  return paths;
}

/** The files whose rules refer to a layer that has one of the changed files in it. */
export async function dependentsOf(
  changed: readonly string[],
  context: Surroundings & { project: Project; store: Store },
): Promise<string[]> {
  const { project } = context;
  const touched = project.layerNames.filter((name) => changed.some(matcherOf(project.layer(name))));
  if (touched.length === 0) return [];
  const depends = (path: string): boolean =>
    project.formats.formatOf(path) !== undefined &&
    !project.ignores(path) &&
    project
      .configsFor(path)
      .flatMap(layersNeededBy)
      .some((name) => touched.includes(name));
  return searchFiles({ files: ['**'], base: project.root }, depends, context);
}
