// Lets the tests import the TypeScript source, compiled as the build compiles it. tsx would do, but it names each
// function anew whenever a closure is made, which slows the kernel's property tests a great deal.
import { register } from 'node:module';

process.setSourceMapsEnabled(true);
register('./typescript-hooks.js', import.meta.url);
