import type { View } from '../../frame/View.js';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { notesOf, sectionsOf } from '../../legend/legend.js';
import { Wording } from '../../legend/Wording.js';
import type { Settings } from '../../options/settings.js';
import type { DensityJob } from '../../paint/density/DensityJob.js';
import { paintDensity, shade, type DensityImage } from '../../paint/density/shading.js';
import { sumFlows } from '../../paint/density/summing.js';
import { element, escape, numbers, SVG_NAMESPACE } from '../../paint/svg/markup.js';
import { plainView } from '../../picture/plainView.js';
import type { Still } from '../../picture/Still.js';
import { Studio } from '../../picture/stillOfState.js';
import { stillMarkup } from '../../picture/stillSvg.js';
import { withUniqueIds } from '../../picture/uniqueIds.js';
import type { State } from '../../state/State.js';
import { share } from '../../util/equality.js';
import { quote } from '../../util/messages.js';
import { finish } from '../../util/work.js';
import { BASE_COLORS, type ThemeName } from '../geography/BaseMap.js';
import { baseMapSvg } from '../geography/baseMapSvg.js';
import { intersection, union } from '../geography/camera.js';
import type { Geography } from '../geography/Geography.js';
import { namesOf } from '../geography/projections.js';
import { scaleBarOf } from '../geography/scaleBar.js';
import { say } from '../look/phrasing.js';
import { usefulWidth } from '../look/options.js';
import type { MapPlan } from '../look/plan.js';
import { settingsFor, stateOf } from '../look/state.js';
import { isWithin, pointOf } from './courses.js';
import { inBrief } from './legendSvg.js';
import { pinNotes, type PinnedNotes } from './notes.js';
import { extentOfFlows } from './overflow.js';
import { scaleBarSvg } from './scaleBarSvg.js';
import { chooseSheet, furnish, isSmall, sizeOf, type Furniture, type Screen, type Sheet } from './sheet.js';
import { FONT_FAMILY, measurer } from './text.js';

/** The map at one time in one view, and what has to stand around it. */
export interface Take {
  still: Still;
  shaded?: DensityImage;
  notes: PinnedNotes;
  scaleBar?: string;
  furniture: Furniture;
}

/** A figure's elements from the bottom up, so that a film can put its own flows between the others. */
export type Part = 'base' | 'flows' | 'words';

/** The legend goes by the view, and the view by the room that the legend leaves. Two or three tries settle that. */
const MOST_TRIES = 8;
/** After so many the view no longer gives way to curves, since a layout may use whatever room it gets. */
const TRIES_FOR_CURVES = 2;
/** Pixels that each try keeps in hand, for a legend that comes out a little larger than the last. */
const SLACK = 4;
/** The first try is only measured, so its density may be coarse. */
const DRAFT_RATIO = 0.25;
/** A finer density would only make the file larger. */
const FINEST_RATIO = 3;
const DRAFT_FLOWS = 5000;

/** The density of a sample, whose scale has numbers about as long as the true one's. */
function sketch(job: DensityJob): DensityImage {
  const count = job.lists.reduce((sum, { flows }) => sum + flows.length, 0);
  const of = Math.ceil(count / DRAFT_FLOWS) || 1;
  return finish(shade({ ...job, unit: job.unit * of }, finish(sumFlows(job, { index: 0, of }))));
}

function withFigureFont(settings: Settings): Settings {
  const { labels } = settings;
  if (!labels) return settings;
  return { ...settings, labels: { ...labels, font: labels.font.replace(/sans-serif$/, FONT_FAMILY) } };
}

/** A whole map for print: its words, legend, base map and flows. */
export class Figure {
  readonly theme: ThemeName;
  sheet: Sheet;
  take: Take;
  #studio = new Studio();
  #state: State<Settings>;
  /** At zoom 0: what the flows need beyond their places. */
  #curves?: Box;

  /** @param ratio How many pixels of a density make one of the figure. */
  constructor(
    readonly plan: MapPlan,
    readonly geography: Geography,
    readonly size: XY,
    readonly ratio: number,
    readonly screen?: Screen,
  ) {
    this.theme = plan.spec.look.theme;
    this.sheet = this.#sheetFor({ ...plan.words, footnotes: [] }, 0);
    this.#state = stateOf(plan, this.#width);
    this.take = this.takeAt(plan, true);
    for (let tries = 1; tries < MOST_TRIES; tries++) {
      const isCut = tries <= TRIES_FOR_CURVES && this.#makeRoomForCurves();
      if (tries > 1 && !isCut && this.#hasRoom()) break;
      // Any slack would make the map another size than the screen's, so that is first tried without.
      const slack = this.screen && tries <= TRIES_FOR_CURVES ? 0 : SLACK * tries ** 2;
      this.sheet = this.#sheetFor(this.take.furniture, slack);
      this.take = this.takeAt(plan);
    }
  }

  /** How many pixels of an image make one of the sheet. */
  get sheetRatio(): number {
    return (this.ratio * this.size.x) / this.sheet.size.x;
  }

  get warnings(): string[] {
    const unseen = this.take.notes.unseen.map(
      ({ text, ends }) =>
        `The note ${quote(text)} is left out, since its ${ends.length > 1 ? 'flow' : 'place'} is not shown.`,
    );
    const merged = this.take.notes.merged.map(
      ({ text }) =>
        `The note ${quote(text)} stands beneath the map, since its flow is not drawn apart from others.`,
    );
    const tiles = this.plan.spec.base.tiles ? ['A figure has the built-in base map in place of tiles.'] : [];
    const { spec, places, main } = this.plan;
    const meant = new Set(main);
    const { view } = this.take.still.frame;
    const outside = spec.view
      ? []
      : places.filter((place) => !meant.has(place) && !isWithin(pointOf(place, view), view));
    const far = `Far from the other places, and so outside the figure: ${namesOf(outside)}. A spec's view can hold more.`;
    return [...unseen, ...merged, ...tiles, ...(outside.length ? [far] : [])];
  }

  /** Makes the map small enough for the words and the legend that it has at another time. */
  makeRoomFor(plan: MapPlan): void {
    const free = furnish(this.takeAt(plan).furniture, this.theme, this.sheet).map;
    this.sheet = { ...this.sheet, map: intersection(this.sheet.map, free) };
  }

  /** @param plan This figure's, at any time. */
  takeAt(plan: MapPlan, isDraft = false): Take {
    const view = this.#view(isDraft ? DRAFT_RATIO : Math.min(this.sheetRatio, FINEST_RATIO));
    const settings = share(this.#state.settings, withFigureFont(settingsFor(this.plan, this.#width)));
    const state = (this.#state = { ...this.#state, settings, time: plan.time });
    const scaleBar = this.#scaleBarIn(view);
    const covered = scaleBar && [scaleBar.box];
    const { still, legend: source } = this.#studio.shoot(
      state,
      { ...view, covered },
      isDraft ? undefined : measurer,
    );
    const { density } = still.passes[0];
    const shaded = density && (isDraft ? sketch(density) : finish(paintDensity(density)));
    const notes = pinNotes(isDraft ? [] : plan.notes, still, source.snapshot, this.theme, covered);
    const wording = new Wording(plan.wording);
    const sentences = notesOf(source.snapshot, () => still.frame.main, wording);
    const legend = plan.legend && {
      sections: sectionsOf({ ...source, densityScale: shaded?.scale }, wording),
      notes: sentences,
    };
    const isBrief = legend && isSmall(this.size);
    const credit = this.geography.base.creditAt(view.zoom);
    const foot = [
      ...(legend ? [] : sentences),
      plan.words.source,
      credit && say(plan.spec, 'baseMap', { credit }),
    ]
      .filter(Boolean)
      .join(' · ');
    return {
      still,
      shaded,
      notes,
      scaleBar: scaleBar && element('g', { id: 'scale-bar' }, scaleBar.markup),
      furniture: {
        ...plan.words,
        source: foot,
        footnotes: notes.listed,
        legend: isBrief ? inBrief(legend) : legend,
      },
    };
  }

  svg(take = this.take, parts: Part[] = ['base', 'flows', 'words']): string {
    const { size, map } = this.sheet;
    const { view } = take.still.frame;
    const has = (part: Part, draw: () => string) => (parts.includes(part) ? draw() : '');
    const onMap = [
      has('base', () => baseMapSvg(this.geography.base, { ...view, size: view.container.size }, this.theme)),
      has('flows', () => stillMarkup(take.still, undefined, take.shaded)),
      has('words', () => take.notes.markup + (take.scaleBar ?? '')),
    ];
    const frame = element('rect', { width: view.width, height: view.height });
    const content = [
      take.furniture.title && element('title', {}, escape(take.furniture.title)),
      element('defs', {}, element('clipPath', { id: 'frame' }, frame)),
      has('base', () =>
        element('rect', { id: 'paper', width: size.x, height: size.y, fill: BASE_COLORS[this.theme].paper }),
      ),
      element(
        'g',
        { id: 'map', transform: `translate(${map.left} ${map.top})`, 'clip-path': 'url(#frame)' },
        onMap.join(''),
      ),
      has('words', () => furnish(take.furniture, this.theme, this.sheet).markup),
    ];
    const root = {
      xmlns: SVG_NAMESPACE,
      width: this.size.x,
      height: this.size.y,
      viewBox: numbers([0, 0, size.x, size.y]),
      'font-family': FONT_FAMILY,
      // A page's own direction would turn the anchors of all text round.
      direction: 'ltr',
    };
    return withUniqueIds(element('svg', root, `\n${content.join('')}`));
  }

  get #width(): number {
    return usefulWidth(sizeOf(this.sheet.map), this.plan);
  }

  get #needs() {
    return { also: this.#curves, isOnScreen: !!this.screen };
  }

  #view(ratio: number): View {
    const size = sizeOf(this.sheet.map);
    const { projection } = this.geography;
    const { middle, zoom } = this.geography.aimFor(this.plan.spec.view, size, this.#needs);
    const centre = projection.pointToLatLng(middle, 0);
    const view = plainView({ projection, wraps: projection.wraps, centre, zoom, size });
    // The middle may lie off the globe, where no position leads to it.
    const origin = {
      x: Math.round(middle.x * view.scale - size.x / 2),
      y: Math.round(middle.y * view.scale - size.y / 2),
    };
    return { ...view, origin, ratio };
  }

  #scaleBarIn({ origin, scale, zoom, container: { size } }: View) {
    const { locale, base } = this.plan.spec;
    const middle = { x: (origin.x + size.x / 2) / scale, y: (origin.y + size.y / 2) / scale };
    const bar = scaleBarOf(this.geography.projection, { middle, zoom }, size, locale, base.scaleBar);
    return bar && scaleBarSvg(bar, this.theme, size.y);
  }

  #sheetFor(furniture: Furniture, slack: number): Sheet {
    const zoomAt = (size: XY) => this.geography.aimFor(this.plan.spec.view, size, this.#needs).zoom;
    const wishes = { zoomAt, slack: furniture.legend ? slack : 0, screen: this.screen };
    const sheet = chooseSheet(furniture, this.theme, this.size, wishes);
    const { map } = sheet;
    const room = sizeOf(map);
    const width = this.geography.widthAt(zoomAt(room), room.x);
    const left = map.left + ((room.x - width) >> 1);
    return { ...sheet, map: { ...map, left, right: left + width } };
  }

  /** Returns whether the last view cut a curve. */
  #makeRoomForCurves(): boolean {
    if (this.plan.spec.view) return false;
    const { box, isCut } = extentOfFlows(this.take.still.frame);
    // A view that cuts nothing is left as the screen has it.
    if (box && (isCut || !this.screen)) this.#curves = this.#curves ? union(this.#curves, box) : box;
    return isCut;
  }

  #hasRoom(): boolean {
    const { map: free, fits } = furnish(this.take.furniture, this.theme, this.sheet);
    const { map } = this.sheet;
    return (
      fits &&
      free.left <= map.left &&
      free.top <= map.top &&
      free.right >= map.right &&
      free.bottom >= map.bottom
    );
  }
}
