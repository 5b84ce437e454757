import { readFileSync } from 'node:fs';

const SHORT_SAMPLE = readFileSync('data/us-flights.csv', 'utf8').split('\n', 4).join('\n');

/** A file for an input, whose text has " / " for a line break. */
export const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(typeof content === 'string' ? content.replaceAll(' / ', '\n') : content),
});

/** Uses the viewer as a person would, and looks only at what they can see or save. */
export class ViewerPage {
  constructor(page) {
    this.page = page;
  }

  /** Bundling the whole sample takes longer than most tests, so they start with its first rows. */
  static async open(visit, { wholeSample = false, ...options } = {}) {
    const files = wholeSample ? {} : { 'sample.csv': SHORT_SAMPLE };
    const viewer = new ViewerPage(
      await visit('dist/viewer/', { reducedMotion: 'reduce', files, ...options }),
    );
    await viewer.page.getByText(`US flights, 2008: ${wholeSample ? '5,366' : 3} flows`).waitFor();
    await viewer.idle();
    return viewer;
  }

  async idle() {
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 30)));
    await this.page.locator('#progress').waitFor({ state: 'hidden' });
  }

  async drop(...files) {
    const dataTransfer = await this.page.evaluateHandle(
      (all) => {
        const transfer = new DataTransfer();
        for (const [name, text] of all)
          transfer.items.add(new File([Uint8Array.from(atob(text), (char) => char.charCodeAt(0))], name));
        return transfer;
      },
      files.map(({ name, buffer }) => [name, buffer.toString('base64')]),
    );
    await this.page.dispatchEvent('#map', 'drop', { dataTransfer });
    await this.idle();
  }

  async pick(name, value) {
    await this.page.locator('#columns').evaluate((details) => (details.open = true));
    await this.page.locator(`#pickers [name="${name}"]`).selectOption(value);
    await this.idle();
  }

  field(name) {
    return this.page.locator(`#look [name=${name}]`);
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  async save(id) {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.page.locator(`#${id}`).click(),
    ]);
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
  }

  async features() {
    return JSON.parse((await this.save('geojson')).buffer).features;
  }

  /** The flows that the settings leave, as "A>B 5". */
  async flows() {
    const describe = ({ properties: p }) =>
      [`${p.origin_name}>${p.destination_name}`, p.value, p.category]
        .filter((part) => part != null)
        .join(' ');
    return (await this.features()).map(describe).join(', ');
  }

  /** Where a place's marker is on the page. */
  async pointOf(name) {
    const svg = (await this.save('svg')).buffer.toString();
    const [, x, y] = new RegExp(`<circle cx="([\\d.]+)" cy="([\\d.]+)"[^>]*><title>${name}`).exec(svg);
    const box = await this.page.locator('#map').boundingBox();
    return [+x + box.x, +y + box.y];
  }
}
