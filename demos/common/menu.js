const DEMOS = {
  'index.html': 'Map your own file',
  'selection.html': 'Selection and animation',
  'renderers.html': 'Class breaks and unique values',
  'all.html': 'All flows at once',
  'shapes.html': 'Untangled, bundled and branching',
  'gallery.html': 'Style gallery',
  'dashboard.html': 'Dashboard: places, times and zones',
  'birds.html': 'Trails through the year',
  'morph.html': 'Morph to a grid',
  'speed.html': 'Speed',
};

/** Makes an element. Strings among its children stay text. */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const here = location.pathname.split('/').pop() || 'index.html';
const links = Object.entries(DEMOS).map(([href, title]) =>
  make('a', { href, ariaCurrent: href === here ? 'page' : null }, title),
);
const menu = make('details', {}, make('summary', {}, 'Demos'), make('nav', {}, ...links));
document.querySelector('aside').prepend(make('header', {}, make('strong', {}, 'leaflet-flowmap'), menu));

addEventListener('click', ({ target }) => (menu.open &&= menu.contains(target)), { capture: true });
addEventListener('pagehide', () => (menu.open = false));
addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape' || !menu.open) return;
  menu.open = false;
  menu.querySelector('summary').focus();
});
