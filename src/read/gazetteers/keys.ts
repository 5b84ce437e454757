// How the names of cities, airports, regions and counties are compared. The tables hold such keys,
// so a change here needs `npm run places`.
import { fold } from '../text.js';

/** Letters that have no accent to lose, as people type them who lack the key. */
const PLAIN_LETTERS: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  ħ: 'h',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
};
const SHORT_FORMS = new Map(
  Object.entries({
    saint: 'st',
    sankt: 'st',
    sainte: 'ste',
    fort: 'ft',
    mount: 'mt',
    northern: 'north',
    southern: 'south',
    eastern: 'east',
    western: 'west',
  }),
);
const LINKS = new Set(['and', 'the']);

function split(name: string): string[] {
  // Most names are ASCII, for which this is far quicker.
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().split(/[^a-z\d]+/);
  return fold(name)
    .normalize()
    .replace(/[øłđðıħæœþ]/g, (letter) => PLAIN_LETTERS[letter])
    .split(/[^\p{L}\d]+|[ʻʼʿʾ]/u);
}

function wordsOf(name: string): string[] {
  return split(name)
    .filter((word) => word && !LINKS.has(word))
    .map((word) => SHORT_FORMS.get(word) ?? word);
}

/** A name without case, accents, spaces and punctuation. */
export function keyOf(name: string): string {
  // Most names in a table are one plain word.
  if (!/^[A-Za-z]+$/.test(name)) return wordsOf(name).join('');
  const word = name.toLowerCase();
  return SHORT_FORMS.get(word) ?? word;
}

const setOf = (...lines: string[]) => new Set(wordsOf(lines.join(' ')));

/** Makes a function that gives the key of a name without the words, or the ending, that tell its sort. */
function without(words: Set<string>, ending?: RegExp): (name: string) => string {
  return (name) =>
    wordsOf(ending ? name.replace(ending, '') : name)
      .filter((word) => !words.has(word))
      .join('');
}

export const coreOfCity = without(
  setOf('city town of port greater metro metropolitan area kota'),
  /(?<=..)(市|시|특별시|광역시)$|^г\.\s*/,
);

export const coreOfAirport = without(
  setOf(
    'airport international intl regional municipal national airfield apt aéroport aeropuerto aeroporto flughafen',
  ),
);

export const coreOfRegion = without(
  setOf(
    'province state region regional county district department governorate prefecture canton territory division',
    'municipality autonomous republic community city capital special metropolitan voivodeship oblast krai parish of',
    'provincia estado regione região departamento département comunidad comunitat provincie provinsi kanton län fylke',
    'województwo kraj megye județul tỉnh sheng shi si ken changwat do de del di du',
    'область обл край республика автономный округ г محافظة ولاية استان',
  ),
  /(?<=..)([省市县縣県府都]|(壮族|回族|维吾尔)?自治区|특별자치[시도]|특별시|광역시|(?<![별역치])[시도])$|^จังหวัด/,
);

/** Only the ending goes, since there is a James City County. */
export const coreOfCounty = without(
  new Set(),
  /^(city|county) of |(?<!,) (county|co\.?|parish|(city and )?borough|census area|municipality|municipio|planning region|city|island|district)$/i,
);

/** Words in tables that some town or airport is called too. They are places only with a region or a country. */
export const NEVER_PLACES = setOf(
  'total totals all other others unknown none null nan various rest world foreign abroad overseas domestic international',
  'home work school office airport port harbor harbour station center centre central downtown city town village county',
  'north south east west northeast northwest southeast southwest urban rural metro university college hospital',
  'start end origin destination source target from import export yes true false man men sale date time best normal',
  'union market store plant factory warehouse depot hub zone area region national federal general mission enterprise',
  'asia africa europe america oceania pacific atlantic march may august',
);

/** Many countries have a region by such a name, and many tables have a part of something else. */
export const isDirection = (name: string) =>
  /^(north|south|east|west|ern|central|cent(er|re|ro)|norte?|su[drl]|o?u?este?|upper|lower|coast(al)?|capital)+$/.test(
    keyOf(name),
  );
