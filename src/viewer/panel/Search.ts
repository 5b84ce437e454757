import { fold } from '../../read/text.js';
import { byId } from '../map/dom.js';
import type { MapData } from '../map/types.js';

const MAX_SUGGESTIONS = 20;

/** Finds a place by a part of its name, or by its id. */
export class Search {
  #input = byId<HTMLInputElement>('search');
  #places: MapData['places'] = { id: [], name: [], lat: [], lon: [] };
  #labels: string[] = [];
  #folded?: string[];

  /** @param onFind Gets null when the field is emptied. */
  constructor(onFind: (place: number | null) => void) {
    const input = this.#input;
    input.oninput = (event) => {
      input.setCustomValidity('');
      // Choosing from the list is an input without a key.
      const isChosen =
        !(event as InputEvent).inputType || (event as InputEvent).inputType === 'insertReplacementText';
      const exact = this.#labels.indexOf(input.value);
      if (!input.value) onFind(null);
      else if (isChosen && exact >= 0) onFind(exact);
      byId('found').replaceChildren(
        ...this.#find(input.value).map((place) => new Option('', this.#labels[place])),
      );
    };
    input.onkeydown = (event) => {
      if (event.key !== 'Enter' || !input.value) return;
      event.preventDefault();
      const [place] = this.#find(input.value);
      if (place === undefined) {
        input.setCustomValidity('No place has this in its name.');
        return void input.reportValidity();
      }
      input.value = this.#labels[place];
      onFind(place);
    };
  }

  show({ places }: MapData, place: number | null): void {
    const counts = new Map<string, number>();
    for (const name of places.name) counts.set(name, (counts.get(name) ?? 0) + 1);
    this.#places = places;
    this.#labels = places.name.map((name, i) => (counts.get(name)! > 1 ? `${name} (${places.id[i]})` : name));
    this.#folded = undefined;
    this.#input.value = place === null ? '' : this.#labels[place];
  }

  /** Whole names and ids first, then names that start with the text, then those that have it. */
  #find(text: string): number[] {
    const wanted = fold(text.trim());
    const names = (this.#folded ??= this.#labels.map(fold));
    const ranks: number[][] = [[], [], []];
    names.forEach((name, place) => {
      const at = name.indexOf(wanted);
      if (name === wanted || this.#places.id[place].toLowerCase() === wanted) ranks[0].push(place);
      else if (at >= 0) ranks[at ? 2 : 1].push(place);
    });
    return wanted ? ranks.flat().slice(0, MAX_SUGGESTIONS) : [];
  }
}
