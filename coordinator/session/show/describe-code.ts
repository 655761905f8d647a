import { formatSignature } from '../../../core/user-functions/choose-signature.ts';
import { lookUpFunction } from '../../binder/expressions/function-lookup.ts';
import { statementContext } from '../../binder/queries/bind-query.ts';
import { displayPath } from '../../catalog/names.ts';
import type { Call } from '../../sql/ast/expression.ts';
import type { Path } from '../../sql/ast/node.ts';
import type { Session } from '../session.ts';

/** What DESCRIBE FUNCTION EXTENDED learns by loading a user's function. Nothing for any other. */
export async function codeInfo(
  session: Session,
  path: Path,
): Promise<[name: string, value: string][]> {
  const name = path.parts[path.parts.length - 1].toUpperCase();
  const call: Call = { kind: 'call', name, path, args: [], span: path.span };
  const { user } = lookUpFunction(call, statementContext(await session.scopeFor(call)));
  if (!user) return [];
  const { kind, deterministic, signatures } = user.linked.description;
  return [
    ['kind', kind.toUpperCase()],
    ['requirements', '[]'],
    ['is deterministic', String(deterministic)],
    ['supports constant folding', 'false'],
    [
      'signature',
      signatures.map((one) => formatSignature(displayPath(path.parts), one)).join('\n'),
    ],
  ];
}
