/** Arrays as PostgreSQL writes them: `{1,NULL,"a b"}`, nested for each dimension. */

export type TextTree = string | null | readonly TextTree[];

const TOKEN = /[{}]|"(?:[^"\\]|\\.)*"|[^{},"]+/gs;

/** Undefined for text that is no array. Bounds in front of it, such as `[0:2]=`, are dropped. */
export function parseArrayText(text: string): readonly TextTree[] | undefined {
  const body = text.replace(/^(?:\[-?\d+:-?\d+\])+=/, '');
  if (!body.startsWith('{')) return undefined;
  const open: TextTree[][] = [];
  for (const [token] of body.matchAll(TOKEN)) {
    if (token === '{') open.push([]);
    else if (token !== '}') open[open.length - 1].push(itemOf(token));
    else if (open.length === 1) return open[0];
    else open[open.length - 2].push(...open.splice(-1));
  }
  return undefined;
}

function itemOf(token: string): string | null {
  if (token.startsWith('"')) return token.slice(1, -1).replace(/\\(.)/gs, '$1');
  return token === 'NULL' ? null : token;
}

export function quoteArrayItem(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
