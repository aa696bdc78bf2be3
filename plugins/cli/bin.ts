#!/usr/bin/env node
// Starts the command's bundle with V8's compiled code from an earlier run. On a small file, as in a hook, compiling
// is most of the work. Node has such a cache of its own only from version 22.
import { accessSync, constants, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** A hash of the bundle, from the build: V8 itself checks no more than the length. */
declare const BUNDLE_HASH: string;

const path = join(__dirname, 'command.cjs');
const cachePath = join(__dirname, 'chunks', `${BUNDLE_HASH}-${process.version}-${process.arch}.cache`);

/** The cache is a convenience, and the package may well be read-only. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const cachedData = attempt(() => readFileSync(cachePath));
const script = new Script(`(function (exports, require, __filename) {${readFileSync(path, 'utf8')}\n})`, {
  filename: path,
  cachedData,
});
if (!cachedData || script.cachedDataRejected) {
  // An option such as --help compiles too little of it to be worth keeping.
  const isWorthKeeping = !process.argv.some((arg) =>
    /^(-h|-v|--help|--version|--list-rules|--install-hook)$/.test(arg),
  );
  process.once('exit', () => isWorthKeeping && attempt(saveCache));
}

function saveCache(): void {
  accessSync(dirname(cachePath), constants.W_OK);
  writeFileSync(`${cachePath}.${process.pid}`, script.createCachedData());
  renameSync(`${cachePath}.${process.pid}`, cachePath);
}

// The chunks that are loaded later require the bundle in their turn.
const bundle = { exports: {}, loaded: true };
require.cache[path] = bundle as NodeJS.Module;
(script.runInThisContext() as (exports: object, load: NodeJS.Require, filename: string) => void)(
  bundle.exports,
  require,
  path,
);
