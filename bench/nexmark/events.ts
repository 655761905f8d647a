/**
 * An auction site's events as JSON lines, after the Nexmark model: of every 50 events one is a new
 * person, three are new auctions and 46 are bids, skewed towards a few hot keys. The same arguments
 * give the same bytes, and answers.json depends on that, down to the order of the random draws.
 */
import { appendFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const START = Date.UTC(2025, 2, 14, 7, 58);
const STATES = ['AZ', 'CA', 'ID', 'OR', 'WA', 'WY'];
const CITIES = 'Tucson Fresno Boise Salem Tacoma Casper Mesa Eugene Yakima Nampa'.split(' ');
const HOT_CHANNELS = ['Search', 'Social', 'Mail', 'Direct'];
const PARTNERS = 10_000;
const LABELS = 10_000;
const FILES = 2;
const FIRST_ID = 1000;
const ROUND = 50;
/** How many events pass, on average, while an auction is open. */
const AUCTION_LENGTH = 1667;

interface Channel {
  readonly channel: string;
  readonly url: string;
}

class Site {
  private state = 0x2545f491;
  private readonly letters: string;
  private readonly hot: readonly Channel[];
  private readonly cold: readonly Channel[];

  constructor(private readonly perSecond: number) {
    const letter = (): string => String.fromCharCode(97 + this.below(26));
    this.letters = Array.from({ length: 1 << 16 }, letter).join('');
    this.hot = HOT_CHANNELS.map((channel) => ({ channel, url: this.url() }));
    this.cold = Array.from({ length: PARTNERS }, (_, i) => ({
      channel: `partner-${i}`,
      url: this.url() + (this.below(10) ? `&partner_id=${this.below(2 ** 30)}` : ''),
    }));
  }

  event(index: number): object {
    const [round, place] = [Math.floor(index / ROUND), index % ROUND];
    const now = START + Math.floor((index * 1000) / this.perSecond);
    const auctions = round * 3 + Math.min(place - 1, 2);
    const ts = timestamp(now);
    if (place === 0) return { kind: 0, ts, person: this.person(round) };
    if (place <= 3) return { kind: 1, ts, auction: this.auction(auctions, round, now) };
    return { kind: 2, ts, bid: this.bid(auctions, round) };
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  private person(people: number): object {
    const card = Array.from({ length: 4 }, () => 1000 + this.below(9000)).join(' ');
    return {
      id: FIRST_ID + people,
      name: `${this.word(4, 7)} ${this.word(4, 9)}`,
      email: `${this.word(4, 8)}@example.com`,
      card,
      city: CITIES[this.below(CITIES.length)],
      state: STATES[this.below(STATES.length)],
      extra: this.word(100, 150),
    };
  }

  private auction(auctions: number, people: number, now: number): object {
    const opening = this.price();
    const expires = timestamp(now + 1 + this.below((2 * AUCTION_LENGTH * 1000) / this.perSecond));
    return {
      id: FIRST_ID + auctions,
      item: this.word(3, 20),
      description: this.word(3, 100),
      opening,
      reserve: opening + this.price(),
      expires,
      seller: this.key(people, 0.75, 1000),
      category: 10 + this.below(5),
      extra: this.word(310, 460),
    };
  }

  private bid(auctions: number, people: number): object {
    const channels = this.below(2) ? this.hot : this.cold;
    const via = channels[this.below(channels.length)];
    return {
      auction: this.key(auctions, 0.5, 100),
      bidder: this.key(people, 0.75, 1000, 1),
      price: this.price(),
      ...via,
      extra: this.word(54, 82),
    };
  }

  /** The hot key moves on every 100 keys. The others are recent ones, or a few yet to appear. */
  private key(newest: number, hotShare: number, recent: number, hotOffset = 0): number {
    if (this.fraction() < hotShare) return FIRST_ID + newest - (newest % 100) + hotOffset;
    return FIRST_ID + Math.max(0, newest - recent) + this.below(Math.min(newest, recent) + 10);
  }

  private word(shortest: number, longest: number): string {
    const at = this.below(60_000);
    return this.letters.slice(at, at + shortest + this.below(longest - shortest + 1));
  }

  private price(): number {
    return Math.round(10 ** (this.fraction() * 6) * 100);
  }

  private url(): string {
    const folders = [this.word(3, 5), this.word(3, 5), this.word(3, 5)];
    return `https://auctions.example.com/${folders.join('/')}/lot.htm?view=1`;
  }

  /** Marsaglia's xorshift. */
  private fraction(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }
}

function timestamp(millis: number): string {
  return new Date(millis).toISOString().replace('T', ' ').slice(0, -1);
}

/** A temporary folder with `events/` and `labels.csv`. It is written once, and kept. */
export function eventsFolder(events: number, perSecond: number): string {
  const folder = join(tmpdir(), `nexmark-${events}-${perSecond}`);
  if (existsSync(join(folder, 'done'))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'events'), { recursive: true });

  const site = new Site(perSecond);
  const waiting = Array.from({ length: FILES }, () => '');
  const flush = (file: number): void => {
    appendFileSync(join(folder, 'events', `part-${file}.json`), waiting[file]);
    waiting[file] = '';
  };
  for (let index = 0; index < events; index++) {
    const file = site.below(FILES);
    waiting[file] += `${JSON.stringify(site.event(index))}\n`;
    if (waiting[file].length > 2 ** 20) flush(file);
  }
  for (const file of waiting.keys()) flush(file);

  const labels = Array.from({ length: LABELS }, (_, i) => `${i},label-${i}\n`);
  writeFileSync(join(folder, 'labels.csv'), labels.join(''));
  writeFileSync(join(folder, 'done'), '');
  return folder;
}
