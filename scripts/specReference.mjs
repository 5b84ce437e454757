// The manual's reference of a map's spec, from src/map/spec/table.ts. `npm run reference` writes it.
import { SPEC } from '../src/map/spec/table.ts';
import { kindsOf } from '../src/map/spec/validate.ts';

export const SPEC_PAGE = new URL('../docs/map.md', import.meta.url);
const WRITTEN = /(?<=<!-- Written by `npm run reference`. -->\n)[^]*(?=\n<!-- End of the reference. -->)/;

/** A member whose own members have sentences gets a table of its own. */
const isSection = ({ properties = {} }) => Object.values(properties).some(({ description }) => description);
const asCode = (kind) => (/^["[{]|^(false|\d+)$/.test(kind) ? `\`${kind}\`` : kind);

function takenBy(member) {
  if (member.type !== 'array' || member.title) return kindsOf(member).map(asCode).join('; ');
  return `a list, each ${kindsOf(member.items).map(asCode).join(' or ')}`;
}

function tableOf(heading, prefix, { properties }) {
  const rows = Object.entries(properties)
    .filter(([, member]) => !isSection(member))
    .map(([name, member]) => {
      const fallback = 'default' in member ? `\`${JSON.stringify(member.default)}\`` : '';
      const cells = [`\`${prefix}${name}\``, takenBy(member), fallback, member.description];
      return `| ${cells.join(' | ').replace(/\.$/, '')} |`;
    });
  return ['', `### ${heading}`, '', '| Member | Takes | Default | Meaning |', '|---|---|---|---|', ...rows];
}

/** The page as the table would have it. */
export function withSpecReference(page) {
  if (!WRITTEN.test(page)) throw new Error('The page has lost the comments around its reference.');
  const sections = Object.entries(SPEC.properties)
    .filter(([, member]) => isSection(member))
    .flatMap(([name, member]) => tableOf(member.description.replace(/\.$/, ''), `${name}.`, member));
  return page.replace(WRITTEN, () => `${[...tableOf('The whole map', '', SPEC), ...sections].join('\n')}\n`);
}
