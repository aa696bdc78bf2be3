import { registryOf } from '../../plugins/node/formats.js';
import { lintPaths } from '../../plugins/node/lint-paths.js';
import { DiskProject } from '../../plugins/node/project.js';
import { bytesSource } from '../../src/formats/bytes.js';
import { memoryStore } from '../../src/formats/store.js';
import { Collector } from '../../src/project/results.js';
import { readAll } from './sources.js';

const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
const storeOf = (files) =>
  memoryStore(new Map(Object.entries(files).map(([name, content]) => [`/${name}`, bytesSource(bytesOf(content))])));

/** Lints a file that is not on the disk, with any others beside it. An object is written as JSON. */
export async function lintContent(name, content, config = { extends: ['recommended'] }, others = {}) {
  const store = storeOf({ [name]: content, ...others });
  const collector = new Collector();
  await lintPaths([`/${name}`], { project: new DiskProject([config].flat(), '/', undefined), store }, {}, collector);
  const [{ file, messages }] = collector.files;
  return { ...file, messages };
}

/** All that each layer of such a file gives. */
export async function layersOf(name, content, others = {}) {
  const layers = [];
  await registryOf().visitLayers(`/${name}`, storeOf({ [name]: content, ...others }), {
    read: ({ name, source }) => void layers.push({ name, ...readAll(source) }),
    fail: (cause) => layers.push({ features: [], failures: [cause] }),
  });
  return layers;
}

/** Whether a search of its folder would take it. */
export const isTaken = (name, content, others = {}) =>
  registryOf().isData(`/${name}`, storeOf({ [name]: content, ...others }));

/** What the findings of two formats on the same data have in common. */
export const verdicts = (messages) =>
  messages.map(({ ruleId, messageId, featureIndex, geometry }) => ({ ruleId, messageId, featureIndex, geometry }));
