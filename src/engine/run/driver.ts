import type { LayerFacts, Problem, SourceFeature } from '../../formats/source.js';
import { Workspace } from '../../geometry/workspace.js';
import type { ResolvedConfig } from '../config/config.js';
import { fatalFinding } from '../findings/finding.js';
import type { Settings } from '../rule.js';
import { Breach } from './nodes.js';
import type { Feature } from './nodes.js';
import { RuleRunner } from './rule-runner.js';
import type { Outlets } from './rule-runner.js';

/** A config's rules, started for one layer. */
export class RuleSet {
  readonly settings: Settings;
  readonly workspace = new Workspace();
  /** The rules that need more than one feature at a time. */
  readonly wide: readonly RuleRunner[];
  private pin: SourceFeature['pin'] = undefined;
  private readonly all: readonly RuleRunner[];
  private readonly narrow: readonly RuleRunner[];

  constructor(
    config: ResolvedConfig,
    facts: LayerFacts,
    private readonly outlets: Outlets,
  ) {
    this.settings = Object.freeze({ units: facts.units ?? 'degrees', surfaces: false, ...config.settings });
    const emit: Outlets['emit'] = (finding) => {
      if (this.pin && finding.pointer !== undefined) finding.pin = this.pin(finding.pointer);
      outlets.emit(finding);
    };
    this.all = config.rules.map((rule) => new RuleRunner(rule, { ...outlets, emit, settings: this.settings, facts }));
    this.narrow = this.all.filter(({ scope, visitsFeatures }) => scope === 'feature' && visitsFeatures);
    this.wide = this.all.filter(({ scope }) => scope !== 'feature');
  }

  /** Runs the rules that need nothing but the feature. */
  checkFeature(feature: Feature, { problems, pin }: SourceFeature): void {
    this.pin = pin;
    if (problems.length > 0) this.checkProblems(problems, feature);
    for (let i = 0; i < this.narrow.length; i++) this.narrow[i].visitFeature(feature);
    this.pin = undefined;
  }

  checkProblems(problems: readonly Problem[], feature?: Feature): void {
    const listeners = this.all.filter(({ visitors }) => visitors.Problem);
    for (const runner of listeners) runner.visitProblems(problems.map((problem) => new Breach(problem, feature)));
    // Geometry that was not read must not pass just because no rule is on that would say so.
    const loss = listeners.length === 0 && problems.find(({ losesData }) => losesData);
    if (loss) this.outlets.emit(fatalFinding(loss.message, { ...loss, ref: feature?.ref }));
  }
}
