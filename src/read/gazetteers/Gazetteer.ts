import { fold } from '../text.js';
import type { Pacer } from '../Pacer.js';
import { looseKey } from '../places/keys.js';
import { FORMER_STATES } from './formerStates.js';
import { SPELLINGS } from './spellings.js';
import { COUNTRIES, US_STATES, type Entry } from './table.js';

const LANGUAGES =
  'fr de es pt it nl zh zh-Hant ja ko ru uk ar fa he hi tr pl cs hu ro el sv da nb fi id vi th'.split(' ');
const SHORT_FORMS: Record<string, string> = {
  ...{
    fmr: 'former',
    rep: 'republic',
    dem: 'democratic',
    st: 'saint',
    fed: 'federated',
    sts: 'states',
    utd: 'united',
    s: 'south',
  },
  ...{ is: 'islands', isl: 'islands', isds: 'islands', eq: 'equatorial', n: 'north', w: 'western' },
};
const LINKS = new Set(['the', 'of', 'and']);
const FORMS_OF_STATE = new Set(
  [
    'republic democratic peoples islamic plurinational bolivarian state kingdom federal federated federative arab rb',
    'socialist principality commonwealth sultanate hashemite independent',
  ].flatMap((line) => line.split(' ')),
);

/** "*VA" stands for "various", and "N/A" for nothing. A footnote's mark after a short name, as in "USA*", is harmless. */
const IS_MARKED = /^(?!(USA?|U\.S\.(A\.)?|UK|UAE|DRC)[*†]+$).*[*†#?!+~^@/<>]|^_/;
/** As in Comtrade's "Fmr Yugoslavia". */
const FORMER = /^(former|fmr\.?|ex)[ -]/i;

/** The words of a name in any order, so that "Korea, Rep." is "Republic of Korea". A footnote's mark is dropped. */
function wordsOf(name: string): string[] {
  return fold(name)
    .replace(/(?<=\p{L}{3})[\s\d*†]+$|['’ʼ`]/gu, '')
    .split(/[^\p{L}\d]+/u)
    .map((word) => (Object.hasOwn(SHORT_FORMS, word) ? SHORT_FORMS[word] : word))
    .filter((word) => word && !LINKS.has(word))
    .sort();
}

const coreOf = (name: string) =>
  wordsOf(name)
    .filter((word) => !FORMS_OF_STATE.has(word))
    .join(' ');

/** Knows a set of places by their codes and names. */
export class Gazetteer {
  #codes = new Map<string, Entry>();
  #names = new Map<string, Entry>();
  /** Names without the form of state; null where that leaves two places alike. */
  #cores = new Map<string, Entry | null>();
  #languages: string[];

  readonly entries: Entry[];

  constructor(
    readonly current: Entry[],
    former: Entry[],
    readonly prefix: string,
  ) {
    this.entries = [...current, ...former];
    this.#languages = prefix ? [] : [...LANGUAGES];
    for (const entry of current) {
      const [short, long, number] = entry;
      const spellings = this.#spellingsOf(entry);
      const codes = [
        short,
        prefix + short,
        long,
        number || '',
        ...spellings.filter((name) => /^[A-Z\d]+$/.test(name)),
      ];
      for (const code of codes) if (code) this.#codes.set(looseKey(code), entry);
      for (const name of spellings) this.#names.set(wordsOf(name).join(' '), entry);
      for (const name of this.namesOf(entry)) this.#addName(name, entry);
    }
    for (const entry of former) this.#addFormer(entry);
  }

  /** In the table's nine languages, and in the spellings of statistics. */
  namesOf(entry: Entry): string[] {
    return [...entry[5].split('|'), ...this.#spellingsOf(entry)];
  }

  #spellingsOf([short]: Entry): string[] {
    return SPELLINGS[this.prefix + short]?.split('|') ?? [];
  }

  /** These have no cores, or "Democratic Yemen" would put "Yemen, Rep." in doubt. */
  #addFormer(entry: Entry): void {
    const [short, long, number] = entry;
    const names = this.namesOf(entry);
    for (const code of [short, long, number, ...names.filter((name) => /^[A-Z.]+$/.test(name))])
      if (code) this.#codes.set(looseKey(code), entry);
    for (const name of names) this.#names.set(wordsOf(name).join(' '), entry);
  }

  find(cell: string): Entry | undefined {
    const code = IS_MARKED.test(cell.trim()) ? undefined : this.#codes.get(looseKey(cell));
    if (code || !/\p{L}{4}|\p{Lo}|\p{L}\p{Ll}{2}/u.test(cell)) return code;
    // Eurostat writes "Germany (until 1990 former territory of the FRG)", and others "Italy (IT)".
    const plain = cell.replace(/\s*[([][^()[\]]*[)\]]\s*$/, '').replace(FORMER, '');
    const isPart = /^([ck]ongo|korea|china|virgin islands)$/i.test(plain) && !/\([A-Z]{2}\)/.test(cell);
    const byName = (name: string) => this.#names.get(wordsOf(name).join(' '));
    return byName(cell) ?? this.#cores.get(coreOf(cell)) ?? (isPart ? undefined : byName(plain));
  }

  /** Adds the names in the browser's other languages, which takes a while. */
  async learnLanguages(pacer: Pacer): Promise<void> {
    while (this.#languages.length) {
      const names = new Intl.DisplayNames(this.#languages.shift()!, { type: 'region', fallback: 'none' });
      for (const entry of this.current) this.#addName(names.of(entry[0]) ?? '', entry);
      await pacer.breathe(1);
    }
  }

  #addName(name: string, entry: Entry): void {
    const [key, core] = [wordsOf(name).join(' '), coreOf(name)];
    if (!this.#names.has(key)) this.#names.set(key, entry);
    this.#cores.set(core, (this.#cores.has(core) ? this.#cores.get(core) : entry) === entry ? entry : null);
  }
}

export const GAZETTEERS = {
  countries: new Gazetteer(COUNTRIES, FORMER_STATES, ''),
  usStates: new Gazetteer(US_STATES, [], 'US-'),
};
