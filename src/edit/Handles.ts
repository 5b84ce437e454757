import type { XY } from '../geometry/curves.js';
import type { CircleSymbol } from '../style/types.js';

/** Round handles over the map. They only show where to grab: the editor does its own hit testing. */
export class Handles {
  #box = document.createElement('div');

  constructor(
    container: HTMLElement,
    readonly className: string,
    readonly symbol: CircleSymbol,
  ) {
    this.#box.style.cssText = 'position:absolute;left:0;top:0;z-index:640;pointer-events:none';
    container.append(this.#box);
  }

  show(points: XY[]): void {
    const { radius = 6, fillStyle, strokeStyle, lineWidth, opacity = 1 } = this.symbol;
    const handles = points.map(({ x, y }) => {
      const handle = document.createElement('div');
      handle.className = this.className;
      Object.assign(handle.style, {
        position: 'absolute',
        boxSizing: 'border-box',
        left: `${x - radius}px`,
        top: `${y - radius}px`,
        width: `${radius * 2}px`,
        height: `${radius * 2}px`,
        borderRadius: '50%',
        background: fillStyle,
        border: `${lineWidth}px solid ${strokeStyle}`,
        opacity,
      });
      return handle;
    });
    this.#box.replaceChildren(...handles);
  }

  remove(): void {
    this.#box.remove();
  }
}
