import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { pages, PICTURE_FOLDER, pictures } from '../../scripts/manual.mjs';
import { STEPS } from '../../scripts/pictures/steps.mjs';
import { STRIPS } from '../../scripts/pictures/strips.mjs';

const MOST_BYTES = 150_000;
const FEWEST_WORDS = 6;

const shown = Object.entries(pages).flatMap(([page, text]) =>
  [...text.matchAll(/!\[(.*)\]\((.*)\)/g)].map(([, alt, path]) => ({
    page,
    alt,
    file: join(dirname(page), path),
  })),
);
const marked = pictures.map(({ file }) => file);

describe('the manual’s pictures', () => {
  it('are one file for each mark, and no other', () => {
    expect(marked).not.to.be.empty;
    expect(readdirSync(PICTURE_FOLDER).map((name) => `${PICTURE_FOLDER}/${name}`)).to.have.members(marked);
    expect(shown.filter(({ file }) => !marked.includes(file))).to.deep.equal([]);
  });

  it('come from an example or from steps, on the page that shows them', () => {
    for (const { name, page, file, code } of pictures) {
      expect(code ?? STEPS[name], name).to.exist;
      expect(shown.filter((image) => image.file === file).map((image) => image.page)).to.include(page, name);
    }
    expect(pictures.map(({ name }) => name)).to.include.members(Object.keys({ ...STEPS, ...STRIPS }));
  });

  it('are small, and described in words', () => {
    expect(marked.filter((file) => statSync(file).size > MOST_BYTES)).to.deep.equal([]);
    expect(shown.filter(({ alt }) => alt.split(' ').length < FEWEST_WORDS)).to.deep.equal([]);
  });
});
