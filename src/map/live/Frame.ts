// Shares out the container. The words, the legend and the controls each have their own part, so none covers a flow.
import { make } from '../../controls/dom.js';
import { DOCK_HEIGHT } from '../../controls/place/room.js';
import { clamp } from '../../util/values.js';
import { pensOf, TITLE_ON_SCREEN } from '../figure/pens.js';
import type { Screen } from '../figure/sheet.js';
import { BASE_COLORS, type ThemeName } from '../geography/BaseMap.js';
import type { Words } from '../look/words.js';

/** The container's width, in pixels, from which the legend and the place panel stand beside the map. */
const ROOM_BESIDE = 640;
const SIDE_WIDTH = { legend: 'min-content', panel: 'clamp(280px, 35%, 320px)' };
/** In pixels. A legend is wider only for long numbers or for columns. */
const LEAST_SIDE_WIDTH = 170;
/** For a legend's columns, the map gives way until it is this many times as wide as high. */
const LEAST_ASPECT = 2;
const MOST_COLUMNS = 3;
/** The shares of the map's and the side's height that the side may take beneath the map. */
const SIDE_HEIGHT = { legend: '50%', panel: '60%' };
/** The shares of that height which the panel's content may take, and the pixels that hold four partners. */
const PANEL_HEIGHT = { beside: 0.56, besideIfLow: 0.8, beneath: 0.44, useful: 290 };
/** In a container that is lower than this, a legend beneath the map starts folded. */
const ROOM_BENEATH = 800;
/** The map's height in a container that has none of its own. */
const USUAL_HEIGHT = 480;
/** What the user may close a part of the panel with. */
const PANEL_INPUT = ['click', 'keydown', 'input', 'focusout'];

export interface Arrangement {
  isLegendBeside: boolean;
  isLow: boolean;
}

function part(name: string, css: string, ...children: Node[]): HTMLElement {
  return Object.assign(make('div', css, ...children), { className: `leaflet-flowmap-${name}` });
}

const line = (name: string, css: string) =>
  Object.assign(part(name, `overflow-wrap:anywhere;${css}`), { dir: 'auto' });

function write(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
  element.style.display = text ? '' : 'none';
}

function panelHeightIn(room: number, isBeside: boolean): number {
  const { beside, besideIfLow, beneath, useful } = PANEL_HEIGHT;
  return Math.round(isBeside ? clamp(useful, room * beside, room * besideIfLow) : room * beneath);
}

export class Frame {
  #title = line('title', 'font-weight:700;line-height:1.15');
  #subtitle = line('subtitle', '');
  // It keeps its line while it is empty, or choosing a place would move the map.
  #caption = line('caption', 'font-size:13px;min-height:1.3em');
  #footnotes = line('footnotes', 'font-size:13px;font-style:italic;white-space:pre-line');
  #source = line('source', 'font-size:11px');
  readonly stage = part(
    'stage',
    'position:relative;flex:1 1 0;min-width:0;min-height:100px;isolation:isolate',
  );
  readonly panel = part('panel', 'flex:none');
  readonly legend = part('holder', 'display:flex;flex-direction:column;min-height:0;background:inherit');
  /** What a reader has to know of the arrows. It neither folds nor scrolls with the legend. */
  #gist = line('gist', 'flex:none;font-size:11px;white-space:pre-line;contain:inline-size');
  #key = part('key', 'display:flex;flex-direction:column;min-height:0;background:inherit', this.legend);
  readonly time = part('timeline', 'flex:none');
  #side = part(
    'side',
    'display:flex;flex-direction:column;justify-content:space-between;flex:none;background:inherit',
    this.panel,
    this.#key,
  );
  #body = part(
    'body',
    `display:flex;gap:6px 10px;flex:1 1 ${USUAL_HEIGHT}px;min-height:0;background:inherit`,
    this.stage,
    this.#side,
  );
  readonly root = part(
    'map',
    'position:relative;display:flex;flex-direction:column;gap:4px;box-sizing:border-box;height:100%;overflow:auto;' +
      'font:14px/1.3 system-ui,sans-serif',
    ...[this.#title, this.#subtitle, this.#caption, this.#body, this.time, this.#footnotes, this.#source],
  );
  #theme: ThemeName = 'light';
  #isLegendAlone = false;
  #needsColumns = false;

  constructor(container: HTMLElement) {
    this.root.setAttribute('role', 'figure');
    this.#title.setAttribute('role', 'heading');
    this.#title.setAttribute('aria-level', '2');
    this.showWords({ title: '', subtitle: '', caption: '', source: '' }, 'light');
    this.showFootnotes([]);
    this.showGist([]);
    for (const type of PANEL_INPUT) this.panel.addEventListener(type, () => this.releaseStage(), true);
    container.append(this.root);
  }

  showWords({ title, subtitle, caption, source }: Words, theme: ThemeName): void {
    this.#theme = theme;
    write(this.#title, title);
    write(this.#subtitle, subtitle);
    write(this.#source, source);
    this.#caption.textContent = caption;
    this.root.setAttribute('aria-label', title || 'Flow map');
  }

  showFootnotes(notes: string[]): void {
    write(this.#footnotes, notes.join('\n'));
  }

  showGist(sentences: string[]): void {
    write(this.#gist, sentences.join('\n'));
    if (this.#gist.style.minHeight) this.#gist.style.display = '';
  }

  /** Sets the sections of a legend side by side as far as they fit. Alone beside the map, it first tries one column. */
  fitLegend(box: HTMLElement): void {
    const body = box.querySelector<HTMLElement>(':scope > div')!;
    // Its last child is the empty place of the gist.
    const sections = body.children.length - 1;
    function setColumns(count: number): void {
      body.style.gridTemplateColumns = count > 1 ? `repeat(${count},max-content)` : '';
      // The key of the flows is the longest, so the others share its height.
      (body.firstChild as HTMLElement).style.gridRow = count > 1 ? `span ${sections - count + 1}` : '';
    }
    setColumns(1);
    this.#needsColumns ||= !this.#isLegendAlone || box.scrollHeight > box.clientHeight;
    if (!this.#needsColumns) return;
    const widest = Math.max(box.offsetWidth, this.#body.clientWidth - LEAST_ASPECT * this.#body.clientHeight);
    for (let count = Math.min(MOST_COLUMNS, sections); count > 0; count--) {
      setColumns(count);
      if (body.scrollWidth <= body.clientWidth && box.offsetWidth <= widest) return;
    }
  }

  /**
   * What goes by the view may grow but not shrink. Each change of the map's size changes the view, and so could
   * change them again without end.
   */
  holdSizes(): void {
    for (const element of [this.#footnotes, this.#caption, this.#gist])
      if (element.offsetHeight) element.style.minHeight = `${element.offsetHeight}px`;
    if (this.#isLegendAlone)
      this.#side.style.minWidth = `${Math.max(LEAST_SIDE_WIDTH, this.#side.offsetWidth)}px`;
  }

  /** Likewise, a map that has given way to the legend or the panel beneath it takes no room back of its own accord. */
  holdStage(): void {
    const { style, offsetHeight } = this.stage;
    if (offsetHeight && this.#body.style.flexDirection === 'column') style.maxHeight = `${offsetHeight}px`;
  }

  releaseStage(): void {
    this.stage.style.maxHeight = '';
  }

  /** Lays the parts out for the container's present size. */
  arrange(hasLegend: boolean, hasPanel: boolean): Arrangement {
    const { clientWidth: width, clientHeight: height } = this.root;
    const isLegendBeside = width >= ROOM_BESIDE;
    const largest = hasPanel ? 'panel' : 'legend';
    this.#isLegendAlone = isLegendBeside && !hasPanel;
    this.#needsColumns = false;
    this.#body.style.flexDirection = isLegendBeside ? 'row' : 'column';
    Object.assign(this.#side.style, {
      display: hasLegend || hasPanel ? 'flex' : 'none',
      width: isLegendBeside ? SIDE_WIDTH[largest] : '',
      maxHeight: isLegendBeside ? '' : SIDE_HEIGHT[largest],
    });
    (hasLegend ? this.legend : this.#body).after(this.#gist);
    this.#gist.style.padding = hasLegend ? '0 10px' : '';
    this.#side.style.minWidth = isLegendBeside ? `${LEAST_SIDE_WIDTH}px` : '';
    this.#setType(width);
    this.panel.style.setProperty(DOCK_HEIGHT, `${panelHeightIn(this.#body.clientHeight, isLegendBeside)}px`);
    return { isLegendBeside, isLow: height < ROOM_BENEATH };
  }

  /** The layout that a figure of some size can follow. There is one only for the container's own size. */
  screenFor({ width, height }: { width?: number; height?: number }): Screen | undefined {
    const { root, stage } = this;
    if (width !== root.offsetWidth || height !== root.offsetHeight) return;
    const hasLegendBeside = this.#body.style.flexDirection === 'row';
    return { hasLegendBeside, map: { x: stage.clientWidth, y: stage.clientHeight } };
  }

  releaseSizes(): void {
    this.releaseStage();
    this.#footnotes.style.minHeight = this.#gist.style.minHeight = '';
    this.#caption.style.minHeight = '1.3em';
  }

  #setType(width: number): void {
    const isWide = width >= ROOM_BESIDE;
    const { title, subtitle, caption, note, smallPrint } = pensOf(
      this.#theme,
      TITLE_ON_SCREEN[isWide ? 'wide' : 'narrow'],
    );
    const pens = [
      [this.#title, title],
      [this.#subtitle, subtitle],
      [this.#caption, caption],
      [this.#footnotes, note],
      [this.#source, smallPrint],
    ] as const;
    for (const [{ style }, { size, color }] of pens) Object.assign(style, { fontSize: `${size}px`, color });
    Object.assign(this.root.style, {
      padding: isWide ? '14px 18px 10px' : '10px 10px 6px',
      background: BASE_COLORS[this.#theme].paper,
      color: title.color,
      colorScheme: this.#theme,
    });
  }
}
