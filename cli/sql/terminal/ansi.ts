/** The escape sequences that the client sends. */

export const CSI = '\u001b[';
export const ERASE_LINE = `\r${CSI}K`;
export const CLEAR_SCREEN = `${CSI}H${CSI}2J`;

const STYLES = {
  info: '34;1',
  warning: '33',
  error: '31',
  faint: '2',
  bold: '1',
  inverse: '7',
  added: '32',
  removed: '31',
  keyword: '34;1',
  string: '32',
  number: '36',
  name: '33',
};

export type Style = keyof typeof STYLES;

export function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return hasColour(stream) ? `${CSI}${STYLES[style]}m${text}${CSI}0m` : text;
}
