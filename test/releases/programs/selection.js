// docs/api.md: selection, highlights and the layer's events.
import { each, highlighted, listen, make, markerOf, pick, refusal, rendered, row } from '../support/kit.js';
import { sample, selected, show } from '../support/kit.js';

const CAUSES = {
  selection: (layer) => layer.clearAllPathSelections(),
  highlight: (layer) => layer.selectFeaturesForHighlight(layer.getSelectedFeatures()),
  valueField: (layer) => layer.setOptions({ valueField: 'count' }),
  curve: (layer) => layer.setOptions({ curve: 'arc' }),
  time: (layer) => layer.setTime(2),
  noTime: (layer) => layer.setTime(2).setTime(null),
  morph: (layer) => layer.setMorphTarget({ A: [8, 8] }).setMorphFactor(0.5),
};

export default {
  d396a75: {
    pathDisplayMode: () =>
      each(['all', 'selection'], (pathDisplayMode) => selected(make({ pathDisplayMode }))),

    'selection modes': async () => {
      const rows = sample();
      const layer = make({}, rows);
      const steps = { SELECTION_NEW: rows[0], SELECTION_ADD: rows[2], SELECTION_SUBTRACT: rows[0] };
      const seen = await each(steps, (flow, mode) => {
        layer.selectFeaturesForPathDisplay([flow], mode).selectFeaturesForHighlight([flow], mode);
        return [selected(layer), highlighted(layer)];
      });
      layer.clearAllHighlightSelections().clearAllPathSelections();
      return {
        ...seen,
        cleared: [selected(layer), highlighted(layer)],
        all: selected(layer.selectAllFeaturesForPathDisplay()),
        flags: pick(layer.getSelectedFeatures()[0].properties, 'isOrigin _isSelectedForPathDisplay'),
        badMode: await refusal(() => layer.selectFeaturesForPathDisplay([], 'NEW'), 'SELECTION_NEW'),
      };
    },

    'selection by id': () => {
      const layer = make();
      const select = (...values) => selected(layer.selectFeaturesForPathDisplayById(...values));
      return {
        destination: select('destination_id', 'C', false),
        added: select('origin_id', 'D', true, 'SELECTION_ADD'),
        subtracted: select('origin_id', 'A', true, 'SELECTION_SUBTRACT'),
        unknown: select('origin_id', 'Z', true, 'SELECTION_NEW'),
      };
    },

    'selection by feature': () => {
      const layer = make();
      const { features } = layer.originAndDestinationGeoJsonPoints;
      const select = (feature) => selected(layer.selectFeaturesForPathDisplay([feature]));
      return {
        origin: select(features[1]),
        destination: select(features[6]),
        marker: select(markerOf(layer, 'A').feature),
      };
    },

    'selection through setData': () => {
      const next = () => [row('AB'), row('BC'), row('CD')];
      const rows = sample();
      const narrowed = make({}, rows).selectFeaturesForPathDisplay([rows[0], rows[1]]);
      return {
        narrowed: selected(narrowed.setData(next())),
        subtracted: selected(
          make({}, rows).selectFeaturesForPathDisplay([rows[0]], 'SELECTION_SUBTRACT').setData(next()),
        ),
        none: selected(make({ pathDisplayMode: 'selection' }).setData(next())),
        highlight: highlighted(make({}, rows).selectFeaturesForHighlight([rows[2], rows[3]]).setData(next())),
      };
    },

    events: () =>
      each(CAUSES, async (cause) => {
        const layer = await show(sample(), { timeField: 'day' });
        const describe = (event) => `${event.type} ${event.time ?? event.factor ?? ''}`.trim();
        const changes = listen(
          layer,
          'selectionchange highlightchange stylechange timechange morph',
          describe,
        );
        await rendered(cause(layer));
        return changes;
      }),

    'render events': async () => {
      const layer = await show(sample());
      const log = listen(layer, 'renderstart renderend');
      await rendered(layer.setOptions({ curve: 'arc' }).setOptions({ curveBend: 0.3 }));
      return {
        log,
        offTheMap: await make()
          .whenRendered()
          .then(() => 'resolved'),
      };
    },
  },

  '7b967c3': {
    'selection events of new data': () => {
      const rows = sample();
      const layer = make({}, rows).selectFeaturesForHighlight([rows[3]]);
      const log = listen(layer, 'selectionchange highlightchange');
      return {
        same: layer.setData(sample()) && log.splice(0),
        fewer: layer.setData([row('AB')]) && log.sort(),
      };
    },
  },
};
