import type { ResolvedConfig } from '../engine/config/config.js';
import { layersNeededBy } from '../engine/config/config.js';
import { WholeLayer } from '../engine/run/whole-layer.js';
import { LayerError } from '../util/errors.js';
import { fewOf, quote } from '../util/wording.js';
import { readLayers } from './context.js';
import type { Context } from './context.js';
import { matcherOf, searchFiles } from './search.js';

/** Reads the named layers that some configs need into the run, and returns their files. */
export async function readNamedLayers(configs: Iterable<ResolvedConfig>, context: Context): Promise<string[]> {
  const needed = new Map(
    [...configs].flatMap((config) => layersNeededBy(config).map((name) => [name, config] as const)),
  );
  const files: string[][] = [];
  for (const [alias, config] of needed) files.push(await readNamedLayer(alias, config, context));
  return [...new Set(files.flat())];
}

async function readNamedLayer(alias: string, user: ResolvedConfig, context: Context): Promise<string[]> {
  const { run, project } = context;
  const named = project.layer(alias);
  const subject = `The layer ${quote(alias)}`;
  const paths = await searchFiles(named, matcherOf(named, project), context);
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
    await readLayers(path, context, {
      read({ source, name }) {
        const fileConfig = project.configFor(path, name);
        const config = { ...fileConfig, settings: { ...user.settings, ...fileConfig.settings } };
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
  context: Pick<Context, 'project' | 'store'>,
): Promise<string[]> {
  const { project } = context;
  const touched = project.layerNames.filter((name) => changed.some(matcherOf(project.layer(name), project)));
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
