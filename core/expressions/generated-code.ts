/**
 * Compiles generated JavaScript. Whatever comes from a user (a literal, a name, a pattern) enters
 * through `bind`, never as source text.
 */
import { compileFunction } from 'node:vm';

export class GeneratedCode {
  private readonly bound = new Map<unknown, string>();
  private names = 0;

  /** A variable name that nothing else in this code has. */
  fresh(prefix = 'v'): string {
    return `${prefix}${this.names++}`;
  }

  /** The name of a constant that holds `value`. */
  bind(value: unknown): string {
    if (Object.is(value, -0)) return '(-0)'; // A Map takes it for 0.
    let name = this.bound.get(value);
    if (name === undefined) {
      name = this.fresh('$');
      this.bound.set(value, name);
    }
    return name;
  }

  /** Runs `body` once, with the bound values in scope, for its result. Profiles show `label`. */
  run<T>(label: string, body: string): T {
    const constants = [...this.bound.values()].map((name, i) => `const ${name} = bound[${i}];`);
    const source = ["'use strict';", ...constants, body].join('\n');
    const factory = compileFunction(source, ['bound'], { filename: `generated:${label}` });
    return factory([...this.bound.keys()]) as T;
  }
}
