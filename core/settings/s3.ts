/** How a process reaches S3, for tables and for checkpoints. No session or job record has these. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const S3_ENDPOINT = defineSetting(
  's3.endpoint',
  option.string({
    aliases: ['fs.s3a.endpoint'],
    doc: 'The address of a store other than AWS. By default AWS_ENDPOINT_URL_S3 or AWS_ENDPOINT_URL.',
  }),
);

export const S3_REGION = defineSetting(
  's3.region',
  option.string({
    aliases: ['s3.endpoint.region'],
    doc: 'By default AWS_REGION, or else `us-east-1`.',
  }),
);

export const S3_ACCESS_KEY = defineSetting(
  's3.access-key',
  option.string({
    aliases: ['s3.access.key', 'fs.s3a.access.key'],
    doc: 'By default AWS_ACCESS_KEY_ID, with AWS_SESSION_TOKEN if that is set.',
  }),
);

export const S3_SECRET_KEY = defineSetting(
  's3.secret-key',
  option.string({
    aliases: ['s3.secret.key', 'fs.s3a.secret.key'],
    doc: 'By default AWS_SECRET_ACCESS_KEY.',
  }),
);

export const S3_CREDENTIAL_CHAIN = defineSetting(
  's3.credential-chain',
  option.boolean({
    default: 'false',
    doc: "With no keys, lets the AWS SDK find them: in a profile, or as the pod's or machine's role.",
  }),
);

export const S3_PATH_STYLE = defineSetting(
  's3.path.style.access',
  option.boolean({
    aliases: ['s3.path-style-access', 'fs.s3a.path.style.access'],
    doc: "Puts the bucket in the path, not in the host's name. By default, if there is an endpoint.",
  }),
);
