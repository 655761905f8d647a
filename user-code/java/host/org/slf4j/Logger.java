package org.slf4j;

public interface Logger {
  boolean isTraceEnabled();

  void trace(String message);

  void trace(String format, Object argument);

  void trace(String format, Object first, Object second);

  void trace(String format, Object... arguments);

  void trace(String message, Throwable cause);

  boolean isDebugEnabled();

  void debug(String message);

  void debug(String format, Object argument);

  void debug(String format, Object first, Object second);

  void debug(String format, Object... arguments);

  void debug(String message, Throwable cause);

  boolean isInfoEnabled();

  void info(String message);

  void info(String format, Object argument);

  void info(String format, Object first, Object second);

  void info(String format, Object... arguments);

  void info(String message, Throwable cause);

  boolean isWarnEnabled();

  void warn(String message);

  void warn(String format, Object argument);

  void warn(String format, Object first, Object second);

  void warn(String format, Object... arguments);

  void warn(String message, Throwable cause);

  boolean isErrorEnabled();

  void error(String message);

  void error(String format, Object argument);

  void error(String format, Object first, Object second);

  void error(String format, Object... arguments);

  void error(String message, Throwable cause);

  String getName();
}
