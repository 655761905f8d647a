/** Reads Java's dialect of regular expressions. A pattern that Java refuses is a SyntaxError. */
import { dataError } from '../../errors/freshet-error.ts';
import {
  ANY,
  characterRange,
  intersection,
  negation,
  propertySet,
  shorthandSet,
  union,
  VERTICAL,
} from './character-sets.ts';
import { LINE_BREAKS, NOT_WITHIN_CRLF, type RegexNode } from './regex-tree.ts';

const CONTROL_ESCAPES: Readonly<Record<string, number>> = {
  t: 9,
  n: 10,
  f: 12,
  r: 13,
  a: 7,
  e: 27,
};
const QUANTIFIER_BOUNDS: Readonly<Record<string, readonly [number, number]>> = {
  '*': [0, Infinity],
  '+': [1, Infinity],
  '?': [0, 1],
};
const WORD = '[\\p{L}\\p{Nd}_]';
const BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;

const ESCAPED_NODES: Readonly<Record<string, RegexNode>> = {
  A: { kind: 'start' },
  z: { kind: 'end' },
  Z: { kind: 'lastLineEnd' },
  b: { kind: 'source', source: BOUNDARY },
  B: { kind: 'source', source: `(?!${BOUNDARY})` },
  R: { kind: 'source', source: `(?:\\r\\n|${VERTICAL})` },
};

export function parseJavaRegex(pattern: string): RegexNode {
  return new JavaRegexParser(unquoted(pattern)).parse();
}

/** Spells out each `\Q…\E` as escapes. */
function unquoted(pattern: string): string {
  return pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (all, quoted?: string) =>
    quoted === undefined
      ? all
      : Array.from(quoted, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`).join(
          '',
        ),
  );
}

function invalid(reason: string): never {
  throw new SyntaxError(reason);
}

class JavaRegexParser {
  private flags = '';
  /** By group; the whole match is group 0. */
  private readonly groupNames: (string | undefined)[] = [undefined];

  constructor(private rest: string) {}

  parse(): RegexNode {
    const tree = this.alternation();
    return this.rest === '' ? tree : invalid('a ) closes nothing');
  }

  /** Takes what `pattern`, which is anchored, matches next. */
  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private skipComments(): void {
    if (this.flags.includes('x')) this.take(/^(?:[ \t-\r]|#.*)*/);
  }

  private alternation(): RegexNode {
    const parts = [this.sequence()];
    while (this.take(/^\|/)) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { kind: 'alternation', parts };
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = [];
    for (this.skipComments(); /^[^|)]/.test(this.rest); this.skipComments()) {
      const flagChange = this.take(/^\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/);
      if (flagChange) this.changeFlags(flagChange);
      else parts.push(this.quantified(this.atom()));
    }
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  }

  private changeFlags([, added, removed = '']: RegExpExecArray): void {
    this.flags = (this.flags + added).replace(/./g, (flag) => (removed.includes(flag) ? '' : flag));
  }

  private quantified(part: RegexNode): RegexNode {
    this.skipComments();
    const match = this.take(/^(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/);
    if (!match) return part;
    const [, sign, least, comma, most, mode] = match;
    const [min, max] = QUANTIFIER_BOUNDS[sign] ?? [
      Number(least),
      Number(comma ? most || Infinity : least),
    ];
    if (max < min) invalid(`{${min},${max}} counts down`);
    const repeat: RegexNode = { kind: 'repeat', part, min, max, lazy: mode === '?' };
    return mode === '+' ? { kind: 'atomic', part: repeat } : repeat;
  }

  private atom(): RegexNode {
    const breaks = this.flags.includes('d') ? '\\n' : LINE_BREAKS;
    const isMultiline = this.flags.includes('m');
    const character = this.character();
    switch (character) {
      case '(':
        return this.group();
      case '[':
        return { kind: 'set', source: this.characterClass() };
      case '.':
        return { kind: 'set', source: this.flags.includes('s') ? ANY : `[^${breaks}]` };
      case '^':
        if (!isMultiline) return { kind: 'start' };
        return { kind: 'source', source: `(?<![^${breaks}])${NOT_WITHIN_CRLF}(?!$)` };
      case '$':
        if (!isMultiline) return { kind: 'lastLineEnd' };
        return { kind: 'source', source: `(?![^${breaks}])${NOT_WITHIN_CRLF}` };
      case '\\':
        return this.escape();
      default:
        if ('*+?{'.includes(character)) invalid(`${character} has nothing to repeat`);
        return this.literal(character.codePointAt(0) ?? 0);
    }
  }

  private character(): string {
    return this.take(/^[^]/u)?.[0] ?? invalid('it ends too early');
  }

  private literal(codePoint: number): RegexNode {
    if (!this.flags.includes('i')) return { kind: 'literal', codePoint };
    return { kind: 'set', source: characterRange(codePoint, codePoint, this.flags) };
  }

  private group(): RegexNode {
    const outerFlags = this.flags;
    const flagged = this.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?:/);
    if (flagged) this.changeFlags(flagged);
    const opening = flagged ? ':' : this.take(/^\?(<?[=!]|>)/)?.[1];
    const index = this.groupNames.length;
    if (opening === undefined) this.groupNames.push(this.take(/^\?<([a-z][a-z\d]*)>/i)?.[1]);
    const part = this.alternation();
    if (!this.take(/^\)/)) invalid('a ( is never closed');
    this.flags = outerFlags;
    if (opening === undefined) return { kind: 'group', index, part };
    if (opening === ':') return part;
    return opening === '>' ? { kind: 'atomic', part } : { kind: 'look', opening, part };
  }

  private escape(): RegexNode {
    const letter = this.take(/^[AzZbBR]/)?.[0];
    if (letter) return ESCAPED_NODES[letter];
    if (/^[GXN]/.test(this.rest)) throw dataError(`Freshet does not support \\${this.rest[0]}.`);
    const name = this.take(/^k<(\w+)>/)?.[1];
    if (name && !this.groupNames.includes(name)) invalid(`no group is named ${name}`);
    if (name) return { kind: 'backReference', index: this.groupNames.indexOf(name) };
    // A second digit belongs to the reference only if there are that many groups.
    const isLong = Number(this.rest.slice(0, 2)) < this.groupNames.length;
    const digits = this.take(isLong ? /^[1-9]\d?/ : /^[1-9]/)?.[0];
    if (digits) return { kind: 'backReference', index: Number(digits) };
    const escaped = this.escapedMember();
    return typeof escaped === 'number' ? this.literal(escaped) : { kind: 'set', source: escaped };
  }

  /** What follows a backslash: one character's code, or a set. */
  private escapedMember(): number | string {
    const pair = this.take(/^u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)/);
    if (pair) {
      const units = pair.slice(1).map((unit) => Number.parseInt(unit, 16));
      return String.fromCharCode(...units).codePointAt(0) ?? 0;
    }
    const hex = this.take(/^(?:x([\da-fA-F]{2})|x\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4}))/);
    if (hex) return Number.parseInt(hex.slice(1).join(''), 16);
    const octal = this.take(/^0([0-3]?[0-7]{1,2})/);
    if (octal) return Number.parseInt(octal[1], 8);
    const control = this.take(/^c(.)/);
    if (control) return control[1].charCodeAt(0) ^ 0x40;
    const property = this.take(/^([pP])(?:\{([^}]*)\}|(\w))/);
    if (property) return this.property(property.slice(2).join(''), property[1] === 'P');
    const character = this.character();
    const known = shorthandSet(character, this.flags) ?? CONTROL_ESCAPES[character];
    if (known !== undefined) return known;
    if (/[a-z\d]/i.test(character)) invalid(`\\${character} means nothing`);
    return character.codePointAt(0) ?? 0;
  }

  private property(name: string, isNegated: boolean): string {
    const set = propertySet(name, this.flags);
    if (set !== undefined) return isNegated ? negation(set) : set;
    if (/^(In|blk=|block=|java)/.test(name))
      throw dataError(`Freshet does not support \\p{${name}}.`);
    return invalid(`no class is named ${name}`);
  }

  private characterClass(): string {
    const isNegated = this.take(/^\^/) !== undefined;
    const sides: string[][] = [[]];
    // A ] that comes first is a member.
    do {
      if (this.take(/^&&/)) sides.push([]);
      else sides[sides.length - 1].push(this.classItem());
      this.skipComments();
    } while (!this.take(/^\]/));
    const sets = sides.filter((side) => side.length > 0).map(union);
    if (sets.length === 0) invalid('a class is empty');
    const set = sets.reduce(intersection);
    return isNegated ? negation(set) : set;
  }

  private classItem(): string {
    this.skipComments();
    if (this.take(/^\[/)) return this.characterClass();
    const first = this.classMember();
    if (typeof first === 'string') return first;
    const last = this.take(/^-(?![[\]])/) ? this.classMember() : first;
    if (typeof last === 'string' || last < first) invalid('a range runs backwards');
    return characterRange(first, last, this.flags);
  }

  private classMember(): number | string {
    return this.take(/^\\/) ? this.escapedMember() : (this.character().codePointAt(0) ?? 0);
  }
}
