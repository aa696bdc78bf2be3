import { systemFacts } from '../crs.js';
import type { LayerFacts } from '../source.js';

/** A coordinate system as a binary format stores it: by a code such as `EPSG:4326`, a definition, or both. */
export interface StoredSystem {
  readonly code?: string;
  readonly definition?: unknown;
}

/** As in GDAL, a code that is known goes before the definition. */
export function storedFacts({ code, definition }: StoredSystem, origin: string): LayerFacts {
  const [coded, defined] = [code, definition].map((text) => systemFacts(text, origin));
  return { ...((coded.units ?? !defined.crs) ? coded : defined), shellWinding: undefined };
}
