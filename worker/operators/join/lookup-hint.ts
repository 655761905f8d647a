/** The options of a LOOKUP hint. */
import { option, type RawOptions, readOption } from '../../../core/options/option.ts';

export interface LookupHint {
  /** Batches that may wait for an answer at once. */
  readonly capacity: number;
  readonly timeout: number;
  /** How often to ask again for a key that was not found. */
  readonly retries: number;
  readonly retryDelay: number;
}

const ASYNC = option.boolean({ default: 'true', doc: 'Whether lookups may overlap.' });
const CAPACITY = option.positiveInt({ default: '4', doc: 'The most batches in flight.' });
const TIMEOUT = option.duration({ default: '3 min', doc: 'How long one lookup may take.' });
const RETRY_PREDICATE = option.choice('lookup_miss')({
  doc: 'Asks again when a key is not found.',
});
const FIXED_DELAY = option.duration({ required: true, doc: 'The wait before asking again.' });
const MAX_ATTEMPTS = option.positiveInt({ required: true, doc: 'How often to ask again.' });

/** `output-mode` needs no reading, since rows in order satisfy both of its values. */
export function readLookupHint(options: RawOptions): LookupHint {
  const retries = readOption('retry-predicate', RETRY_PREDICATE, options) !== undefined;
  return {
    capacity: readOption('async', ASYNC, options) ? readOption('capacity', CAPACITY, options) : 1,
    timeout: readOption('timeout', TIMEOUT, options),
    retries: retries ? readOption('max-attempts', MAX_ATTEMPTS, options) : 0,
    retryDelay: retries ? readOption('fixed-delay', FIXED_DELAY, options) : 0,
  };
}
