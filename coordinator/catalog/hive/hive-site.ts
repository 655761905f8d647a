import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { userError } from '../../../core/errors/freshet-error.ts';
import { readTextFile } from '../../store/text-file.ts';

type Site = { configuration?: { property?: { name?: unknown; value?: unknown }[] } };

/** Ways to speak to a metastore that Freshet lacks. */
const UNSUPPORTED = [
  'sasl.enabled',
  'use.SSL',
  'thrift.framed.transport.enabled',
  'thrift.compact.protocol.enabled',
];

/** The settings that count are ASCII, so any legacy code page may be read as Latin-1. */
function textOf(path: string): string {
  try {
    return readTextFile(path);
  } catch (error) {
    const isUnreadable = error instanceof Error && error.cause !== undefined;
    if (isUnreadable) throw error;
    return readFileSync(path, 'latin1');
  }
}

/** The addresses of the metastore that the hive-site.xml in `folder` names. */
export function metastoreUrisIn(folder: string): string {
  const path = join(folder.replace(/^file:(?:\/\/)?/, ''), 'hive-site.xml');
  const xml = textOf(path).trimStart();
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    throw userError(`${path}:${verdict.err.line}: this is not well-formed XML. ${verdict.err.msg}`);
  }
  const parser = new XMLParser({ parseTagValue: false, isArray: (tag) => tag === 'property' });
  const properties = (parser.parse(xml) as Site).configuration?.property ?? [];
  const read = (key: string): string => {
    const names = [`hive.metastore.${key}`, `metastore.${key}`, `metastore.thrift.${key}`];
    const value = properties.findLast(({ name }) => names.includes(String(name)))?.value;
    return typeof value === 'string' ? value : '';
  };
  const unsupported = UNSUPPORTED.find((key) => read(key).toLowerCase() === 'true');
  if (unsupported) {
    throw userError(`${path} sets hive.metastore.${unsupported}, which is not supported.`);
  }
  if (read('uris')) return read('uris');
  throw userError(`${path} does not set hive.metastore.uris.`, {
    hint: 'Give the address of a running metastore there, such as thrift://host:9083.',
  });
}
