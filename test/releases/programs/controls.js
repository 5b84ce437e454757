// docs/styling.md and docs/dashboards.md: the legend and the time control.
import { each, fork, frame, makeMap, placeOf, press, rendered, row, sample, show } from '../support/kit.js';
import { simple, textOf, total } from '../support/kit.js';

async function withControl(kind, data, options, controlOptions) {
  const map = makeMap();
  const layer = await show(data, options, map);
  return { layer, map, control: new L.Flowmap[kind](layer, controlOptions).addTo(map) };
}

const legend = async (options, controlOptions, data = sample()) =>
  textOf((await withControl('LegendControl', data, options, controlOptions)).control);

/** Which of the words a legend of the `valueField` look has. Its classes are free to improve. */
async function mentions(controlOptions, words, options) {
  const text = (await legend({ valueField: 'count', ...options }, controlOptions, fork())).join('\n');
  return words.filter((word) => text.includes(word));
}

const slider = () => document.querySelector('[role=slider], input[type=range]');
const years = () => [2001, 2002, 2010].map((day) => row('AB', { day }));

export default {
  d396a75: {
    'legend options': async () => ({
      titled: await mentions({ title: 'Trips', placesTitle: 'Stops', locale: 'de' }, [
        'Trips',
        'Stops',
        '1.500',
      ]),
      noPlaces: await mentions({ placesTitle: false, format: { style: 'currency', currency: 'EUR' } }, [
        '€1,500',
        'place',
      ]),
      ownFormat: await mentions({ format: (value) => `<${value}>` }, ['<1500>', 'place']),
    }),

    'legends of renderers': () => {
      const field = 'count';
      const classBreakInfos = [{ classMinValue: 0, classMaxValue: 5, symbol: {}, label: 'Few' }];
      const uniqueValueInfos = [{ value: 5, symbol: {}, label: 'Five' }];
      const cases = {
        labelled: {
          canvasBezierStyle: {
            type: 'uniqueValue',
            field,
            uniqueValueInfos,
            defaultSymbol: {},
            defaultLabel: 'Others',
          },
          originCircleProperties: {
            type: 'classBreaks',
            field,
            classBreakInfos,
            defaultSymbol: { label: 'Rest' },
          },
          destinationCircleProperties: simple({ label: 'Ends' }),
        },
        categories: { canvasBezierStyle: { type: 'uniqueValue', field: 'origin_id' } },
        classes: { canvasBezierStyle: { type: 'classBreaks', field, classes: 2, method: 'equal' } },
        continuous: { canvasBezierStyle: { type: 'continuous', field, lineWidth: [1, 8] } },
      };
      return each(cases, (options) => legend(options));
    },

    'a legend follows changes': async () => {
      const canvasBezierStyle = { type: 'uniqueValue', field: 'kind' };
      const kinds = (count) => Array.from({ length: count }, (_, i) => row('AB', { kind: `kind ${10 + i}` }));
      const { layer, control } = await withControl('LegendControl', kinds(2), { canvasBezierStyle });
      const before = textOf(control);
      await rendered(layer.setData(kinds(15)));
      return { before, after: textOf(control) };
    },

    'time control': async () => {
      const { layer, control } = await withControl(
        'TimeControl',
        fork(),
        { timeField: 'day' },
        { step: 3, decay: 2, locale: 'de' },
      );
      const start = [
        control.getTime(),
        textOf(control).some((text) => text.includes('1010,5')),
        placeOf(layer, '100 100').outgoing,
      ];
      slider().focus();
      const stepped = await each(
        ['ArrowLeft', 'Home', 'ArrowRight', 'PageUp', 'End'],
        async (key) => (await press(key), control.getTime()),
      );
      return { start, ...stepped };
    },

    'playing the time': () =>
      each({ looping: true, once: false }, async (loop) => {
        const format = (time) => `Day ${time}`;
        const { control } = await withControl(
          'TimeControl',
          fork(),
          { timeField: 'day' },
          { duration: 1, loop, format },
        );
        const times = [];
        control.setTime(1004).play();
        for (let i = 0; i < 8; i++) times.push((await frame(), control.getTime()));
        const text = textOf(control.pause().setTime(1005)).join();
        return {
          ends: times.includes(1010.5),
          startsAgain: times.includes(1000.5),
          formats: text.includes('Day 1005'),
        };
      }),

    'time control on whole numbers': async () => {
      const { layer, control } = await withControl('TimeControl', years(), { timeField: 'day' });
      const setBetween = [control.setTime(2005).getTime(), total(layer)];
      control.setTime(2010);
      slider().focus();
      await press('ArrowLeft');
      const stepped = control.getTime();
      control.remove();
      const removed = total(layer);
      const byOne = (await withControl('TimeControl', years(), { timeField: 'day' }, { step: 1 })).control;
      slider().focus();
      await press('ArrowLeft');
      return { setBetween, stepped, removed, withStep: byOne.getTime() };
    },

    'numbers in legends': () => {
      const rows = (...counts) => counts.map((count) => row('AB', { count }));
      const by = (type) => ({
        canvasBezierStyle: { type, field: 'count', lineWidth: [1, 8], classes: 2, method: 'equal' },
      });
      return each(
        {
          samples: [by('continuous'), {}, rows(3, 1234)],
          fractions: [by('classBreaks'), {}, rows(0.00011, 0.00019)],
          large: [by('classBreaks'), {}, rows(1_000_001, 1_000_009)],
        },
        (values) => legend(...values),
      );
    },

    'hours in the time control': async () => {
      const rows = Array.from({ length: 24 }, (_, hour) =>
        row('AB', { day: new Date(Date.UTC(2024, 2, 1, hour)) }),
      );
      const { control } = await withControl('TimeControl', rows, { timeField: 'day' });
      slider().focus();
      await press('ArrowLeft');
      return { stepped: new Date(control.getTime()).toISOString() };
    },

    'offsets in the time control': async () => {
      const rows = [2021, 2022].map((year) => row('AB', { day: `${year}-01-01T00:00:00+01:00` }));
      const { control } = await withControl('TimeControl', rows, { timeField: 'day' });
      return { year: /\d{4}/.exec(textOf(control).at(-1))[0] };
    },

    'rows of a legend': async () => {
      const canvasBezierStyle = ({ properties }) => ({ lineWidth: properties.count, label: 'Bus' });
      const rows = [1, 2].map((count) => row('AB', { count }));
      const phone = makeMap({}, [390, 600]);
      return {
        sharedLabel: await legend({ canvasBezierStyle }, {}, rows),
        onAPhone: textOf(new L.Flowmap.LegendControl(await show(rows, {}, phone)).addTo(phone)),
      };
    },

    'dates in the time control': () =>
      each(
        {
          days: ['2024-03-01', '2024-03-05'],
          months: ['2024-01-01', '2024-03-01'],
          hours: ['2024-03-01T08:00', '2024-03-01T09:30'],
        },
        async (days) => {
          const rows = days.map((day) => row('AB', { day }));
          const { control } = await withControl('TimeControl', rows, { timeField: 'day' });
          return textOf(control).at(-1).replace(/\s/g, ' ');
        },
      ),
  },

  '7b967c3': {
    'quarters in the time control': async () => {
      const rows = ['2019-01', '2019-04', '2019-07'].map((day) => row('AB', { day }));
      const { control } = await withControl('TimeControl', rows, { timeField: 'day' }, { locale: 'en' });
      return { month: control.getContainer().textContent.match(/\w{3}(?= 2019)/)[0] };
    },

    'nearly all flows in the legend': async () => {
      const rows = [row('AB', { count: 999 }), row('AC', { count: 1 })];
      const texts = await legend({ valueField: 'count', maxFlows: 1 }, { locale: 'en' }, rows);
      return { note: texts.find((text) => text.includes('largest')) };
    },

    'values of 0 in the legend': async () => {
      const rows = [row('AB', { count: 7 }), row('AC', { count: 3 }), row('BC', { count: 0 })];
      const texts = await legend({ valueField: 'count', maxFlows: 1 }, { locale: 'en' }, rows);
      return { note: texts.find((text) => text.includes('largest')) };
    },

    'legend messages': async () => {
      const shown = ({ flows, totalFlows }) => `${flows} von ${totalFlows}`;
      const balance = { balance: 'Saldo', moreOutgoing: 'Mehr weg', moreIncoming: 'Mehr her' };
      return {
        shown: await mentions({ messages: { shown } }, ['1 von 2'], { maxFlows: 1 }),
        colorTitle: await mentions({ colorTitle: 'Farbe' }, ['Farbe', 'top', 'low'], { colorField: 'name' }),
        balance: await mentions({ messages: balance }, Object.values(balance), { locationBalance: true }),
      };
    },

    'time messages': async () => {
      const messages = { time: 'Zeit', play: 'Los', pause: 'Halt', noTimes: 'Zeitlos' };
      const said = ({ control }) =>
        Object.values(messages).filter((word) =>
          RegExp(`\\b${word}\\b`).test(control.getContainer().outerHTML),
        );
      return {
        timed: said(await withControl('TimeControl', years(), { timeField: 'day' }, { messages })),
        untimed: said(await withControl('TimeControl', years(), {}, { messages })),
      };
    },

    'time control and new data': async () => {
      const { layer, control } = await withControl('TimeControl', years(), { timeField: 'day' });
      const add = async (day) => (await rendered(layer.addData([row('AB', { day })]))) && control.getTime();
      return { atTheEnd: await add(2012), earlier: control.setTime(2002) && (await add(2015)) };
    },
  },
};
