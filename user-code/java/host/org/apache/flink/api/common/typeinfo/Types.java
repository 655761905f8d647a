package org.apache.flink.api.common.typeinfo;

import java.util.Arrays;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;

public final class Types {
  public static final TypeInformation<Boolean> BOOLEAN = new TypeInformation<>(DataTypes.BOOLEAN());
  public static final TypeInformation<Byte> BYTE = new TypeInformation<>(DataTypes.TINYINT());
  public static final TypeInformation<Short> SHORT = new TypeInformation<>(DataTypes.SMALLINT());
  public static final TypeInformation<Integer> INT = new TypeInformation<>(DataTypes.INT());
  public static final TypeInformation<Long> LONG = new TypeInformation<>(DataTypes.BIGINT());
  public static final TypeInformation<Float> FLOAT = new TypeInformation<>(DataTypes.FLOAT());
  public static final TypeInformation<Double> DOUBLE = new TypeInformation<>(DataTypes.DOUBLE());
  public static final TypeInformation<String> STRING = new TypeInformation<>(DataTypes.STRING());

  private Types() {}

  public static TypeInformation<Row> ROW(TypeInformation<?>... types) {
    return new TypeInformation<>(
        DataTypes.ROW(Arrays.stream(types).map(type -> type.dataType).toArray(DataType[]::new)));
  }

  public static TypeInformation<Row> ROW_NAMED(String[] names, TypeInformation<?>... types) {
    DataTypes.Field[] fields = new DataTypes.Field[names.length];
    Arrays.setAll(fields, i -> DataTypes.FIELD(names[i], types[i].dataType));
    return new TypeInformation<>(DataTypes.ROW(fields));
  }
}
