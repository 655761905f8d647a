import { chooseOverload, findScalarFunction } from '../../functions/registry.ts';
import type { Body, CallSite } from '../../functions/scalar-function.ts';
import { emitUserCall } from '../../user-functions/call-row.ts';
import { sessionZone } from '../../values/time-zone.ts';
import { isDeterministic } from '../determinism.ts';
import type { EvaluationContext } from '../evaluation-context.ts';
import type { CallExpr } from '../expr.ts';
import { emitBody, emitInline } from './call-forms.ts';
import { Emitter, type EmitterHost } from './emitter.ts';
import type { Operand } from './operand.ts';

/** Turns calls into code. The variants of one kernel share it, and so the state of their bodies. */
export class CallCompiler {
  private readonly bodies = new Map<CallExpr, Body>();

  constructor(private readonly context: EvaluationContext) {}

  createEmitter(input: Pick<EmitterHost, 'readColumn' | 'testNull'>): Emitter {
    return new Emitter({
      ...input,
      isDeterministic,
      emitCall: (call, out) => this.emit(call, out),
    });
  }

  private emit(call: CallExpr, out: Emitter): Operand {
    if (call.user) return emitUserCall(call.user, call.args, this.context, out);
    const declared = findScalarFunction(call.name);
    const types = call.args.map((argument) => argument.type);
    const overload = declared && chooseOverload(declared, types)?.overload;
    if (!overload) throw new Error(`No overload of ${call.name} takes the bound arguments.`);
    const { context } = this;
    const site: CallSite = { ...call, context, zone: sessionZone(context.settings) };
    const { emit, inline, run, prepare } = overload;
    if (emit) return emit(site, out);
    if (inline) return emitInline(site, out, (values) => inline(values, site, out));
    const body = run ?? this.bodies.get(call) ?? prepare?.(site);
    if (!body) throw new Error(`${call.name} should have been rewritten as it was bound.`);
    this.bodies.set(call, body);
    return emitBody(site, out, body, overload);
  }
}
