/** Flink's connectors and formats are written against its runtime, so their jars cannot run here. */
import { CONNECTORS } from '../../connectors/registry.ts';
import { FORMATS } from '../../connectors/formats/known-formats.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { openZip } from '../files/zip.ts';

const FACTORY_LISTS = ['Factory', 'TableFactory'].map(
  (name) => `META-INF/services/org.apache.flink.table.factories.${name}`,
);

/** As Flink's connectors and formats are published. */
export function isNamedLikeConnector(name: string): boolean {
  return /^flink-(?:sql-|connector-|cdc-|(?:faker|json|csv|avro|parquet|orc|s3)\b)/.test(name);
}

/** The classes of the factories that a jar offers Flink. Throws if it is no jar. */
export function factoriesIn(jar: CodeFile): string {
  const zip = openZip(jar);
  const lists = FACTORY_LISTS.map((name) => zip.readAsText(name)).join('\n');
  return lists.replace(/#.*/g, '').trim();
}

export function connectorJarNotice(name: string, factories = ''): string {
  const bare = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const spelled = (known: string): boolean =>
    [name, ...factories.split('\n').map((line) => line.split('.').at(-1) ?? '')].some((text) =>
      bare(text).includes(bare(known)),
    );
  const builtIn = [
    ...CONNECTORS.filter(({ name: known }) => spelled(known)).map(
      (c) => `the '${c.name}' connector`,
    ),
    ...FORMATS.filter(({ name: known }) => spelled(known)).map((f) => `the '${f.name}' format`),
  ];
  const instead =
    builtIn.length > 0
      ? `It is not needed: Freshet has ${new Intl.ListFormat('en').format(builtIn)} built in.`
      : 'Freshet has no such connector built in; one of your own can be a TypeScript module.';
  return `${name} holds Flink connectors or formats, which cannot run in Freshet. ${instead}`;
}
