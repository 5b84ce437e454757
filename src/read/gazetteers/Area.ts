import type { Row } from './rows.js';

/** The world, a continent, a country or a region, with the summed size of a table's places in it. */
export class Area {
  size = 0;
  /** From the world down to this one. */
  readonly path: Area[];
  readonly #parts = new Map<string, Area>();

  constructor(parent?: Area) {
    this.path = [...(parent?.path ?? []), this];
  }

  /** Counts a place into the world, and gives its region. */
  add(row: Row): Area {
    const region = this.#part(row.continent).#part(row.country).#part(row.region);
    for (const area of region.path) area.size += row.size;
    return region;
  }

  #part(name: string): Area {
    if (!this.#parts.has(name)) this.#parts.set(name, new Area(this));
    return this.#parts.get(name)!;
  }
}
