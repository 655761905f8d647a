/** Draws each query's rate beside Flink's, as SVG that reads on a light page or a dark one. */

type Rates = readonly Readonly<{ name: string; ours: number; theirs: number }>[];

const [WIDTH, TOP, LEFT, RIGHT, ROW, BAR] = [720, 34, 44, 130, 24, 9];
const [OURS, THEIRS, TEXT] = ['#1a8fc4', '#e0913b', '#7d8590'];

export function chartOf(rates: Rates): string {
  const scale = (WIDTH - LEFT - RIGHT) / Math.max(...rates.map(({ ours }) => ours));
  const bar = (y: number, rate: number, colour: string): string =>
    `<rect x="${LEFT}" y="${y}" width="${(rate * scale).toFixed(1)}" height="${BAR}" fill="${colour}"/>`;
  const label = (x: number, y: number, text: string, colour = TEXT): string =>
    `<text x="${x.toFixed(0)}" y="${y}" fill="${colour}">${text}</text>`;
  const rows = rates.flatMap(({ name, ours, theirs }, i) => {
    const y = TOP + i * ROW;
    const figures = `${(ours / 1000).toFixed(1)} M/s, ${(ours / theirs).toFixed(1)} times`;
    return [
      label(8, y + BAR + 4, name),
      bar(y, ours, OURS),
      bar(y + BAR, theirs, THEIRS),
      label(LEFT + ours * scale + 6, y + BAR, figures),
    ];
  });
  const box = `viewBox="0 0 ${WIDTH} ${TOP + rates.length * ROW}" width="${WIDTH}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${box} font-family="sans-serif" font-size="12">`,
    label(LEFT, 18, 'Nexmark events a second:'),
    label(LEFT + 160, 18, 'Freshet', OURS),
    label(LEFT + 215, 18, 'Flink 2.3', THEIRS),
    ...rows,
    '</svg>\n',
  ].join('\n');
}
