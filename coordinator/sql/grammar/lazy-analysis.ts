/**
 * In place of chevrotain's `performSelfAnalysis`, which records every rule before the first statement
 * and takes a third of the start-up time. Here a rule is recorded when a decision first depends on it.
 * This reaches into chevrotain, so its version is pinned.
 */
import { type BaseParser, GAstVisitor, type NonTerminal, type Rule } from 'chevrotain';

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
  const linker = new Linker(rules);
  recorder.enableRecording();
  for (const name of reader.definedRulesNames) {
    let rule: Rule | undefined;
    const record = (): Rule => {
      const recorded = recorder.topLevelRuleRecord(name, bodies[name].originalGrammarAction);
      recorded.accept(linker);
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

class Linker extends GAstVisitor {
  constructor(private readonly rules: Readonly<Record<string, Rule>>) {
    super();
  }

  override visitNonTerminal(call: NonTerminal): void {
    Object.defineProperty(call, 'referencedRule', { get: () => this.rules[call.nonTerminalName] });
  }
}
