import type { ConnectorContext } from '../connector.ts';
import { Brokers } from './client/brokers.ts';
import type { KafkaTable } from './kafka-table.ts';

export async function openBrokers(table: KafkaTable, context: ConnectorContext): Promise<Brokers> {
  for (const key of table.ignored) context.warn(`The Kafka option '${key}' is ignored.`);
  const brokers = new Brokers(table.options);
  try {
    await brokers.greet();
    return brokers;
  } catch (error) {
    await brokers.close();
    throw error;
  }
}
