const MAX_REMEMBERED = 256;

/**
 * Compiles each pattern once. A constant costs one comparison for each row, and patterns that come
 * from a column are kept up to a limit.
 */
export function rememberCompiled<T>(compile: (pattern: string) => T): (pattern: string) => T {
  const compiled = new Map<string, T>();
  let lastPattern: string | undefined;
  let last: T;
  return (pattern) => {
    if (pattern === lastPattern) return last;
    if (!compiled.has(pattern)) {
      if (compiled.size === MAX_REMEMBERED) compiled.clear();
      compiled.set(pattern, compile(pattern));
    }
    last = compiled.get(pattern) as T;
    lastPattern = pattern;
    return last;
  };
}
