import type { Geometry } from 'geojson';
import { checkConfig, geojsonInput, startRun } from './built-in.js';
import type { RunOptions } from './built-in.js';
import type { ResolvedConfig } from '../../src/engine/config/config.js';
import { checkKeys } from '../../src/engine/config/errors.js';
import { PLACEHOLDER } from '../../src/engine/findings/finding.js';
import type { Message } from '../../src/engine/findings/message.js';
import { toMessages } from '../../src/engine/findings/render.js';
import type { AnyRule, Settings } from '../../src/engine/rule.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import { readProperties } from '../../src/formats/source.js';
import type { LayerSource, SourceFeature } from '../../src/formats/source.js';
import { canonicalJson } from '../../src/util/json.js';
import { mendInput } from './mend-input.js';

export interface ValidCase {
  readonly name?: string;
  /** A GeoJSON object of any type, or its text. */
  readonly input: object | string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly settings?: Partial<Settings>;
  readonly layers?: RunOptions['layers'];
}

export interface ExpectedError {
  readonly messageId?: string;
  readonly message?: string | RegExp;
  readonly featureIndex?: number;
  readonly featureId?: string | number;
  readonly pointer?: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly geometry?: Geometry;
  readonly related?: Message['related'];
  /** The values behind the message's words. Those that are left out may be anything. */
  readonly data?: Message['data'];
}

export interface InvalidCase extends ValidCase {
  readonly errors: readonly ExpectedError[];
  /** The input once it is fixed. A case that the rule fixes must give it. */
  readonly output?: object | string;
  /** The input once it is repaired too. With or without it, a repair must be valid and mend what the rule reports. */
  readonly repaired?: object | string;
}

type Register = (title: string, body: () => void) => unknown;

const VALID_KEYS = ['name', 'input', 'options', 'settings', 'layers'];
const INVALID_KEYS = [...VALID_KEYS, 'errors', 'output', 'repaired'];
const ERROR_KEYS = [
  'messageId',
  'message',
  'featureIndex',
  'featureId',
  'pointer',
  'line',
  'column',
  'endLine',
  'endColumn',
  'geometry',
  'related',
  'data',
];

/** Tests a rule on tables of cases, with a test runner's `describe` and `it` if there are any, and else at once. */
export class RuleTester {
  /** For a runner that has no globals, such as vitest or node:test. */
  static describe: Register | undefined;
  static it: Register | undefined;

  constructor(private readonly defaults: { readonly settings?: Partial<Settings> } = {}) {
    checkKeys(defaults, 'RuleTester option', ['settings']);
  }

  run(
    name: string,
    rule: AnyRule,
    cases: { readonly valid: readonly ValidCase[]; readonly invalid: readonly InvalidCase[] },
  ): void {
    const { valid, invalid } = cases;
    demand(Array.isArray(valid) && Array.isArray(invalid), 'The cases need a "valid" and an "invalid" array');
    demand(valid.length + invalid.length > 0, 'There are no cases');
    const now: Register = (_, body) => body();
    const globals = globalThis as { describe?: Register; it?: Register };
    const [describe, it] = [RuleTester.describe ?? globals.describe ?? now, RuleTester.it ?? globals.it ?? now];
    const seen = new Set<string>();
    const register = (kind: string, list: readonly (ValidCase | InvalidCase)[], keys: string[]): void => {
      list.forEach((item, i) =>
        it(`${kind}: ${item.name ?? `case ${i}`}`, () => {
          checkKeys(item, 'key', keys, `in ${kind} case ${i}`);
          demand(item.input !== undefined, 'A case needs an "input"');
          const identity = JSON.stringify([item.input, item.options, item.settings, item.layers]);
          demand(!seen.has(identity), 'This case repeats an earlier one');
          seen.add(identity);
          const errors = 'errors' in item ? item.errors : [];
          demand(
            kind === 'valid' || (Array.isArray(errors) && errors.length > 0),
            'An invalid case needs an "errors" array',
          );
          const config = this.configFor(name, rule, item);
          compare(runCase(item, config), errors);
          checkFix(item, config);
          checkRepair(item, config);
        }),
      );
    };
    describe(name, () => {
      register('valid', valid, VALID_KEYS);
      register('invalid', invalid, INVALID_KEYS);
    });
  }

  private configFor(name: string, rule: AnyRule, { options = {}, settings }: ValidCase): ResolvedConfig {
    const block = {
      plugins: { test: { rules: { [name]: rule } } },
      rules: { [`test/${name}`]: ['error', options] as const },
      settings: { ...this.defaults.settings, ...settings },
    };
    return checkConfig(block).resolve();
  }
}

function runCase({ input, layers }: ValidCase, config: ResolvedConfig): Message[] {
  const { source } = geojsonInput(input);
  const snapshots = new Map<SourceFeature, string>();
  const watched: LayerSource = {
    ...source,
    read: (sink) =>
      source.read({
        layer: sink.layer,
        begin: (facts) => sink.begin(facts),
        problem: (problem) => sink.problem(problem),
        failure: (failure) => sink.failure(failure),
        endGroup: (box) => sink.endGroup?.(box),
        feature(lazy) {
          // Arrays of their own are not copied by the engine, so a write to them shows here.
          const geometries = lazy.geometries.map((geometry) => ({ ...geometry, xy: geometry.xy.slice() }));
          const feature = { ...lazy, geometries, properties: readProperties(lazy.properties) };
          snapshots.set(feature, JSON.stringify(feature));
          sink.feature(feature);
        },
      }),
  };
  const lint = new LayerLint(startRun(config, { layers }), watched, config).check();
  const findings = lint.pipeline.findings(source, lint.counts.withCoordinates);
  for (const [feature, before] of snapshots) demand(JSON.stringify(feature) === before, 'The rule changed its input');
  const messages = toMessages(findings, lint.layer, source);
  for (const { fatal, message } of messages) demand(!fatal, message);
  for (const { template, data } of findings) {
    for (const [placeholder, key] of template.matchAll(PLACEHOLDER)) {
      demand(
        key === 'feature' || (data[key] ?? 'undefined') !== 'undefined',
        `The placeholder ${placeholder} was not filled`,
      );
    }
  }
  return messages;
}

function compare(messages: readonly Message[], errors: readonly ExpectedError[]): void {
  const listed = messages.map(({ message }) => `\n  ${message}`).join('');
  demand(messages.length === errors.length, `Expected ${errors.length} findings, but got ${messages.length}${listed}`);
  errors.forEach((expected, i) => {
    checkKeys(expected, 'key', ERROR_KEYS, `in error ${i}`);
    demand((expected.messageId ?? expected.message) !== undefined, `Error ${i} needs a "messageId" or a "message"`);
    for (const [key, wanted] of Object.entries(expected)) {
      const actual = key === 'data' ? dataLike(expected.data, messages[i]) : messages[i][key as keyof ExpectedError];
      const holds =
        wanted instanceof RegExp ? wanted.test(messages[i].message) : canonicalJson(actual) === canonicalJson(wanted);
      demand(
        holds,
        `Error ${i} has ${key} ${canonicalJson(actual)}, not ${wanted instanceof RegExp ? String(wanted) : canonicalJson(wanted)}`,
      );
    }
  });
}

const dataLike = (wanted: Message['data'], { data }: Message): unknown =>
  wanted && Object.fromEntries(Object.keys(wanted).map((key) => [key, data?.[key]]));

function checkFix({ input, layers, output: wanted }: Partial<InvalidCase>, config: ResolvedConfig): void {
  const { output, failures } = mendInput(input, config, 'fix', { layers });
  if (wanted === undefined) demand(output === input, 'The rule fixes this case, so it needs an "output"');
  else demand(output !== input, 'The case has an "output", but the rule fixes nothing');
  demand(
    canonicalJson(output) === canonicalJson(wanted ?? input),
    `The output is ${canonicalJson(output)}, not ${canonicalJson(wanted)}`,
  );
  demand(!failures.some(({ leavesFault }) => leavesFault), 'The fix does not mend what the rule reports');
}

function checkRepair({ input, layers, repaired: wanted }: Partial<InvalidCase>, config: ResolvedConfig): void {
  const { output, messages, repairs, unrepaired, failures } = mendInput(input, config, 'repair', { layers });
  for (const { kind, reason } of failures) demand(kind === 'fix', `The rule's repair is refused: ${reason}`);
  if (wanted !== undefined) {
    demand(repairs.length > 0, 'The case has "repaired", but the rule repairs nothing');
    const [actual, expected] = [output, wanted].map(canonicalJson);
    demand(actual === expected, `The repaired input is ${actual}, not ${expected}`);
  }
  if (unrepaired.length > 0) return;
  const mended = new Set(repairs.map(({ featureIndex }) => featureIndex));
  demand(
    !messages.some(({ featureIndex }) => mended.has(featureIndex!)),
    'The repair does not mend what the rule reports',
  );
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new Error(message);
}
