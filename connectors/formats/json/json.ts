import { userError } from '../../../core/errors/freshet-error.ts';
import { option } from '../../../core/options/option.ts';
import { spellingsOf } from '../decoding/spellings.ts';
import { defineFormat } from '../define-format.ts';
import { checkJsonTypes, JSON_OPTIONS } from './json-options.ts';

export const json = defineFormat({
  name: 'json',
  options: {
    'fail-on-missing-field': option.boolean({
      default: 'false',
      doc: 'Fails on an object that lacks a key, in place of reading NULL.',
    }),
    ...JSON_OPTIONS,
    'decode.json-parser.enabled': option.boolean({
      default: 'true',
      doc: "Ignored: it chooses between two of Flink's parsers.",
    }),
  },

  decoding(options, columns, prefix) {
    checkJsonTypes('json', columns);
    const skipsErrors = options['ignore-parse-errors'];
    const failsOnMissing = options['fail-on-missing-field'];
    if (skipsErrors && failsOnMissing) {
      const [first, second] = [`${prefix}ignore-parse-errors`, `${prefix}fail-on-missing-field`];
      throw userError(`'${first}' and '${second}' cannot both be 'true'.`);
    }
    return {
      changelog: 'append',
      metadata: [],
      async open(request) {
        const { jsonDecoder } = await import('./json-decoder.ts');
        const spellings = spellingsOf(options, prefix);
        const rules = { skipsErrors, failsOnMissing, spellings, warn: request.warn };
        return jsonDecoder(columns, request, rules, options.charset);
      },
    };
  },

  encoding(options, columns, prefix) {
    checkJsonTypes('json', columns);
    return {
      changelog: 'append',
      open: async () => (await import('./json-encoder.ts')).jsonEncoder(columns, options, prefix),
    };
  },

  inference: (options, prefix) => ({
    charset: options.charset,
    async infer({ head }) {
      const { jsonColumns } = await import('../inference/json-columns.ts');
      return { columns: jsonColumns(head, spellingsOf(options, prefix)) };
    },
  }),
});
