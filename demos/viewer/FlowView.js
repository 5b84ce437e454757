import { make } from '../common/demo.js';

const { FlowEditor, LegendControl, TimeControl, toFlowGeoJSON, toPNG, toSVG } = L.Flowmap;
const controls = document.querySelector('#style').elements;

/** One file on the map, with its legend, editor and time control, styled as the form says. */
export class FlowView {
  constructor(map, { data, layerOptions }) {
    this.map = map;
    this.valueField = layerOptions.valueField;
    this.layer = L.canvasFlowmapLayer(data, {
      ...layerOptions,
      ...this.styleOptions(),
      selectOn: 'click',
      selfLoops: true,
      keyboard: true,
      highlightOnHover: true,
      flowTooltip: (feature) => this.describe(feature),
      animationStagger: true,
      animationEasingFamily: 'Linear',
      animationEasingType: 'None',
      animationDuration: 5000,
    });
    this.ends = layerOptions.originAndDestinationFieldIds;
    this.layer.bindTooltip(({ feature }) => make('span', {}, feature.location.name));
    this.editor = new FlowEditor(this.layer);
    this.controls = [new LegendControl(this.layer)];
    if (layerOptions.timeField) this.controls.push(new TimeControl(this.layer));
    const values =
      data.columns?.[this.valueField] ??
      (data.flows ?? data.features ?? []).map((row) => (row?.properties ?? row)?.[this.valueField]);
    this.largest = values.reduce(
      (largest, value) => (typeof value === 'number' && value > largest ? value : largest),
      0,
    );
  }

  show() {
    this.layer.addTo(this.map);
    for (const control of this.controls) control.addTo(this.map);
    controls.least.value = 0;
    controls.least.disabled = controls.colors.disabled = !this.valueField;
    this.filter();
    this.edit();
  }

  remove() {
    this.editor.disable();
    for (const part of [...this.controls, this.layer]) part.remove();
  }

  styleOptions() {
    const scaled = {
      type: 'continuous',
      field: this.valueField,
      colors: controls.colors.value,
      lineWidth: [0.3, 5],
      symbol: { opacity: 0.85 },
    };
    return {
      theme: controls.theme.value,
      curve: controls.curve.value,
      canvasBezierStyle: this.valueField && controls.colors.value ? scaled : undefined,
      animationStarted: !!controls.motion.value,
      animationMode: controls.motion.value || 'dash',
      cluster: controls.cluster.checked,
      locationLabels: controls.labels.checked && { max: Math.round(this.map.getSize().x / 40) },
    };
  }

  restyle() {
    this.layer.setOptions(this.styleOptions());
  }

  /** Summing gives a file with no value column one: the number of its rows. */
  merge() {
    const mergeDuplicates = controls.merge.checked;
    this.layer.setOptions({
      mergeDuplicates,
      valueField: this.valueField ?? (mergeDuplicates ? 'rows' : undefined),
    });
  }

  filter() {
    // Most values are small, so the slider is finer at that end.
    const least = +(this.largest * controls.least.value ** 2).toPrecision(2);
    controls.shown.value = least.toLocaleString();
    this.layer.setFilter(least ? (feature) => feature.properties[this.valueField] >= least : null);
  }

  edit() {
    if (controls.edit.checked) this.editor.enable();
    else this.editor.disable();
    document.querySelector('#editing').hidden = !controls.edit.checked;
  }

  describe({ properties }) {
    const name = (end) =>
      properties[this.ends[`${end}NameField`] ?? `${end}_name`] ||
      properties[this.ends[`${end}UniqueIdField`] ?? `${end}_id`] ||
      end;
    const { valueField } = this.layer.options;
    const value = valueField ? `\n${valueField}: ${properties[valueField]?.toLocaleString() ?? ''}` : '';
    return `${name('origin')} → ${name('destination')}${value}`;
  }

  async download(format) {
    const options = { background: this.map.getContainer().style.background, animation: false };
    const content = {
      svg: () => new Blob([toSVG(this.layer, options)], { type: 'image/svg+xml' }),
      png: () => toPNG(this.layer, { ...options, scale: 2 }),
      geojson: () => new Blob([JSON.stringify(toFlowGeoJSON(this.layer))], { type: 'application/geo+json' }),
    };
    const href = URL.createObjectURL(await content[format]());
    make('a', { href, download: `flows.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  }
}
