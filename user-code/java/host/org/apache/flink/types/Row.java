package org.apache.flink.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Fields by position, by name, or, in a row that a function is given, by both. */
public final class Row {
  private RowKind kind;
  private final List<Object> values;

  /** Null if the fields have only positions. */
  private final List<String> names;

  private Row(RowKind kind, List<Object> values, List<String> names) {
    this.kind = kind;
    this.values = values;
    this.names = names;
  }

  public Row(RowKind kind, int arity) {
    this(kind, new ArrayList<>(Collections.nCopies(arity, null)), null);
  }

  public Row(int arity) {
    this(RowKind.INSERT, arity);
  }

  public static Row withPositions(int arity) {
    return new Row(arity);
  }

  public static Row withPositions(RowKind kind, int arity) {
    return new Row(kind, arity);
  }

  public static Row withNames() {
    return withNames(RowKind.INSERT);
  }

  public static Row withNames(RowKind kind) {
    return new Row(kind, new ArrayList<>(), new ArrayList<>());
  }

  public static Row of(Object... values) {
    return ofKind(RowKind.INSERT, values);
  }

  public static Row ofKind(RowKind kind, Object... values) {
    return new Row(kind, new ArrayList<>(Arrays.asList(values)), null);
  }

  public static Row copy(Row row) {
    List<String> names = row.names == null ? null : new ArrayList<>(row.names);
    return new Row(row.kind, new ArrayList<>(row.values), names);
  }

  public static Row project(Row row, int[] positions) {
    return ofKind(row.kind, Arrays.stream(positions).mapToObj(row::getField).toArray());
  }

  public static Row join(Row first, Row... others) {
    Row joined = ofKind(first.kind, first.values.toArray());
    for (Row other : others) joined.values.addAll(other.values);
    return joined;
  }

  public RowKind getKind() {
    return kind;
  }

  public void setKind(RowKind kind) {
    this.kind = kind;
  }

  public int getArity() {
    return values.size();
  }

  public Object getField(int position) {
    return values.get(position);
  }

  public Object getField(String name) {
    int position = requireNames().indexOf(name);
    return position < 0 ? null : values.get(position);
  }

  public void setField(int position, Object value) {
    values.set(position, value);
  }

  public void setField(String name, Object value) {
    if (!requireNames().contains(name)) {
      names.add(name);
      values.add(null);
    }
    values.set(names.indexOf(name), value);
  }

  public Set<String> getFieldNames(boolean includeNamedPositions) {
    return names == null ? null : new LinkedHashSet<>(names);
  }

  public void clear() {
    Collections.fill(values, null);
  }

  @SuppressWarnings("unchecked")
  public <T> T getFieldAs(int position) {
    return (T) getField(position);
  }

  @SuppressWarnings("unchecked")
  public <T> T getFieldAs(String name) {
    return (T) getField(name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Row
        && kind == ((Row) other).kind
        && Arrays.deepEquals(values.toArray(), ((Row) other).values.toArray());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values.toArray());
  }

  @Override
  public String toString() {
    return List.of("+I", "-U", "+U", "-D").get(kind.ordinal())
        + Arrays.deepToString(values.toArray());
  }

  private List<String> requireNames() {
    if (names == null) throw new IllegalArgumentException("The fields of this row have no names.");
    return names;
  }
}
