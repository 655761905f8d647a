package org.apache.flink.table.functions;

import java.io.Serializable;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.types.inference.TypeInference;

@SuppressWarnings("serial")
public abstract class UserDefinedFunction implements Serializable {
  public void open(FunctionContext context) throws Exception {}

  public void close() throws Exception {}

  public boolean isDeterministic() {
    return true;
  }

  public boolean supportsConstantFolding() {
    return true;
  }

  /** Null, unless overridden: the types then come from hints and from the methods' signatures. */
  public TypeInference getTypeInference(DataTypeFactory typeFactory) {
    return null;
  }

  public final String functionIdentifier() {
    return getClass().getName();
  }
}
