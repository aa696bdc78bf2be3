import type { rules } from '../../rules/index.js';
import type { presets } from '../../rules/presets.js';
import type { Config, ConfigBlock } from '../../src/engine/config/config.js';

/** The names that are surely wrong. A plugin's name, or one that is not a literal, can be checked only in a run. */
type UnknownName<Name, Known> = Name extends Known | `${string}/${string}`
  ? never
  : Name extends string
    ? Record<never, never> extends Record<Name, unknown>
      ? never
      : Name
    : never;

/** A name, and each that is left of it when one letter is dropped. */
type Shortened<Rest, Start extends string = '', Found = Rest> = Rest extends `${infer Letter}${infer End}`
  ? Shortened<End, `${Start}${Letter}`, Found | `${Start}${End}`>
  : Found;

/** The editor's option `rules` adds rules of any name, so only one that is a letter off a built-in rule is taken as wrong. */
type MisspeltRule<Name> = Name extends string
  ? [Shortened<Name> & Shortened<keyof typeof rules>] extends [never]
    ? never
    : Name
  : never;

type KeysOf<Value> = Value extends object ? keyof Value : never;
type ItemsOf<Value> = Value extends readonly unknown[] ? Value[number] : Value;
type Member<Block, Key> = Block extends object ? Block[Key & keyof Block] : never;

/** One by one, since in a union `string` would swallow the literals. */
type UnknownPresets<Names> = Names extends readonly unknown[]
  ? { [Index in keyof Names]: UnknownName<Names[Index], keyof typeof presets> }[number]
  : never;

type UnknownNames<Block> = Block extends unknown
  ? | UnknownName<KeysOf<Block>, keyof ConfigBlock>
    | MisspeltRule<UnknownName<KeysOf<Member<Block, 'rules'>>, keyof typeof rules>>
    | UnknownPresets<Member<Block, 'extends'>>
    | UnknownName<KeysOf<Member<Block, 'settings'>>, KeysOf<ConfigBlock['settings']>>
  : never;

type Verdict<Given> = Given extends unknown
  ? [UnknownNames<ItemsOf<Given>>] extends [never]
    ? 'right'
    : 'wrong'
  : never;

/** A lookup, not a conditional type, so that a caller's own `T extends Config` is judged by its constraint. */
type SpellingCheck<Given> = {
  right: unknown;
  wrong: { 'unknown rule, preset or key': UnknownNames<ItemsOf<Given>> };
}[Verdict<Given>];

/** Returns the config as it is. It gives editors the types, and makes a misspelt rule or preset a type error. */
export const defineConfig = <const Given extends Config>(config: Given & SpellingCheck<Given>): Config => config;
