import type { Chain } from '../geometry/Chain.js';
import { CurveBuilder } from '../geometry/CurveBuilder.js';
import { ScreenPaths } from '../geometry/ScreenPaths.js';
import type { DrawList } from './DrawList.js';

/** Turns flows of a list into screen paths, whose owners are indices in the list. */
export class ListTracer {
  readonly paths: ScreenPaths;
  #builder: CurveBuilder;
  #index = 0;

  constructor(
    readonly list: Pick<DrawList, 'curves' | 'flows'>,
    expected: number,
    readonly isHidden?: (chain: Chain) => boolean,
  ) {
    this.paths = new ScreenPaths(list.curves.clip, expected);
    this.#builder = new CurveBuilder(list.curves);
  }

  add(index: number): void {
    this.#index = index;
    this.#builder.trace(this.list.flows[index]);
    this.#builder.someCopy(this.#addCopy);
  }

  #addCopy = (chain: Chain): void => {
    if (!this.isHidden?.(chain)) this.paths.add(this.#index, chain);
  };
}
