import { rules as builtInRules } from '../api/index.js';
import type { AnyRule, Settings } from '../../src/engine/rule.js';
import { groupBy } from '../../src/util/collections.js';
import type { Document } from './document.js';
import { reportsOn } from './reports.js';
import type { Report, RuleInUse } from './reports.js';

/** The one node, for the whole file. */
export interface Root {
  readonly type: 'GeoJSON';
  readonly document: Document;
  /** Whether some geometry is too malformed to be read. */
  readonly losesData: boolean;
}

const CALL_STEP = 2;
const START = { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } };
const BUILT_IN_NAMES = new Map<AnyRule, string>(Object.entries(builtInRules).map(([name, rule]) => [rule, name]));

/** What rules for JavaScript ask for as they start, when a config block without `files` turns them on here too. */
class NoJavaScript {
  readonly lines = [];
  readonly tokensAndComments = [];
  readonly scopeManager = { scopes: [] };
  readonly parserServices = {};
  readonly getAllComments = (): never[] => [];
  readonly getScope = (): object => ({});
  readonly getText = (): string => '';
}

/** ESLint creates all rules before it asks for the first step. So each rule enlists here, and one run then serves them all. */
export class GeoJsonSourceCode extends NoJavaScript {
  readonly text: string;
  private readonly rules = new Map<string, RuleInUse>();
  private settings: Partial<Settings> | undefined;
  private reports = new Map<string | null, Report[]>();

  constructor(readonly ast: Root) {
    super();
    this.text = ast.document.text;
  }

  /** Returns a function that gives the rule's reports, from `onGeoJSON` on. */
  enlist(eslintId: string, use: RuleInUse, settings: Partial<Settings> | undefined): () => readonly Report[] {
    // The engine knows the rules that guard a fix by their own names.
    const name = BUILT_IN_NAMES.get(use.rule);
    const id = name === undefined || this.rules.has(name) ? eslintId : name;
    this.rules.set(id, use);
    this.settings = settings;
    return () => this.reports.get(id) ?? [];
  }

  /** A call rather than a visit of the node, so that not even a `*` selector of a rule for JavaScript sees it. */
  *traverse(): Generator<{ kind: typeof CALL_STEP; target: 'onGeoJSON'; args: [] }> {
    const reports = reportsOn(this.ast.document, this.rules, this.settings);
    // Only a rule can report, at its own severity, and data that was not checked must not pass as a warning.
    const fatal = reports.find(({ message }) => message.fatal);
    if (fatal) throw new Error(fatal.message.message);
    this.reports = groupBy(reports, ({ message }) => message.ruleId);
    yield { kind: CALL_STEP, target: 'onGeoJSON', args: [] };
  }

  /** Geometry that cannot be read is an error whatever the config says, and the rest of the file is still linted. */
  applyInlineConfig(): { configs: { config: { rules: Record<string, 2> }; loc: typeof START }[]; problems: never[] } {
    const configs = this.ast.losesData
      ? [{ config: { rules: { 'ringlint/valid-geojson': 2 as const } }, loc: START }]
      : [];
    return { configs, problems: [] };
  }

  getLoc(): typeof START {
    return START;
  }

  getRange(): [number, number] {
    return [0, this.text.length];
  }
}
