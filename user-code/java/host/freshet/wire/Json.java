package freshet.wire;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A JSON object. It reads only what JSON.stringify writes, whose numbers here are all whole. */
public final class Json {
  public final Map<String, Object> members = new LinkedHashMap<>();

  public String text(String key) {
    return (String) members.get(key);
  }

  public int integer(String key) {
    return ((Number) members.getOrDefault(key, 0)).intValue();
  }

  public boolean flag(String key) {
    return Boolean.TRUE.equals(members.get(key));
  }

  public Json object(String key) {
    return (Json) members.get(key);
  }

  public List<?> list(String key) {
    return (List<?>) members.get(key);
  }

  public List<Json> objects(String key) {
    return list(key).stream().map(Json.class::cast).collect(Collectors.toList());
  }

  static Json parse(String text) {
    return (Json) new Parser(text).value();
  }

  /** Members of a map that are null are left out. */
  static String write(Object value) {
    if (value instanceof Map) {
      return ((Map<?, ?>) value)
          .entrySet().stream()
              .filter(member -> member.getValue() != null)
              .map(member -> write(member.getKey()) + ":" + write(member.getValue()))
              .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List) {
      return ((List<?>) value).stream().map(Json::write).collect(Collectors.joining(",", "[", "]"));
    }
    if (!(value instanceof String)) return String.valueOf(value);
    StringBuilder quoted = new StringBuilder("\"");
    for (char unit : ((String) value).toCharArray()) {
      boolean plain = unit >= ' ' && unit != '"' && unit != '\\';
      quoted.append(plain ? String.valueOf(unit) : String.format("\\u%04x", (int) unit));
    }
    return quoted.append('"').toString();
  }

  private static final class Parser {
    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    Object value() {
      if (accept("null")) return null;
      if (accept("true")) return true;
      if (accept("false")) return false;
      if (accept("\"")) return restOfString();
      if (accept("[")) {
        List<Object> items = new ArrayList<>();
        for (; !accept("]"); accept(",")) items.add(value());
        return items;
      }
      if (accept("{")) {
        Json object = new Json();
        for (; !accept("}"); accept(",")) {
          String key = (String) value();
          accept(":");
          object.members.put(key, value());
        }
        return object;
      }
      int start = at++;
      while (Character.isDigit(text.charAt(at))) at++;
      return Long.valueOf(text.substring(start, at));
    }

    private String restOfString() {
      StringBuilder read = new StringBuilder();
      while (!accept("\"")) {
        if (accept("\\u")) {
          read.append((char) Integer.parseInt(text.substring(at, at + 4), 16));
          at += 4;
        } else if (accept("\\")) {
          read.append("\b\f\n\r\t\"\\".charAt("bfnrt\"\\".indexOf(text.charAt(at++))));
        } else {
          read.append(text.charAt(at++));
        }
      }
      return read.toString();
    }

    private boolean accept(String token) {
      boolean found = text.startsWith(token, at);
      if (found) at += token.length();
      return found;
    }
  }
}
