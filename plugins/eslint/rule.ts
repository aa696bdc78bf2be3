import type { Rule } from 'eslint';
import { schemaOf } from '../../src/engine/config/group-by.js';
import type { OptionSchema } from '../../src/engine/config/options.js';
import type { AnyRule, Settings } from '../../src/engine/rule.js';
import type { Edit } from '../../src/formats/fix.js';
import type { Document } from './document.js';
import { LANGUAGE } from './language.js';
import type { Report, RuleInUse } from './reports.js';
import { GeoJsonSourceCode } from './source-code.js';

type JsonSchema = Record<string, unknown>;

/** A ringlint rule as an ESLint rule. */
export function toEslintRule(rule: AnyRule): Rule.RuleModule {
  const { description, messages, fixable, repairable = false } = rule.meta;
  return {
    meta: {
      type: 'problem',
      docs: { description },
      languages: [LANGUAGE],
      fixable: fixable ? 'code' : undefined,
      hasSuggestions: repairable,
      schema: optionsSchema(rule),
      // The engine words the messages, so that they are the command's.
      messages: Object.fromEntries([...Object.keys(messages), 'stopped'].map((id) => [id, '{{text}}'])),
    },
    create(context) {
      const sourceCode: unknown = context.sourceCode;
      if (!(sourceCode instanceof GeoJsonSourceCode))
        throw new Error(`It is for the language "${LANGUAGE}". Turn it on in a config block with "files" for GeoJSON.`);
      const use = { rule, options: context.options[0] as RuleInUse['options'] };
      const reports = sourceCode.enlist(context.id, use, context.settings.ringlint as Partial<Settings> | undefined);
      return {
        onGeoJSON: () => reports().forEach((report) => context.report(toDescriptor(report, sourceCode.ast.document))),
      };
    },
  };
}

function toDescriptor({ message, fix, suggestion }: Report, document: Document): Rule.ReportDescriptor {
  const { messageId, line = 1, column = 1, endLine, endColumn } = message;
  const start = { line, column };
  const fixer = (edits: readonly Edit[]) => () => edits.map((edit) => document.toTextEdit(edit));
  return {
    messageId: messageId!,
    data: { text: message.message },
    loc: endLine === undefined ? start : { start, end: { line: endLine, column: endColumn! } },
    fix: fix && fixer(fix),
    suggest: suggestion && [{ desc: suggestion.description, fix: fixer(suggestion.edits) }],
  };
}

function optionsSchema(rule: AnyRule): JsonSchema {
  const options = Object.entries(schemaOf(rule));
  const required = options
    .filter(([, option]) => option.required && option.default === undefined)
    .map(([name]) => name);
  const object = {
    type: 'object',
    properties: Object.fromEntries(options.map(([name, option]) => [name, toJsonSchema(option)])),
    additionalProperties: false,
    ...(required.length > 0 && { required }),
  };
  return { type: 'array', items: [object], minItems: required.length > 0 ? 1 : 0, maxItems: 1 };
}

const BY_PROPERTY = {
  type: 'object',
  properties: { property: { type: 'string' } },
  required: ['property'],
  additionalProperties: false,
};

/** Without defaults, which ESLint would write into the user's config. */
function toJsonSchema(option: OptionSchema): JsonSchema {
  const schema = Object.fromEntries(
    Object.entries(option).filter(([key]) => ['type', 'description', 'minimum', 'maximum', 'enum'].includes(key)),
  );
  if (option.type === 'string' && option.allowProperty) return { anyOf: [schema, BY_PROPERTY] };
  if (option.type !== 'array') return schema;
  const items = toJsonSchema(option.items);
  const list = { ...schema, items };
  return option.allowSingle ? { anyOf: [{ ...list, minItems: option.required ? 1 : 0 }, items] } : list;
}
