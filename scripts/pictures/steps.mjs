/** Gives the ways to use the viewer's panel, once its sample shows. */
async function openViewer(page, origin) {
  const field = (label) => page.locator(`label:has(> span:text-is("${label}")) > :not(span)`);
  const toggle = (section) => page.locator('summary').getByText(section, { exact: true }).click();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const type = (label, text) =>
    field(label)
      .fill(text)
      .then(() => field(label).press('Enter'));
  await page.goto(`${origin}/dist/viewer/index.html`);
  await field('Title').waitFor();
  return { field, toggle, press, type };
}

const MISSPELT = `from,to,people
Poland,Germny,9400
Romania,Italy,7200
Romania,Germany,6100
Italy,Germany,3900
Portugal,France,3300
Spain,France,2500
Poland,Netherlands,2100
Italy,Spain,1800`;

async function pasteMoves(page, { press, type }) {
  await press('Paste cells');
  await page.locator('dialog textarea').fill(MISSPELT);
  await press('Map them');
  await page.locator('#question').waitFor();
  await type('Title', 'Moves (made-up figures)');
}

/**
 * What a user does before a picture is taken, by the picture's name. Each gets Playwright's page and the origin
 * that serves the checkout. A picture without an example starts from an empty page.
 */
export const STEPS = {
  async editor(page) {
    const middle = await page.evaluate(async () => {
      const { sampleFlow } = await import('leaflet-flowmap/export');
      const { layer } = globalThis;
      await layer.whenRendered();
      const isWanted = ({ properties }) =>
        properties.origin_id === 'LAX' && properties.destination_id === 'JFK';
      const points = sampleFlow(layer, layer.getSelectedFeatures().find(isWanted));
      return points[Math.floor(points.length / 2)];
    });
    await page.mouse.move(middle.x, middle.y);
    await page.mouse.down();
    await page.mouse.move(middle.x - 60, middle.y - 130, { steps: 4 });
    await page.mouse.up();
  },

  async keyboard(page) {
    await page.evaluate(() => globalThis.layer.whenRendered());
    // The first stop is the map itself.
    for (const key of ['Tab', 'Tab', 'ArrowRight']) await page.keyboard.press(key);
  },

  async viewer(page, origin) {
    const { field, toggle, type } = await openViewer(page, origin);
    await type('Title', 'The busiest air routes run along the coasts');
    for (const section of ['Words', 'Look', 'Notes']) await toggle(section);
    await type('Subtitle', 'The 50 routes with the most flights in 2008, both ways');
    await type('Name of the value', 'Flights');
    await field('Two directions').selectOption('Added up');
    await type('Top flows', '50');
    await field('Colours').selectOption('Warm');
    await type('A new note', 'The busiest route of all');
    await field('Note 1').waitFor();
    for (const section of ['Words', 'Look', 'Notes']) await toggle(section);
    await page.locator('#panel').evaluate((panel) => panel.scrollTo(0, 0));
  },

  async 'viewer-question'(page, origin) {
    await pasteMoves(page, await openViewer(page, origin));
    await page.locator('#panel').evaluate((panel) => panel.scrollTo(0, 0));
  },

  async 'viewer-phone'(page, origin) {
    const viewer = await openViewer(page, origin);
    const { field, toggle, press, type } = viewer;
    await pasteMoves(page, viewer);
    await press('Germany');
    await page.locator('#question').waitFor({ state: 'detached' });
    await toggle('Edits');
    await type('Bend the flow from', 'Romania');
    for (let presses = 0; presses < 4; presses++) await press('Bend down');
    await field('Bend the flow from').evaluate((input) => input.parentElement.scrollIntoView());
  },
};
