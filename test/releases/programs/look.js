// docs/styling.md: the valueField look. Its widths, colours and sizes are free to improve, so only the order,
// the proportions and the stability that the manual promises are recorded.
import { each, line, make, makeMap, rendered, row, show, NO_MARKERS } from '../support/kit.js';
import { inkIn, isSameScreen, pixel, screenOf } from '../support/pictures.js';

/** Level flows, 60 pixels apart from y = 50. */
const ladder = (counts, extra = () => ({})) =>
  counts.map((count, i) => line(100, 50 + 60 * i, 500, 50 + 60 * i, { count, day: i, ...extra(i) }));

async function draw(rows, options) {
  const map = makeMap();
  const layer = await show(rows, { ...NO_MARKERS, valueField: 'count', curve: 'straight', ...options }, map);
  const screen = await rendered(layer).then(() => screenOf(map));
  const again = async () => (await rendered(layer), screenOf(map));
  return { map, layer, screen, again };
}

/** A flow of the ladder where it crosses `x`. */
function strokeAt(screen, rung, x = 300) {
  const y = 50 + 60 * rung;
  const opacity = pixel(screen, x, y)[3] / 255;
  const { ink, color } = inkIn(screen, x, y - 29, 1, 58);
  return { ink, width: ink / opacity, opacity, color };
}

const isNear = (a, b, share = 0.12) => Math.abs(a / b - 1) <= share;
const isSameColor = (a, b) => a.every((channel, i) => Math.abs(channel - b[i]) < 12);
const rises = (values) => values.every((value, i) => !i || value > values[i - 1]);
const isSameStroke = (a, b) => isNear(a.ink, b.ink, 0.02) && isSameColor(a.color, b.color);

function hueOf([red, green, blue]) {
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < 30) return 'grey';
  if (blue > red && blue >= green) return 'blue';
  return red > green && green > blue ? 'orange' : 'another';
}

/** Whether the flow is much wider anywhere near its destination than in its middle. */
function hasHead(screen, rung) {
  const widest = Math.max(...Array.from({ length: 60 }, (_, i) => strokeAt(screen, rung, 440 + i).ink));
  return widest > 1.3 * strokeAt(screen, rung).ink;
}

const radiusOf = (layer, id) =>
  layer
    .getLayers()
    .find(({ feature }) => feature.location.id === id)
    .getRadius();

export default {
  d396a75: {
    'widths and colours by value': async () => {
      const { screen } = await draw(ladder([1, 500, 1000, 'none', 0.001]));
      const [least, half, most, missing, tiny] = [0, 1, 2, 3, 4].map((rung) => strokeAt(screen, rung));
      return {
        inProportion: isNear(most.width, 2 * half.width),
        inkRises: rises([least.ink, half.ink, most.ink]),
        opacityDoesNotFall: most.opacity >= half.opacity,
        coloursDiffer: !isSameColor(least.color, most.color),
        smallestIsSeen: tiny.ink > 0,
        missing: [hueOf(missing.color), missing.ink < half.ink],
        hasHead: hasHead(screen, 2),
      };
    },

    'arcs by default': async () => {
      const rows = ladder([5]);
      const layer = await show(rows, { valueField: 'count' });
      const points = L.Flowmap.sampleFlow(layer, rows[0]);
      const [early, middle, late] = [0.25, 0.5, 0.75].map(
        (at) => points[Math.round(at * (points.length - 1))],
      );
      return { bendsLeft: middle.y < 45, symmetric: Math.abs(early.y - late.y) < 2 };
    },

    'which flow lies on top': () =>
      each({ withValues: 'count', without: undefined }, async (valueField) => {
        const rows = [
          line(100, 100, 500, 100, { count: 9, color: '#f00' }),
          line(300, 20, 300, 300, { count: 1, color: '#00f' }),
        ];
        const canvasBezierStyle = ({ properties }) => ({ strokeStyle: properties.color, lineWidth: 8 });
        return pixel((await draw(rows, { valueField, canvasBezierStyle })).screen, 300, 100).join();
      }),

    'scales stay fixed': async () => {
      const { layer, screen, again } = await draw(ladder([300, 1000]), {
        timeField: 'day',
        highlightSelection: false,
      });
      const changes = {
        filter: () => layer.setFilter(({ properties }) => properties.count < 500),
        time: () => layer.setFilter(null).setTime(0),
        selection: () => layer.setTime(null).selectFeaturesForPathDisplayById('origin_id', '100 50', true),
      };
      return each(changes, async (change) => {
        change();
        const now = await again();
        return {
          same: isSameStroke(strokeAt(now, 0), strokeAt(screen, 0)),
          otherIsGone: !strokeAt(now, 1).ink,
        };
      });
    },

    'circles by total': () => {
      const layer = make({ valueField: 'count' }, [row('AB', { count: 1000 }), row('CD', { count: 500 })]);
      const [large, small] = [radiusOf(layer, 'A'), radiusOf(layer, 'C')];
      const equalTotals = radiusOf(layer, 'B') === large;
      layer.setData([row('AB', { count: 1000 }), row('AC', { count: 500 })]);
      const before = radiusOf(layer, 'A');
      layer.setFilter(({ properties }) => properties.count < 600);
      return { larger: large > small, equalTotals, followsTheFilter: radiusOf(layer, 'A') < before };
    },

    locationBalance: async () => {
      const { screen } = await draw(ladder([9]), { filter: undefined, locationBalance: true });
      return { outgoing: hueOf(pixel(screen, 100, 50)), incoming: hueOf(pixel(screen, 500, 50)) };
    },

    'negative values': async () => {
      const { screen } = await draw(ladder([-1000, 1000]));
      return { asWideAsPositive: isNear(strokeAt(screen, 0).width, strokeAt(screen, 1).width) };
    },

    'the look across the antimeridian': async () => {
      const rows = [row('AB', { count: 1, origin_lon: 170, destination_lon: -170 })];
      const span = async (options) => {
        const [first, ...rest] = L.Flowmap.sampleFlow(
          await show(rows, { valueField: 'count', ...options }),
          rows[0],
        );
        return Math.round(rest.at(-1).x - first.x);
      };
      return { byDefault: await span(), nearest: await span({ wrapAroundCanvas: true }) };
    },
  },

  '7b967c3': {
    'both signs': async () => {
      const { screen } = await draw(ladder([-1000, 1000]));
      return { negative: hueOf(strokeAt(screen, 0).color), positive: hueOf(strokeAt(screen, 1).color) };
    },

    flowColors: async () => {
      const { screen } = await draw(ladder([1, 1000]), { flowColors: ['#00f', '#f80'] });
      return { smallest: hueOf(strokeAt(screen, 0).color), largest: hueOf(strokeAt(screen, 1).color) };
    },

    colorField: async () => {
      const rows = ladder([900, 1000, 1000], (i) => ({ kind: i < 2 ? 'rail' : 'bus' }));
      const { screen } = await draw(rows, { colorField: 'kind' });
      const [rail, moreRail, bus] = [0, 1, 2].map((rung) => strokeAt(screen, rung).color);
      return { oneKind: isSameColor(rail, moreRail), twoKinds: isSameColor(moreRail, bus) };
    },

    'one window of merged rows': async () => {
      const months = [0, 1, 2, 3].map((day) => line(100, 50, 500, 50, { count: 100, day }));
      const { layer, screen, again } = await draw(months, { timeField: 'day', mergeDuplicates: true });
      layer.setTimeRange(1, 1);
      return { fillsTheScale: isSameStroke(strokeAt(await again(), 0), strokeAt(screen, 0)) };
    },

    'a value of 0': async () => ({ isDrawn: strokeAt((await draw(ladder([0, 9]))).screen, 0).ink > 0 }),

    'no arrow': async () => ({ hasHead: hasHead((await draw(ladder([5]), { arrow: false })).screen, 0) }),

    scaleTo: () =>
      each(['data', 'view'], async (scaleTo) => {
        const rows = [...ladder([100]), line(100, -3000, 500, -3000, { count: 1000 })];
        const alone = strokeAt((await draw(ladder([100]))).screen, 0);
        return { asIfAlone: isNear(strokeAt((await draw(rows, { scaleTo })).screen, 0).ink, alone.ink, 0.3) };
      }),

    'a pan and back': async () => {
      const { map, screen, again } = await draw(ladder([300, 1000]));
      await (map.panBy([0, 90], { animate: false }), again());
      map.panBy([0, -90], { animate: false });
      return { same: isSameScreen(screen, await again()) };
    },
  },
};
