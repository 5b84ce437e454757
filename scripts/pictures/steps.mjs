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
};
