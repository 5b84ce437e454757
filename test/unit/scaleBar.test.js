import { expect } from 'chai';
import { figureOf } from '../../src/map/figure/figureOf.ts';
import { projectionOf } from '../../src/map/geography/projections.ts';
import { scaleBarOf } from '../../src/map/geography/scaleBar.ts';
import { storedSpec } from '../../src/map/page/storedSpec.ts';
import { planOf } from '../support/maps.js';

function barAt(name, lat, zoom, locale = 'en', wanted) {
  const place = { lat, lng: 10 };
  const projection = projectionOf(name, [place]);
  const aim = { middle: projection.latLngToPoint(place, 0), zoom };
  return scaleBarOf(projection, aim, { x: 800, y: 600 }, locale, wanted);
}

describe('a scale bar', () => {
  it('has the true length of a round distance, in the locale’s unit', () => {
    const metresPerPixel = (zoom) => (40_030_200 * Math.cos(Math.PI / 3)) / 256 / 2 ** zoom;
    for (const [zoom, locale, label, metres] of [
      [12, 'en', '2 km', 2000],
      [16, 'de', '100 m', 100],
      [12, 'en-US', '1 mi', 1609.344],
      [14, 'en-GB', '1,000 ft', 304.8],
    ]) {
      const bar = barAt('mercator', 60, zoom, locale);
      expect(bar.label).to.equal(label);
      expect(bar.length).to.be.closeTo(metres / metresPerPixel(zoom), 0.1);
    }
  });

  it('is drawn by default only where the scale is even', () => {
    expect(barAt('equalArea', 60, 4).label).to.equal('1,000 km');
    expect([barAt('mercator', 60, 4), barAt('equalEarth', 0, 1)]).to.deep.equal([undefined, undefined]);
    expect(barAt('mercator', 60, 4, 'en', true).label).to.equal('500 km');
    expect(barAt('mercator', 60, 12, 'en', false)).to.equal(undefined);
  });

  it('is not drawn unasked beside the inset of Alaska', async () => {
    const data = { text: 'from,to\nCalifornia,Texas\nAlaska,Maine' };
    const svgOf = async (base) =>
      (await figureOf(await planOf({ data, projection: 'albersUsa', base }))).svg();
    expect(await svgOf({})).not.to.include('scale-bar');
    expect(await svgOf({ scaleBar: true })).to.include('scale-bar');
  });

  it('is in the figure of a city, unless the spec says no, as a saved page then does', async () => {
    const data = { text: 'from,from_lat,from_lon,to,to_lat,to_lon\nNorth,50,8,South,49.9,8.1' };
    const plans = [await planOf({ data }), await planOf({ data, base: { scaleBar: false } })];
    const [usual, without] = await Promise.all(plans.map(async (plan) => (await figureOf(plan)).svg()));
    const [, left, right, km] = /"scale-bar"><path d="M(\S+) \S+ \S+ \S+ (\S+).*?>(\d+) km</s.exec(usual);
    const [[, north], [, south]] = usual.matchAll(/<circle cx="\S+" cy="(\S+)"/g);
    // The two places are a tenth of a degree of latitude apart.
    expect((Math.abs(south - north) / (right - left)) * km).to.be.closeTo(11.12, 0.1);
    expect(without).not.to.include('scale-bar');
    expect(storedSpec(plans[1]).base.scaleBar).to.equal(false);
  });
});
