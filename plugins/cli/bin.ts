#!/usr/bin/env node
import module from 'node:module';

// Node has this from version 22. It caches only what is loaded afterwards, hence the late import.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

void import('./main.js').then(async ({ main }) => (process.exitCode = await main(process.argv.slice(2))));
