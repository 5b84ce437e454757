// Names in a column of places, or of categories, that are none.
import { fold } from '../text.js';

const TOTAL =
  /^(_?t|(grand |sub)?totals?|tot|sum|all|both( sexes)?|overall|ensemble|tous|toutes|insgesamt|gesamt|zusammen|summe|totale|totaal|todos|todas|ambos( sexos)?|合计|合計|总计|総数|総計|全国|계|합계|전국)$|^(total|all|tous|todos)\b|\btotal$/;
const GROUP =
  /\b(world|wld|w00|total|income|developed|developing|development|regions|europe|asia|oceania|caribbean)\b|^(melanesia|polynesia)$|^((sub-saharan|northern|north|eastern|middle|southern|western) )?africa$|^((northern|north|south|central|latin) )?americas?$|^0$|^(eu|ea)[-_ ]?\d\d/;
/** Donors and lenders have the words of groups in their names: "World Bank", "African Development Fund". */
const ORGANISATION =
  /\b(bank|funds?|organi[sz]ation|programme|program|agency|association|corporation|foundation)\b/;
const VAGUE =
  /\b(others?|unknown|various|stateless|unspecified|not specified|nes|rest|areas?|foreign|abroad|multiple|regional)\b|^(n\/?a|null|xx|zz)$|\*$|^\*/;

/** "Total", "All ages", "Both sexes". */
export const isTotal = (label: string) =>
  TOTAL.test(
    fold(label)
      .normalize('NFC')
      .replace(/(?<=.)_/g, ' ')
      .trim(),
  );

/** "Other", "Unknown": its rows are flows, though to no place. */
export const isVague = (name: string) => VAGUE.test(fold(name));

const isGroup = (folded: string) => GROUP.test(folded) && !ORGANISATION.test(folded);

/** "World", "Western Europe": its rows repeat those of its parts. */
export const isSumOfPlaces = (name: string) => !isVague(name) && (isTotal(name) || isGroup(fold(name)));
