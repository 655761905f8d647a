/** What a user's module imports from 'freshet'. The library exports all of it too. */
export type * from '../../connectors/connector.ts';
export { defineConnector } from '../../connectors/define-connector.ts';
export type { Batch } from '../../core/batch/batch.ts';
export {
  dataError,
  externalError,
  FreshetError,
  userError,
} from '../../core/errors/freshet-error.ts';
export { option } from '../../core/options/option.ts';
export type { DataType, Field } from '../../core/types/data-type.ts';
export { batchOf, type Change, type ChangeKind, changesIn, type Row } from './changes.ts';
export * from './declarations.ts';
