// Helpers that run in the test page, as `t`. Positions are container pixels of a 600×400 map.
document.body.style.margin = 0;

const t = (window.t = {
  log: [],
  simple: (symbol) => ({ type: 'simple', symbol }),
  frame: () => new Promise(requestAnimationFrame),
  once: (target, type) => new Promise((resolve) => target.once(type, resolve)),
  LINEAR: { animationEasingFamily: 'Linear', animationEasingType: 'None' },
  NO_MARKERS: { filter: () => false },

  makeMap(options, center = [20, 0], zoom = 4) {
    const container = document.body.appendChild(document.createElement('div'));
    Object.assign(container.style, { width: '600px', height: '400px', background: '#fff' });
    const map = new L.Map(container, {
      zoomControl: false,
      attributionControl: false,
      zoomSnap: 0,
      ...options,
    });
    return (t.map = map.setView(center, zoom));
  },

  latLng: (x, y) => (t.map ?? t.makeMap()).containerPointToLatLng([x, y]),

  row(x0, y0, x1, y1, extra) {
    const [from, to] = [t.latLng(x0, y0), t.latLng(x1, y1)];
    const origin = { origin_id: `${x0} ${y0}`, origin_lon: from.lng, origin_lat: from.lat };
    return {
      ...origin,
      destination_id: `${x1} ${y1}`,
      destination_lon: to.lng,
      destination_lat: to.lat,
      ...extra,
    };
  },

  async add(data, options) {
    t.layer = L.canvasFlowmapLayer(data, options).addTo(t.map ?? t.makeMap());
    await t.layer.whenRendered();
    return t.layer;
  },

  /** A point of the classic curve, by the formula of the compatibility contract. */
  classic(x0, y0, x1, y1, at) {
    const u = 1 - at;
    const near = u ** 3 + 3 * u * u * at;
    return [near * x0 + (1 - near) * x1, u ** 3 * y0 + (1 - u ** 3) * y1];
  },

  blank(ratio = devicePixelRatio) {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: 600 * ratio,
      height: 400 * ratio,
    });
    return canvas.getContext('2d', { willReadFrequently: true });
  },

  /** The matching canvases as the browser places them at this instant. */
  grab(selector = '.leaflet-flowmap canvas') {
    const context = t.blank();
    const container = t.map.getContainer();
    const frame = container.getBoundingClientRect();
    for (const canvas of container.querySelectorAll(selector)) {
      const { x, y, width, height } = canvas.getBoundingClientRect();
      context.globalAlpha = +getComputedStyle(canvas).opacity;
      const box = [x - frame.x, y - frame.y, width, height].map((value) => value * devicePixelRatio);
      if (width && canvas.width) context.drawImage(canvas, ...box);
    }
    return context;
  },

  pixel: (x, y, context = t.grab()) => [
    ...context.getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1).data,
  ],

  /** The greatest alpha within `reach` of a point. */
  inkNear(x, y, reach = 1.5, context = t.grab()) {
    const box = [x - reach, y - reach, 2 * reach, 2 * reach].map((value) =>
      Math.round(value * devicePixelRatio),
    );
    return context
      .getImageData(...box)
      .data.reduce((most, value, i) => (i % 4 === 3 && value > most ? value : most), 0);
  },

  /** The stretches of a row of pixels that are painted, as [from, to]. */
  runs(y, context = t.grab()) {
    const runs = [];
    const { data } = context.getImageData(0, y, 600, 1);
    for (let x = 0; x < 600; x++) {
      if (data[x * 4 + 3] < 128) continue;
      if (runs.at(-1)?.[1] === x) runs.at(-1)[1]++;
      else runs.push([x, x + 1]);
    }
    return runs;
  },

  /** Compares two pictures over the pixels that either paints, in premultiplied steps of 255. */
  compare(first, second, top = 0) {
    const { width, height } = first.canvas;
    const [a, b] = [first, second].map(
      (context) => context.getImageData(0, top * devicePixelRatio, width, height).data,
    );
    let [count, sum, far, inkA, inkB] = [0, 0, 0, 0, 0];
    for (let i = 0; i < a.length; i += 4) {
      if (a[i + 3] < 8 && b[i + 3] < 8) continue;
      let difference = Math.abs(a[i + 3] - b[i + 3]);
      for (let c = i; c < i + 3; c++)
        difference = Math.max(difference, Math.abs(a[c] * a[i + 3] - b[c] * b[i + 3]) / 255);
      [count, sum, far, inkA, inkB] = [
        count + 1,
        sum + difference,
        far + (difference > 90),
        inkA + a[i + 3],
        inkB + b[i + 3],
      ];
    }
    return { count, mean: sum / count, far: far / count, ink: inkA / inkB };
  },

  /**
   * Differences that a mean over all pixels hides, and that anti-aliasing adds little to:
   * - `patch`: the greatest difference in any channel's mean over a square of 4 CSS pixels, in 255ths
   * - `tint`: the greatest difference in a channel of the pictures' mean colours, in 255ths
   * - `shift`: how far the first picture lies from the second, in device pixels
   */
  mismatch(first, second, top = 0) {
    const { width } = first.canvas;
    const height = first.canvas.height - top * devicePixelRatio;
    const [a, b] = [first, second].map(
      (context) => context.getImageData(0, top * devicePixelRatio, width, height).data,
    );
    const side = 2 * devicePixelRatio;
    const across = Math.ceil(width / side) * 4;
    const cells = new Float64Array(across * Math.ceil(height / side));
    const [sumsA, sumsB] = [new Float64Array(4), new Float64Array(4)];
    let [xx, xy, yy, xd, yd] = [0, 0, 0, 0, 0];
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i += 4) {
        if (!a[i + 3] && !b[i + 3]) continue;
        const cell = Math.floor(y / side) * across + Math.floor(x / side) * 4;
        for (let c = 0; c < 4; c++) {
          const inA = c < 3 ? (a[i + c] * a[i + 3]) / 255 : a[i + 3];
          const inB = c < 3 ? (b[i + c] * b[i + 3]) / 255 : b[i + 3];
          cells[cell + c] += inA - inB;
          sumsA[c] += inA;
          sumsB[c] += inB;
        }
        if (!x || !y || x === width - 1 || y === height - 1) continue;
        // Least squares of the difference in alpha against its slope, as in Lucas and Kanade's optical flow.
        const [at, row] = [i + 3, width * 4];
        const slopeX = (a[at + 4] + b[at + 4] - a[at - 4] - b[at - 4]) / 4;
        const slopeY = (a[at + row] + b[at + row] - a[at - row] - b[at - row]) / 4;
        xx += slopeX * slopeX;
        xy += slopeX * slopeY;
        yy += slopeY * slopeY;
        xd += slopeX * (a[at] - b[at]);
        yd += slopeY * (a[at] - b[at]);
      }
    }
    // Squares of two by two cells overlap, so that a fault cannot hide on a border between them.
    let patch = 0;
    for (let i = 0; i + across + 4 < cells.length; i++) {
      if (i % across >= across - 4) continue;
      patch = Math.max(patch, Math.abs(cells[i] + cells[i + 4] + cells[i + across] + cells[i + across + 4]));
    }
    return {
      patch: patch / (2 * side) ** 2,
      tint: 255 * Math.max(...[0, 1, 2].map((c) => Math.abs(sumsA[c] / sumsA[3] - sumsB[c] / sumsB[3]))),
      shift: Math.hypot(yy * xd - xy * yd, xx * yd - xy * xd) / (xx * yy - xy * xy),
    };
  },

  async fromImage(blob, ratio) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
    await image.decode();
    const context = t.blank(ratio);
    context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
    return Object.assign(context, { imageSize: [image.width, image.height] });
  },

  /** Enough flows to call for the fast painter, all in the top 12 pixels, which comparisons leave out. */
  crowd: (count = 120, extra) =>
    Array.from({ length: count }, (_, i) => t.row(10 + i * 2, 2, 30 + i * 2, 3, extra)),

  /** How many frames are asked for within a quarter of a second. */
  async framesAskedFor() {
    const original = window.requestAnimationFrame;
    let count = 0;
    window.requestAnimationFrame = (callback) => (count++, original(callback));
    await new Promise((resolve) => setTimeout(resolve, 250));
    window.requestAnimationFrame = original;
    return count;
  },
});
