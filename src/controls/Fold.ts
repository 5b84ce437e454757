import type { Map as LeafletMap } from 'leaflet';
import { Berth } from './Berth.js';
import { make } from './dom.js';
import { ScrollCue } from './ScrollCue.js';

export interface FoldOptions {
  /** Whether a button folds it away. Default: on a small map, where other controls leave too little room, or if `collapsed` is true. */
  collapsible?: boolean;
  /** Whether it starts folded. Default: on a small map. */
  collapsed?: boolean;
}

/** In pixels. A phone is narrower when it is upright, and lower when it lies on its side. */
const SMALL_MAP = { width: 520, height: 380 };
/** Pixels of the map's height that are left for margins, the attribution and a time control. */
const ROOM_AROUND = 120;
const LEAST_HEIGHT = 120;
/** That of the button. */
const FOLDED_HEIGHT = 20;
const RIGHT_OF_WAY = '.leaflet-flowmap-time, .leaflet-flowmap-place, .leaflet-flowmap-keys';

const BUTTON =
  'display:flex;align-items:center;justify-content:space-between;gap:10px;box-sizing:content-box;width:100%;' +
  'min-height:20px;margin:-8px -10px;padding:8px 10px;position:sticky;border:0;border-radius:6px;' +
  'background:inherit;color:inherit;font:inherit;font-weight:600;cursor:pointer;outline-offset:-2px';
const CHEVRON = 'flex:none;width:6px;height:6px;border:solid;border-width:2px 0 0 2px';

/** A map of no size is hidden, and may turn out to be of any size. */
export function isSmall(map: LeafletMap): boolean {
  const { x, y } = map.getSize();
  return x > 0 && y > 0 && (x < SMALL_MAP.width || y < SMALL_MAP.height);
}

/** The button that folds a control's body away. It follows the map's size until the reader has used it. */
export class Fold {
  #button = make('button', BUTTON);
  #chevron = make('div', CHEVRON);
  #readersChoice?: boolean;
  #berth?: Berth;
  #cue?: ScrollCue;
  /** Whether the body, when last open, was higher than the other controls allow. */
  #isCramped = false;

  /** @param body A grid, and the only child of the control's box. */
  constructor(
    readonly body: HTMLElement,
    readonly control: { options: FoldOptions & { position?: string } },
  ) {
    this.#button.type = 'button';
    this.#button.className = 'leaflet-flowmap-fold';
    this.#button.onclick = () => {
      this.#readersChoice = !this.#isFolded;
      this.#show();
    };
  }

  attach(map: LeafletMap, box: HTMLElement, name: string): void {
    this.#berth = new Berth(map, box, RIGHT_OF_WAY, this.#show);
    this.#cue = new ScrollCue(box, this.body);
    this.#button.replaceChildren(name, this.#chevron);
    this.#show();
  }

  detach(): void {
    this.#berth?.release();
    this.#cue?.release();
  }

  get #canFold(): boolean {
    const { collapsible, collapsed } = this.control.options;
    return collapsible ?? (!!collapsed || this.#isCramped || isSmall(this.#berth!.map));
  }

  get #isFolded(): boolean {
    return (
      this.#canFold && !!(this.#readersChoice ?? this.control.options.collapsed ?? isSmall(this.#berth!.map))
    );
  }

  #show = (): void => {
    const { map, box } = this.#berth!;
    const room = this.#berth!.settle();
    if (this.body.offsetHeight) this.#isCramped = this.body.offsetHeight > room;
    const [canFold, isFolded] = [this.#canFold, this.#isFolded];
    this.body.style.display = isFolded ? 'none' : 'grid';
    // What does not fit scrolls, since a sample that was scaled would be false.
    const scrolls = canFold || this.#isCramped;
    const usual = Math.max(LEAST_HEIGHT, map.getSize().y - ROOM_AROUND);
    // Off the map, its height may decide the map's, and so must not go by it.
    const isOffMap = box.isConnected && !map.getContainer().contains(box);
    box.style.maxHeight = scrolls && !isOffMap ? `${Math.max(FOLDED_HEIGHT, Math.min(usual, room))}px` : '';
    box.style.overflowY = scrolls ? 'auto' : '';
    this.body.style.margin = '';
    if (canFold) this.#showButton(box, isFolded);
    else this.#button.remove();
  };

  /** The button lies at the map's edge, so that it stays under the finger as the body opens. */
  #showButton(box: HTMLElement, isFolded: boolean): void {
    const isOnTop = !!this.control.options.position?.startsWith('top');
    this.#button.setAttribute('aria-expanded', `${!isFolded}`);
    Object.assign(this.#button.style, isOnTop ? { top: '-8px', bottom: '' } : { top: '', bottom: '-8px' });
    this.body.style.margin = isOnTop ? '8px 0 0' : '0 0 8px';
    const pointsUp = isOnTop !== isFolded;
    this.#chevron.style.transform = `rotate(${pointsUp ? 45 : 225}deg) translate(1px, 1px)`;
    // Moving it would drop the keyboard's focus.
    if (this.#button.parentNode !== box) box[isOnTop ? 'prepend' : 'append'](this.#button);
  }
}
