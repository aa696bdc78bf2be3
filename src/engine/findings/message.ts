import type { Geometry } from 'geojson';

export type Datum = string | number | number[];

/** One finding, as users get it. */
export interface Message {
  /** Null, with `fatal`, where data could not be read. */
  ruleId: string | null;
  /** 1 for a warning, 2 for an error. */
  severity: 1 | 2;
  /** Set where data could not be read or a rule threw: the data was not fully checked. */
  fatal?: true;
  messageId?: string;
  message: string;
  /** The values behind its words. A size is a number in `unit`, a position an array, and a feature its name. */
  data?: Record<string, Datum>;
  /** The file in an archive that it is about. */
  layer?: string;
  /** From 0; 0 for a lone feature or geometry. */
  featureIndex?: number;
  featureId?: string | number;
  /** JSON Pointer to the nearest offending value. */
  pointer?: string;
  /** From 1, for text input. */
  line?: number;
  column?: number;
  /** Just past the offending value. */
  endLine?: number;
  endColumn?: number;
  /** Set if `--fix` or `fix` would mend it. */
  fixable?: true;
  /** Set if no fix would, but `--repair` or `repair` is likely to. */
  repairable?: true;
  /** The fault's own shape: the crossing point, the shared stretch. */
  geometry?: Geometry;
  /** The other features that have a part in the fault. */
  related?: RelatedFeature[];
}

export interface RelatedFeature {
  featureIndex: number;
  featureId?: string | number;
  /** Where it is, if that is not where the message is. */
  filePath?: string;
  layer?: string;
}
