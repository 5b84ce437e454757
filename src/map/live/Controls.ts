import type { Control, Map as LeafletMap } from 'leaflet';
import { LegendControl, PlaceControl, TimeControl } from '../../controls/index.js';
import type { CanvasFlowmapLayer } from '../../index.js';
import { internalsOf } from '../../leaflet/internals.js';
import { notesOf } from '../../legend/legend.js';
import { Wording } from '../../legend/Wording.js';
import { equal } from '../../util/equality.js';
import type { MapPlan } from '../look/plan.js';
import { readoutOptions } from '../look/words.js';
import type { Arrangement, Frame } from './Frame.js';

/** In milliseconds: how long a step of time plays, and all of them at most. */
const PLAYING = { step: 1200, all: 30_000 };
/** Off the map, a control needs no box to stand out. */
const PLAIN = { background: 'inherit', boxShadow: 'none', margin: '0', float: 'none' };
/** The frame writes these sentences, so that they show however the legend is folded or cut. */
const UNSAID = { shown: () => '', highlighted: () => '' };
const DOCKED = { boxShadow: 'none', border: '1px solid #8885', margin: '0 0 4px', float: 'none' };

/** One control, which is made anew when what it is made from changes. */
class Slot<C extends Control> {
  control?: C;
  #key?: unknown;

  /** @param key Undefined for no control. Returns whether there is a new one. */
  set(key: unknown, create: () => C): boolean {
    if (equal(key, this.#key)) return false;
    this.clear();
    [this.#key, this.control] = [key, key === undefined ? undefined : create()];
    return !!this.control;
  }

  clear(): void {
    this.control?.remove();
    this.control = this.#key = undefined;
  }
}

/** The legend, the time control and the place panel of one layer, each in its part of the frame. */
export class Controls {
  #legend = new Slot<LegendControl>();
  #time = new Slot<TimeControl>();
  #panel = new Slot<PlaceControl>();
  #plan?: MapPlan;

  constructor(
    readonly layer: CanvasFlowmapLayer,
    readonly map: LeafletMap,
    readonly frame: Frame,
  ) {
    layer.on('stylechange', this.#settleSoon);
  }

  get panel(): PlaceControl | undefined {
    return this.#panel.control;
  }

  /** Returns whether the panel is a new one, which shows no place yet. */
  show(plan: MapPlan, arrangement: Arrangement): boolean {
    this.#plan = plan;
    this.#showTime(plan);
    this.#showLegend(plan, arrangement);
    const { panel, locale } = plan.spec;
    const isNew = this.#panel.set(panel ? { locale } : undefined, () => {
      const control = this.#add(new PlaceControl(this.layer, { locale }), this.frame.panel);
      Object.assign(control.getContainer()!.style, DOCKED);
      return control;
    });
    this.layer.off('renderend', this.#settleSoon);
    const { density, maxFlows } = plan.spec.look;
    // These legends follow each picture. Any listener keeps a map painting while it is out of sight.
    if (density || maxFlows !== 'all') this.layer.on('renderend', this.#settleSoon);
    this.#unbox();
    this.#fitLegend();
    return isNew;
  }

  /** Follows a change in what the legend says or shows. */
  settle(): void {
    if (!this.#plan) return;
    const { wording, meaning } = this.#plan;
    const internals = internalsOf(this.layer);
    const isFolded = this.frame.legend.querySelector('[aria-expanded=false]');
    const share = notesOf(internals.snapshot, () => internals.drawn(), new Wording(wording));
    this.#unbox();
    this.frame.showGist([...(isFolded ? meaning : []), ...share]);
    this.#fitLegend();
    this.frame.holdSizes();
  }

  remove(): void {
    this.#plan = undefined;
    for (const slot of [this.#legend, this.#time, this.#panel]) slot.clear();
  }

  #showTime({ timing, spec: { time, locale }, steps }: MapPlan): void {
    const { step, cycle, timeZone } = time ?? {};
    const options = { step, cycle, timeZone, locale, window: true, histogram: true };
    this.#time.set(timing?.hasControl ? options : undefined, () => {
      const duration = Math.min(PLAYING.all, steps.length * PLAYING.step);
      const control = new TimeControl(this.layer, {
        ...options,
        ...readoutOptions(timing!.calendar, locale),
        duration,
      });
      return this.#add(control, this.frame.time);
    });
  }

  #showLegend({ legend }: MapPlan, { isLegendBeside, isLow }: Arrangement): void {
    const folding = isLegendBeside ? { collapsible: false } : { collapsible: true, collapsed: isLow };
    const options = legend && { ...legend, ...folding, messages: { ...legend.messages, ...UNSAID } };
    this.#legend.set(options, () => {
      const control = this.#add(new LegendControl(this.layer, options), this.frame.legend);
      const box = control.getContainer()!;
      Object.assign(box.style, { minHeight: '0', overflowX: 'auto' });
      Object.assign(box.querySelector('div')!.style, { columnGap: '20px', alignItems: 'start' });
      box.addEventListener('click', this.#settleSoon);
      box.querySelector('[aria-expanded]')?.addEventListener('click', () => this.frame.releaseStage());
      return control;
    });
  }

  #add<C extends Control>(control: C, host: HTMLElement): C {
    control.addTo(this.map);
    host.append(control.getContainer()!);
    return control;
  }

  /** The controls paint their boxes again in listeners that may come later. */
  #settleSoon = (): void => queueMicrotask(() => this.settle());

  #fitLegend(): void {
    const box = this.#legend.control?.getContainer();
    if (box) this.frame.fitLegend(box);
  }

  #unbox(): void {
    for (const { control } of [this.#legend, this.#time])
      Object.assign(control?.getContainer()?.style ?? {}, PLAIN);
  }
}
