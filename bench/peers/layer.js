import { readFileSync } from 'node:fs';

export const readLayer = () => JSON.parse(readFileSync(process.argv[2], 'utf8'));

/** Prints the indexes of the features that `isValid` refuses or cannot even build. */
export function printInvalid(isValid) {
  const invalid = readLayer().features.flatMap(({ geometry }, index) => {
    try {
      return !geometry || isValid(geometry) ? [] : [index];
    } catch {
      return [index];
    }
  });
  console.log(JSON.stringify(invalid));
}
