package freshet.wire;

import java.util.ArrayList;
import java.util.List;

/** A DataType of core/types/data-type.ts. */
public final class SqlType {
  /** In the order of proto/batch-codec.ts. */
  public enum Layout {
    U8,
    I32,
    F64,
    I64,
    I128,
    BYTES,
    LIST,
    STRUCT
  }

  public static final SqlType INT = new SqlType("INT");
  public static final SqlType BYTES = new SqlType("VARBINARY");

  public final String kind;
  public final boolean nullable;
  public final int precision;
  public final int scale;

  /** Of a STRUCTURED type. */
  public final String className;

  /** The fields of a ROW, or the one type of a collection's items. Those of a map are rows. */
  public final List<SqlType> parts = new ArrayList<>();

  public final List<String> names = new ArrayList<>();

  private SqlType(String kind, SqlType... parts) {
    this.kind = kind;
    this.parts.addAll(List.of(parts));
    nullable = false;
    precision = scale = 0;
    className = null;
  }

  public SqlType(Json type) {
    kind = type.text("kind");
    nullable = type.flag("nullable");
    precision = type.integer("precision");
    scale = type.integer("scale");
    className = type.text("className");
    if (kind.equals("ARRAY")) parts.add(new SqlType(type.object("element")));
    if (kind.equals("MULTISET"))
      parts.add(new SqlType("ROW", new SqlType(type.object("element")), INT));
    if (kind.equals("MAP")) {
      parts.add(
          new SqlType("ROW", new SqlType(type.object("key")), new SqlType(type.object("value"))));
    }
    if (!kind.equals("ROW")) return;
    for (Json field : type.objects("fields")) {
      names.add(field.text("name"));
      parts.add(new SqlType(field.object("type")));
    }
  }

  public boolean isText() {
    return kind.equals("CHAR") || kind.equals("VARCHAR");
  }

  public Layout layout() {
    switch (kind) {
      case "NULL":
      case "BOOLEAN":
        return Layout.U8;
      case "TINYINT":
      case "SMALLINT":
      case "INT":
      case "DATE":
      case "TIME":
      case "INTERVAL_YEAR_MONTH":
        return Layout.I32;
      case "FLOAT":
      case "DOUBLE":
      case "INTERVAL_DAY_TIME":
        return Layout.F64;
      case "BIGINT":
        return Layout.I64;
      case "DECIMAL":
        return precision <= 18 ? Layout.I64 : Layout.I128;
      case "TIMESTAMP":
      case "TIMESTAMP_LTZ":
        return precision <= 3 ? Layout.F64 : Layout.I128;
      case "ARRAY":
      case "MAP":
      case "MULTISET":
        return Layout.LIST;
      case "ROW":
        return Layout.STRUCT;
      default:
        return Layout.BYTES;
    }
  }
}
