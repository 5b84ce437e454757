// The large tables of places on a page that has only script tags.
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('the script of places', () => {
  const { open } = useBrowser();

  /** What becomes of a file of cities, and all that the page asks for meanwhile. */
  async function readCities(scripts, options) {
    const page = await open({ full: true, scripts });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    const outcome = await page.evaluate(
      (options) =>
        L.Flowmap.readFlows('from,to\nMünchen,Hamburg', options).then(
          ({ data }) => data.locations.map(({ name, lat }) => `${name} ${Math.round(lat)}`),
          (error) => error.message,
        ),
      options,
    );
    expect(requests).to.deep.equal([]);
    return outcome;
  }

  it('is named by the error of a page that lacks it', async () => {
    for (const options of [{}, { places: 'cities' }])
      expect(await readCities([], options)).to.match(
        /cities.* need the script dist\/leaflet-flowmap\.places\.js/i,
      );
  });

  it('has the cities, and asks no host for them', async () => {
    expect(await readCities(['dist/leaflet-flowmap.places.js'])).to.deep.equal(['München 48', 'Hamburg 54']);
  });
});
