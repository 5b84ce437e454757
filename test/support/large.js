// Helpers for tests of large scenes, added to `t` in the page.

/** Counts the workers that are started and the orders that they get. */
t.workers = [];
t.orders = [];
window.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    t.workers.push(this);
  }

  postMessage(message, ...rest) {
    if (message.type) t.orders.push(message.type);
    super.postMessage(message, ...rest);
  }
};

/** Seeded rows among `places` places, in a box of container pixels. */
t.many = (count, { places = 300, box = [20, 20, 580, 380], seed = 1 } = {}) => {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const [left, top, right, bottom] = box;
  const points = Array.from({ length: places }, () =>
    t.latLng(left + (right - left) * random(), top + (bottom - top) * random()),
  );
  const end = (name, id) => ({
    [`${name}_id`]: id,
    [`${name}_lon`]: points[id].lng,
    [`${name}_lat`]: points[id].lat,
  });
  return Array.from({ length: count }, (_, i) => ({
    ...end('origin', i % places),
    ...end('destination', Math.floor(random() * places)),
    count: 1 + Math.floor(random() * 100),
  }));
};

t.FAINT = { canvasBezierStyle: t.simple({ strokeStyle: 'rgba(200,0,50,0.02)', lineWidth: 0.75 }) };
t.FLOWS = '.leaflet-flowmap-flows';
t.DASHES = '.leaflet-flowmap-animation';
t.MARKERS = '.leaflet-overlay-pane > canvas';

t.bytes = (selector) => {
  const context = t.grab(selector);
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;
};

/** How many pixels the first picture inks, and the greatest difference between the two, in premultiplied 255ths. */
t.difference = (a, b) => {
  let [inked, most] = [0, 0];
  for (let i = 0; i < a.length; i += 4) {
    inked += a[i + 3] > 0;
    most = Math.max(most, Math.abs(a[i + 3] - b[i + 3]));
    for (let c = i; c < i + 3; c++) most = Math.max(most, Math.abs(a[c] * a[i + 3] - b[c] * b[i + 3]) / 255);
  }
  return { inked, most: Math.round(most) };
};

/** The picture of a layer that is added and removed again. */
t.pictureOf = async (rows, options, selector = t.FLOWS, change = () => {}) => {
  const layer = await t.add(rows, options);
  change(layer);
  await layer.whenRendered();
  const bytes = t.bytes(selector);
  layer.remove();
  return bytes;
};

/** Waits, for up to twenty seconds, until a condition holds. Returns whether it did. */
t.until = async (condition) => {
  for (const end = performance.now() + 20_000; performance.now() < end;) {
    if (await condition()) return true;
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  return false;
};

t.dashesMove = () => {
  const before = t.bytes(t.DASHES);
  return t.until(() => t.difference(t.bytes(t.DASHES), before).most > 50);
};
