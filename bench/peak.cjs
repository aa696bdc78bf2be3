// Loaded ahead of each measured process: adds its peak memory, in KiB, to a file.
const { appendFileSync, readFileSync } = require('node:fs');

// On Linux, maxRSS starts from the size of the process that spawned this one.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;

if (require('node:worker_threads').isMainThread)
  process.on('exit', () => appendFileSync(process.env.PEAK_FILE, `${peak()}\n`));
