import { byId } from '../map/dom.js';
import { colorsByCategory } from '../map/shownFlows.js';
import type { MapData, MapSettings } from '../map/types.js';

type Field = HTMLInputElement | HTMLSelectElement;

function valueOf(field: Field): unknown {
  const { name, value } = field;
  if (name === 'time') return (field as HTMLInputElement).checked ? 0 : null;
  if (name === 'top') return Math.max(0, Math.floor(+value)) || 0;
  if (name === 'category') return value ? +value : null;
  return field.type === 'checkbox' ? (field as HTMLInputElement).checked : value;
}

/** The fields that are named for a map's settings, and the choice of the column that gives its categories. */
export class LookForm {
  #form = byId<HTMLFormElement>('look');
  #column = byId<HTMLSelectElement>('category-column');

  constructor(onChange: (changes: Partial<MapSettings>) => void, onCategoryColumn: (name?: string) => void) {
    this.#form.onsubmit = (event) => event.preventDefault();
    this.#form.oninput = ({ target }) => {
      const field = target as Field;
      if (field === this.#column) onCategoryColumn(field.value || undefined);
      else if (field.name) onChange({ [field.name]: valueOf(field) });
    };
  }

  /** @param columns Those that may give the categories. */
  show(data: MapData, settings: MapSettings, columns: string[]): void {
    const categories = (data.categories ?? []).map((name, index) => new Option(name, `${index}`));
    this.#field('category').replaceChildren(new Option('All', ''), ...categories);
    this.#column.replaceChildren(new Option('None', ''), ...columns.map((name) => new Option(name, name)));
    this.#column.value = data.categoryName ?? '';
    for (const [name, value] of Object.entries(settings)) {
      const field = this.#field(name);
      if (field?.type === 'checkbox')
        Object.assign(field, { checked: name === 'time' ? value !== null : value });
      else if (field) field.value = `${name === 'top' ? value || '' : (value ?? '')}`;
    }
    this.#column.disabled = !columns.length;
    this.#field('category').disabled = !data.categories;
    this.#field('time').parentElement!.hidden = !data.times;
    this.enable(data, settings);
    byId('settings').hidden = false;
  }

  enable(data: MapData, settings: MapSettings): void {
    this.#field('colors').disabled = colorsByCategory(data, settings);
  }

  #field(name: string): Field {
    return this.#form.elements.namedItem(name) as Field;
  }
}
