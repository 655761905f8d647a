import {
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  LLkLookaheadStrategy,
} from 'chevrotain';

type Alternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type Optional = ILookaheadStrategy['buildLookaheadForOptional'];

/** Works out each decision when it is first met. Doing them all ahead doubles the start-up time. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Parameters<Alternation>[0],
  ): ReturnType<Alternation> {
    const build = (): ReturnType<Alternation> => super.buildLookaheadForAlternation(options);
    let decide: ReturnType<Alternation> | undefined;
    return function (this: BaseParser, alternatives?: IOrAlt<unknown>[]) {
      decide ??= build();
      return decide.call(this, alternatives);
    };
  }

  override buildLookaheadForOptional(options: Parameters<Optional>[0]): ReturnType<Optional> {
    const build = (): ReturnType<Optional> => super.buildLookaheadForOptional(options);
    let decide: ReturnType<Optional> | undefined;
    return function (this: BaseParser) {
      decide ??= build();
      return decide.call(this);
    };
  }
}
