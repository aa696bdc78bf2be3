// Usage: layers-alone.js FILE OTHER_FILE RULES. Prints the messages as the command's JSON format does.
import { readFileSync } from 'node:fs';
import { lint } from '../dist/index.js';

const [file, other, rules] = process.argv.slice(2);
const layers = { other: readFileSync(other) };
console.log(JSON.stringify([{ messages: lint(readFileSync(file), { rules: JSON.parse(rules) }, { layers }) }]));
