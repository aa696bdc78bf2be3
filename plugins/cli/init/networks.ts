// The blocks for layers of lines: networks, and routes that share streets.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import { groupBy } from '../../../src/util/collections.js';
import { counted } from '../../../src/util/wording.js';
import { roughly, toleranceOf } from '../advice/rounding.js';
import { areExceptions, areRoutes, MANY, MIN_FEATURES, MOST, sum } from '../advice/thresholds.js';
import { among, featuresIn, scope, unitOf, without } from './seen.js';
import type { Seen } from './seen.js';

interface Network {
  readonly file: Seen;
  readonly crossings: number;
}

export async function lineBlocks(files: readonly Seen[]): Promise<ConfigBlock[]> {
  const layers = files.filter(({ profile }) => profile.lines > 1);
  const routes: Seen[] = [];
  const networks: Network[] = [];
  for (const file of layers.filter(({ profile }) => profile.lines >= MIN_FEATURES)) {
    const { lines, connected, levelProperty } = file.profile;
    const messages = await file.lint({
      rules: { 'no-overlapping-lines': 'error', 'no-crossing-lines': ['error', { levelProperty }] },
    });
    if (areRoutes(featuresIn(among(messages, 'features')), lines)) routes.push(file);
    else if (
      connected >= MOST * lines &&
      areExceptions(featuresIn(among(messages, 'cross', 'touch', 'tooTangled')), lines)
    )
      networks.push({ file, crossings: among(messages, 'cross').length });
  }
  const groups = groupBy(networks, ({ file: { profile } }) => `${profile.inDegrees} ${profile.levelProperty}`);
  const blocks = Array.from(groups.values(), (alike) => networkBlock(alike, files));
  if (routes.length === 0) return blocks;
  const name = `Lines that often share a stretch, as routes do, in ${counted(routes.length, 'file')}`;
  return [...blocks, { name, ...scope(routes, without(layers, routes)), rules: { 'no-overlapping-lines': 'off' } }];
}

function networkBlock(networks: readonly Network[], all: readonly Seen[]): ConfigBlock {
  const files = networks.map(({ file }) => file);
  const { levelProperty } = files[0].profile;
  const within = files
    .map(({ profile }) => roughly(Math.max(profile.size / 100, 2 * toleranceOf(profile))))
    .reduce((least, reach) => Math.min(least, reach));
  const crossings = sum(networks, (network) => network.crossings);
  const hasBridges = !levelProperty && crossings >= MANY;
  const reasons = [
    `Lines that join at their ends, in ${counted(files.length, 'file')}`,
    `an end over ${within} ${unitOf(files[0].profile)} from any line is a dead end`,
    levelProperty && `"${levelProperty}" tells bridges from the ground`,
    hasBridges && `no property tells which of their ${counted(crossings, 'crossing')} are bridges`,
  ];
  return {
    name: reasons.filter(Boolean).join('; '),
    ...scope(files, without(all, files)),
    extends: ['network'],
    rules: {
      'no-dangles': ['warn', { within }],
      ...(levelProperty && { 'no-crossing-lines': ['error', { levelProperty }] }),
      ...(hasBridges && { 'no-crossing-lines': 'off' }),
    },
  };
}
