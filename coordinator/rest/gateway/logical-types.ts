/** SQL types in the JSON that Flink's gateway gives them. */
import type { DataType, Field } from '../../../core/types/data-type.ts';

type TypeJson = Readonly<Record<string, unknown>>;

export const FLINK_TYPE_NAMES: Partial<Record<DataType['kind'], string>> = {
  INT: 'INTEGER',
  TIME: 'TIME_WITHOUT_TIME_ZONE',
  TIMESTAMP: 'TIMESTAMP_WITHOUT_TIME_ZONE',
  TIMESTAMP_LTZ: 'TIMESTAMP_WITH_LOCAL_TIME_ZONE',
};

export function columnJson({ name, type, comment }: Field): TypeJson {
  return { name, logicalType: typeJson(type), comment: comment ?? null };
}

function typeJson(type: DataType): TypeJson {
  return {
    type: FLINK_TYPE_NAMES[type.kind] ?? type.kind,
    nullable: type.nullable,
    ...detailsOf(type),
  };
}

function detailsOf(type: DataType): TypeJson {
  switch (type.kind) {
    case 'CHAR':
    case 'VARCHAR':
    case 'BINARY':
    case 'VARBINARY':
      return { length: type.length };
    case 'DECIMAL':
      return { precision: type.precision, scale: type.scale };
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return { precision: type.precision };
    case 'INTERVAL_YEAR_MONTH':
    case 'INTERVAL_DAY_TIME': {
      const { from, to, precision, fractionalPrecision } = type;
      return {
        resolution: from === to ? from : `${from}_TO_${to}`,
        precision,
        fractionalPrecision,
      };
    }
    case 'ARRAY':
    case 'MULTISET':
      return { elementType: typeJson(type.element) };
    case 'MAP':
      return { keyType: typeJson(type.key), valueType: typeJson(type.value) };
    case 'ROW':
      return {
        fields: type.fields.map((field) => ({
          name: field.name,
          fieldType: typeJson(field.type),
          description: field.comment,
        })),
      };
    default:
      return {};
  }
}
