// Writes the manual's tables of options from src/options/table.ts: `npm run reference`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { OPTIONS } from '../src/options/table.ts';
import { SPEC_PAGE, withSpecReference } from './specReference.mjs';

const TABLE = new URL('../src/options/table.ts', import.meta.url);
export const PAGE = new URL('../docs/api.md', import.meta.url);
const WRITTEN = /(?<=<!-- Written by `npm run reference`. -->\n)[^]*(?=\n<!-- End of the options. -->)/;

function defaultOf(name) {
  const value = OPTIONS[name].default;
  if (value === undefined) return '';
  if (Object(value) === value)
    throw new Error(`The default of ${name} needs words: give its row a @default.`);
  return typeof value === 'string' ? `\`'${value}'\`` : `\`${value}\``;
}

/** A member's line of the table, after a heading if a line comment stands above it. */
function linesOf(member) {
  const name = member.name.getText();
  const above = member.getFullText().slice(0, member.getLeadingTriviaWidth());
  const comment = /\/\*\*([^]*)\*\//.exec(above)?.[1].replace(/\s*\n\s*\*?\s*/g, ' ');
  if (!comment) throw new Error(`The option ${name} has no comment.`);
  const [meaning, ...tagged] = comment.trim().split(/ @(?=default |see )/);
  const tag = (word) => tagged.find((text) => text.startsWith(word))?.slice(word.length + 1);
  const label = tag('see') ? `[\`${name}\`](${tag('see').trim()})` : `\`${name}\``;
  const heading = /^\s*\/\/ (.*)/.exec(above)?.[1];
  return [
    ...(heading ? ['', `### ${heading}`, '', '| Option | Default | Meaning |', '|---|---|---|'] : []),
    `| ${label} | ${tag('default')?.trim() ?? defaultOf(name)} | ${meaning.trim().replace(/\.$/, '')} |`,
  ];
}

/** The page as the table would have it. */
export function withReference(page) {
  if (!WRITTEN.test(page)) throw new Error('The page has lost the comments around its options.');
  const source = ts.createSourceFile('table.ts', readFileSync(TABLE, 'utf8'), ts.ScriptTarget.Latest, true);
  const { members } = source.statements.find(ts.isClassDeclaration);
  return page.replace(WRITTEN, () => `${members.flatMap(linesOf).join('\n')}\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(PAGE, withReference(readFileSync(PAGE, 'utf8')));
  writeFileSync(SPEC_PAGE, withSpecReference(readFileSync(SPEC_PAGE, 'utf8')));
}
