/** Calls of users' functions: the overload is chosen, and the arguments are cast to it. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { type CallExpr, type Expr, literal } from '../../../core/expressions/expr.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import { array, type DataType, NULL, nullable } from '../../../core/types/data-type.ts';
import { isBinary, isText, withoutTimeAttribute } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import {
  chooseSignature,
  formatSignature,
  parameterAt,
} from '../../../core/user-functions/choose-signature.ts';
import type { Signature, UserCall } from '../../../core/user-functions/user-function.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import { unknownName } from '../names/unknown-name.ts';
import { type UserMeaning, writtenName } from './function-lookup.ts';

export function bindUserCall(
  node: Call,
  { fullName, linked }: UserMeaning,
  bind: (arg: Expression) => Expr,
): CallExpr & Readonly<{ user: UserCall }> {
  const name = writtenName(node);
  const { code, description } = linked;
  const { signatures, ...traits } = description;
  const given = inOrder(node, signatures, bind);
  const position = chooseSignature(
    signatures,
    given.map(({ type }) => type),
  );
  if (position < 0) throw mismatch(name, given, signatures);
  const signature = signatures[position];
  const args = given.map((arg, i) => fitted(arg, parameterAt(signature, i).type));
  const argumentTypes = args.map(({ type }) => withoutTimeAttribute(type));
  const { returns } = signature;
  const returned = typeof returns === 'number' ? nullable(argumentTypes[returns]) : returns;
  const type = traits.kind === 'table' ? array(nullable(returned)) : returned;
  // A JavaScript function that is not called for a NULL gives one, whatever it declares.
  const skipsNulls = code.program.language === 'javascript' && traits.kind === 'scalar';
  const resultType = skipsNulls && argumentTypes.some((t) => t.nullable) ? nullable(type) : type;
  const user = { ...traits, name, code, signature: position, argumentTypes, resultType };
  return { kind: 'call', name: fullName, args, type: resultType, user };
}

/** Text and bytes are passed as they are, as a cast to a declared length would cut or pad them. */
function fitted(arg: Expr, wanted: DataType | undefined): Expr {
  if (!wanted || [isText, isBinary].some((family) => family(arg.type) && family(wanted)))
    return arg;
  return castTo(arg, wanted);
}

/** Arguments that are named, or left out, need a function that has one signature. */
function inOrder(
  node: Call,
  signatures: readonly Signature[],
  bind: (arg: Expression) => Expr,
): Expr[] {
  const [{ parameters, variadic }] = signatures;
  if (signatures.length > 1 || variadic) return node.args.map(bind);
  const names = parameters.map(({ name }) => name ?? '');
  const placed: (Expr | undefined)[] = [];
  for (const [i, arg] of node.args.entries()) {
    const isNamed = arg.kind === 'namedArgument' && !names.includes('');
    const at = isNamed ? names.indexOf(arg.name.name) : i;
    if (isNamed && at < 0)
      throw unknownName('parameter', arg.name, names, ` of ${writtenName(node)}`);
    if (placed[at])
      throw userError(`The argument ${names[at]} is given twice.`, { span: arg.span });
    const value = isNamed ? arg.value : arg;
    if (value.kind !== 'default' || !parameters[at]?.optional) placed[at] = bind(value);
  }
  for (const [at, { optional }] of parameters.entries())
    if (optional) placed[at] ??= literal(null, NULL);
  return placed.filter((arg) => arg !== undefined);
}

function mismatch(name: string, given: readonly Expr[], signatures: readonly Signature[]): Error {
  const types = given.map(({ type }) => formatType(withoutTimeAttribute(type))).join(', ');
  const forms = signatures.map((signature) => formatSignature(name, signature)).join(' or ');
  const aboutNulls = forms.includes('NOT NULL') ? ', and COALESCE makes it NOT NULL' : '';
  return userError(`${name} cannot be applied to ${types ? `(${types})` : 'no arguments'}.`, {
    hint: `It is written ${forms}. CAST changes a value's type${aboutNulls}.`,
  });
}
