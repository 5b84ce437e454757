import { readFileSync } from 'node:fs';
import { readPage } from '../../src/map/page/readPage.ts';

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

  /** The whole sample takes longer to draw than most tests, so they start with its first rows. */
  static async open(visit, { wholeSample = false, ...options } = {}) {
    const files = wholeSample ? {} : { 'sample.csv': SHORT_SAMPLE };
    const viewer = new ViewerPage(
      await visit('dist/viewer/', { reducedMotion: 'reduce', files, ...options }),
    );
    await viewer.page.getByText(/^\s*US flights, 2008: [\d,]+ rows/).waitFor();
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

  async unfold(...sections) {
    for (const section of sections) {
      const folded = this.page.locator('#panel details:not([open]) > summary', { hasText: section });
      if (await folded.count()) await folded.first().click();
    }
  }

  unfoldAll() {
    return this.page.evaluate(() => {
      const folded = () => document.querySelector('#panel details:not([open]) > summary');
      // The panel is not drawn while it is busy.
      for (let last; folded() && folded() !== last;) (last = folded()).click();
    });
  }

  field(label) {
    return this.page.locator(
      `#panel label:has(> span:text-is(${JSON.stringify(label)})) > :is(input, select)`,
    );
  }

  /** Ticks a box, picks from a list or types, by the field's label. */
  async set(label, value) {
    const field = this.field(label).last();
    if (typeof value === 'boolean') {
      if ((await field.isChecked()) !== value) await field.click();
    } else if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) {
      await field.selectOption({ label: value });
    } else {
      await field.fill(`${value}`);
      await field.press('Enter');
    }
    await this.idle();
  }

  /** What a field shows. */
  shown(label) {
    return this.field(label).evaluate(({ selectedOptions, type, checked, value }) =>
      type === 'checkbox' ? checked : (selectedOptions?.[0].text ?? value),
    );
  }

  /** The words of what has the keyboard's focus. */
  focused() {
    return this.page.evaluate(() => {
      const own = document.activeElement;
      if (own === document.body) return 'nothing';
      const label = own.labels?.[0];
      return own.ariaLabel ?? (label?.querySelector('span') ?? label ?? own).textContent.trim();
    });
  }

  button(name) {
    return this.page.locator('#panel, dialog').getByRole('button', { name, exact: true });
  }

  async press(name) {
    await this.button(name).click();
    await this.idle();
  }

  async choose(label, ...files) {
    await this.page.getByLabel(label).setInputFiles(files);
    await this.idle();
  }

  async text(selector) {
    return (await this.page.locator(selector).innerText()).replace(/\s+/g, ' ').trim();
  }

  caption() {
    return this.text('.leaflet-flowmap-caption');
  }

  async save(name) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(name).click()]);
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
  }

  async svg() {
    // Each figure of one page numbers its clip paths and gradients anew.
    return (await this.save('SVG')).buffer.toString().replace(/\b(frame|legend)-[\w-]+-\d+\b/g, '$1');
  }

  /** That of the page which it saves. */
  async spec() {
    return readPage((await this.save('Web page')).buffer.toString());
  }

  async features() {
    return JSON.parse((await this.save('GeoJSON')).buffer).features;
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
  pointOf(name) {
    return this.page.evaluate((name) => {
      const { layer, leafletMap } = document.getElementById('map').flowMap;
      const { latlng } = layer.getLocations().find((place) => place.name === name);
      const { left, top } = leafletMap.getContainer().getBoundingClientRect();
      const { x, y } = leafletMap.latLngToContainerPoint(latlng);
      return [left + x, top + y];
    }, name);
  }

  /** Feels for a flow from the middle between its ends, until the editor shows its handle. */
  async pointOnFlow(from, to) {
    const [x, y] = from.map((own, axis) => (own + to[axis]) / 2);
    for (const offset of [0, -8, 8, -16, 16, -24, 24, -32, 32]) {
      await this.page.mouse.move(x, y + offset);
      await this.idle();
      if (await this.page.locator('.leaflet-flowmap-handle:visible').count()) return [x, y + offset];
    }
    throw new Error('No flow runs there');
  }

  async drag([x, y], [right, down]) {
    const { mouse } = this.page;
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + right, y + down, { steps: 4 });
    // Without a pause, a map glides on.
    await this.page.waitForTimeout(120);
    await mouse.up();
    await this.idle();
  }

  /** The map, once it has stopped changing. */
  async picture() {
    const shoot = () => this.page.locator('#map').screenshot();
    for (let last = await shoot(); ;) {
      await this.page.waitForTimeout(200);
      const next = await shoot();
      if (next.equals(last)) return next;
      last = next;
    }
  }
}
