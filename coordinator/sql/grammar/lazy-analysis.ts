/**
 * In place of chevrotain's `performSelfAnalysis`, which records every rule before the first statement
 * and takes a third of the start-up time. Here a rule is recorded when a decision first depends on it.
 * This reaches into chevrotain, so its version is pinned.
 */
import { type BaseParser, type IProduction, NonTerminal, type Rule } from 'chevrotain';

interface Internals {
  selfAnalysisDone: boolean;
  readonly definedRulesNames: readonly string[];
  readonly gastProductionsCache: Record<string, Rule>;
  readonly lookAheadFuncsCache: Map<number, unknown>;
  enableRecording(): void;
  topLevelRuleRecord(name: string, body: unknown): Rule;
  getCurrRuleFullName(): string;
  preComputeLookaheadFunctions(rules: readonly Rule[]): void;
  getLaFuncFromCache(key: number): unknown;
}

/** `twin` is a second instance of the parser. It does the recording, which would upset a parse under way. */
export function analyseLazily(parser: BaseParser, twin: BaseParser): void {
  const [reader, recorder] = [parser, twin] as unknown as Internals[];
  const bodies = twin as unknown as Record<string, { originalGrammarAction: unknown }>;
  const rules = reader.gastProductionsCache;
  recorder.enableRecording();
  for (const name of reader.definedRulesNames) {
    let rule: Rule | undefined;
    const record = (): Rule => {
      const recorded = recorder.topLevelRuleRecord(name, bodies[name].originalGrammarAction);
      link(recorded, rules);
      return recorded;
    };
    Object.defineProperty(rules, name, { get: () => (rule ??= record()) });
  }
  reader.getLaFuncFromCache = (key) => {
    const decisions = reader.lookAheadFuncsCache;
    if (!decisions.has(key))
      reader.preComputeLookaheadFunctions([rules[reader.getCurrRuleFullName()]]);
    return decisions.get(key);
  };
  reader.selfAnalysisDone = true;
}

/** Lets each call of a rule find that rule, when it is asked for it. */
function link(part: IProduction, rules: Readonly<Record<string, Rule>>): void {
  if (part instanceof NonTerminal) {
    Object.defineProperty(part, 'referencedRule', { get: () => rules[part.nonTerminalName] });
  } else if ('definition' in part) {
    for (const inner of part.definition as readonly IProduction[]) link(inner, rules);
  }
}
