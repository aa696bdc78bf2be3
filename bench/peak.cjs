// Loaded ahead of each measured process: writes its peak memory, in KiB, to descriptor 3.
const { readFileSync, writeSync } = require('node:fs');

// On Linux, maxRSS starts from the size of the process that spawned this one.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;

if (require('node:worker_threads').isMainThread) process.on('exit', () => writeSync(3, String(peak())));
