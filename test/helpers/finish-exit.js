// Mocha gives a worker one second to exit, and then sends SIGTERM. Removing its folders and writing its coverage can take longer.
process.prependListener('exit', () => process.on('SIGTERM', () => {}));
