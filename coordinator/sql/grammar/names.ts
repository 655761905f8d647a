/** Names, quoted strings, counts, options and hints: the small parts that every clause uses. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Hint, Identifier, Path, Property } from '../ast/node.ts';
import { decodeUnicodeEscapes, unquote } from '../literals.ts';
import { Name, Numeral, QuotedName, spanOf, Text } from '../tokens.ts';
import { Grammar } from './grammar.ts';

export abstract class NameGrammar extends Grammar {
  protected atName(distance = 1): boolean {
    const type = this.LA(distance).tokenType;
    return type === Name || type === QuotedName;
  }

  protected atText(distance = 1): boolean {
    return this.LA(distance).tokenType === Text;
  }

  protected identifier = this.RULE('identifier', (): Identifier => {
    const token = this.OR({
      DEF: [{ ALT: () => this.CONSUME(Name) }, { ALT: () => this.CONSUME(QuotedName) }],
      ERR_MSG: 'a name',
    });
    return this.ACTION(() => {
      const span = spanOf(token);
      const quoted = token.tokenType === QuotedName;
      const name = quoted ? token.image.slice(1, -1).replaceAll('``', '`') : token.image;
      if (name === '') throw userError('A name cannot be empty.', { span });
      return { span, name, quoted };
    });
  });

  /** Stops before the dot of `t.*`. */
  protected path = this.RULE(
    'path',
    (): Path =>
      this.spanned(() => {
        const parts = [this.sub(this.identifier).name];
        this.MANY({
          GATE: () => this.peek(2) !== '*',
          DEF: () => {
            this.expect('.');
            parts.push(this.sub(this.identifier).name);
          },
        });
        return { parts };
      }),
  );

  protected nameList = this.RULE('nameList', (): Identifier[] =>
    this.inParentheses(() => this.listOf(this.identifier)),
  );

  protected optionalNameList(): Identifier[] | undefined {
    return this.when(
      () => this.at('(') && !this.atSubquery(),
      () => this.sub(this.nameList),
    );
  }

  /** Strings that follow one another are one string. */
  protected text = this.RULE('text', (): string => {
    const start = this.start();
    const pieces = [this.token(Text, 'a quoted string')];
    this.MANY(() => pieces.push(this.CONSUME(Text)));
    const escape = this.when(
      () => this.peek() === 'UESCAPE',
      () => {
        this.expect('UESCAPE');
        return unquote(this.token(Text, 'a quoted string').image);
      },
    );
    return this.checked(start, () => {
      const text = pieces.map((piece) => unquote(piece.image)).join('');
      return /^u&/i.test(pieces[0].image) ? decodeUnicodeEscapes(text, escape ?? '\\') : text;
    });
  });

  protected count = this.RULE('count', (): number => {
    const token = this.token(Numeral, 'a whole number');
    return this.ACTION(() =>
      /^\d+$/.test(token.image)
        ? Math.min(Number(token.image), Number.MAX_SAFE_INTEGER)
        : this.fail('a whole number', token),
    );
  });

  protected comment(): string | undefined {
    return this.after('COMMENT', () => this.sub(this.text));
  }

  protected property = this.RULE(
    'property',
    (): Property =>
      this.spanned(() => {
        const key = this.sub(this.text);
        this.expect('=');
        return { key, value: this.sub(this.text) };
      }),
  );

  protected properties = this.RULE('properties', (): Property[] => {
    this.expect('(');
    return this.listUntil(')', this.property);
  });

  protected withOptions(): Property[] {
    return this.after('WITH', () => this.sub(this.properties)) ?? [];
  }

  protected hints(): Hint[] {
    return (
      this.when(
        () => this.peek() === '/*+',
        () => {
          this.expect('/*+');
          return this.listUntil('*/', this.hint);
        },
      ) ?? []
    );
  }

  private hint = this.RULE('hint', (): Hint => {
    const start = this.start();
    const { name } = this.sub(this.identifier);
    const entries = this.after('(', () => this.listUntil(')', this.hintEntry)) ?? [];
    return this.ACTION(() => ({
      span: this.spanFrom(start),
      name: name.toUpperCase(),
      args: entries.filter((entry) => typeof entry === 'string'),
      options: entries.filter((entry) => typeof entry !== 'string'),
    }));
  });

  private hintEntry = this.RULE('hintEntry', (): string | Property => {
    const start = this.start();
    const key = this.sub(this.hintWord);
    const value = this.after('=', () => this.sub(this.hintWord));
    return value === undefined ? key : { span: this.spanFrom(start), key, value };
  });

  private hintWord = this.RULE('hintWord', (): string =>
    this.OR({
      DEF: [
        { ALT: () => this.sub(this.text) },
        { ALT: () => this.CONSUME(Numeral).image },
        { ALT: () => this.dottedName() },
      ],
      ERR_MSG: 'a name or a quoted string',
    }),
  );

  private dottedName(): string {
    const path = this.sub(this.path);
    return this.ACTION(() => path.parts.join('.'));
  }
}
