import { make } from '../../controls/dom.js';
import { quote, reasonOf } from '../../util/messages.js';
import type { FlowMapError } from './types.js';

const ERROR =
  'position:absolute;z-index:1;top:12px;left:12px;right:12px;max-height:60%;overflow:auto;padding:10px 12px;' +
  'border:1px solid #c4372b;border-radius:6px;background:#fff4f2;color:#6e1a12;overflow-wrap:anywhere';

const withFileName = (reason: string, name?: string) =>
  !name || reason.startsWith(quote(name)) ? reason : `${name}: ${reason}`;

/** Shows the progress of a read, and the error of an update, in the map's place. */
export class Status {
  #bar = make('progress', 'position:absolute;z-index:1;top:0;left:0;width:100%;height:4px');
  #error = make('div', ERROR);

  constructor(readonly root: HTMLElement) {
    this.#bar.setAttribute('aria-label', 'Reading the data');
    this.#error.setAttribute('role', 'alert');
    this.#error.className = 'leaflet-flowmap-error';
  }

  showProgress(fraction: number): void {
    this.#bar.value = fraction;
    if (!this.#bar.isConnected) this.root.append(this.#bar);
  }

  showEnd(error?: FlowMapError): void {
    this.#bar.remove();
    if (!error) return this.#error.remove();
    this.#error.textContent = withFileName(reasonOf(error), error.fileName);
    this.root.append(this.#error);
  }
}
