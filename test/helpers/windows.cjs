// Preloaded into the command, so that files behave as they do on Windows.
const fs = require('node:fs');
const { resolve } = require('node:path');

const real = { ...fs };
const { SCANNER_HOLDS = 0, DRIVE, READER_GONE } = process.env;
const refuse = (code, what) => {
  throw Object.assign(new Error(`${code}: ${what}`), { code });
};

const open = new Map();
fs.openSync = (path, ...rest) => {
  const descriptor = real.openSync(path, ...rest);
  open.set(descriptor, real.realpathSync(path));
  return descriptor;
};
fs.closeSync = (descriptor) => {
  open.delete(descriptor);
  real.closeSync(descriptor);
};

let holds = Number(SCANNER_HOLDS);
fs.renameSync = (from, to) => {
  const isOpen = [from, to].some((path) => [...open.values()].includes(resolve(path)));
  return isOpen || holds-- > 0 ? refuse('EPERM', 'rename') : real.renameSync(from, to);
};
fs.mkdirSync = (path, options) => (resolve(path) === DRIVE ? refuse('EPERM', 'mkdir') : real.mkdirSync(path, options));
fs.realpathSync.native = () => refuse('EISDIR', 'realpath, as on a RAM disk');
fs.writeSync = (descriptor, ...rest) =>
  descriptor === 1 && READER_GONE ? refuse('EOF', 'write') : real.writeSync(descriptor, ...rest);
