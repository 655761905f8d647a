import { type DataType, type Field, type IntervalType, MAX_LENGTH } from './data-type.ts';
import { quoteIdentifier, quoteString } from './quoting.ts';

interface Style {
  /** Whether NOT NULL is written. */
  readonly nullability: boolean;
  /** The long spellings of STRING, BYTES and TIMESTAMP_LTZ, which SHOW CREATE uses. */
  readonly standard?: boolean;
}

/** A type as SQL, spelt as DESCRIBE spells it. */
export function formatType(type: DataType, style: Style = { nullability: true }): string {
  const name = typeName(type, style);
  return style.nullability && !type.nullable ? `${name} NOT NULL` : name;
}

function typeName(type: DataType, style: Style): string {
  switch (type.kind) {
    case 'DECIMAL':
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case 'VARCHAR':
      return type.length === MAX_LENGTH && !style.standard ? 'STRING' : `VARCHAR(${type.length})`;
    case 'VARBINARY':
      return type.length === MAX_LENGTH && !style.standard ? 'BYTES' : `VARBINARY(${type.length})`;
    case 'CHAR':
    case 'BINARY':
      return `${type.kind}(${type.length})`;
    case 'TIME':
    case 'TIMESTAMP':
      return `${type.kind}(${type.precision})`;
    case 'TIMESTAMP_LTZ':
      return style.standard
        ? `TIMESTAMP(${type.precision}) WITH LOCAL TIME ZONE`
        : `TIMESTAMP_LTZ(${type.precision})`;
    case 'INTERVAL_YEAR_MONTH':
    case 'INTERVAL_DAY_TIME':
      return intervalName(type);
    case 'ARRAY':
    case 'MULTISET':
      return `${type.kind}<${formatType(type.element, style)}>`;
    case 'MAP':
      return `MAP<${formatType(type.key, style)}, ${formatType(type.value, style)}>`;
    case 'ROW': {
      const fields = type.fields.map((field) => formatField(field, style));
      if (type.className === undefined) return `ROW<${fields.join(', ')}>`;
      return `STRUCTURED<${[quoteString(type.className), ...fields].join(', ')}>`;
    }
    default:
      return type.kind;
  }
}

function formatField({ name, type }: Field, style: Style): string {
  return `${quoteIdentifier(name)} ${formatType(type, style)}`;
}

function intervalName({ from, to, precision, fractionalPrecision }: IntervalType): string {
  const unit = (name: string): string => {
    if (name === 'YEAR' || name === 'DAY') return `${name}(${precision})`;
    return name === 'SECOND' ? `${name}(${fractionalPrecision})` : name;
  };
  return from === to ? `INTERVAL ${unit(from)}` : `INTERVAL ${unit(from)} TO ${unit(to)}`;
}
