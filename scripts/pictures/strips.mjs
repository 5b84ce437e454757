// Pictures that are several frames side by side.

/** These run in the page, after the example and the frames before them. */
const setting = (options) => [(own) => void globalThis.layer.setOptions(own), options];
const calling = (method, ...args) => [([name, own]) => void globalThis.layer[name](...own), [method, args]];
const asItIs = [() => {}];

const eachValueOf = (option, values) =>
  Object.fromEntries(
    values.map((value) => [
      `${option}: ${JSON.stringify(value)}`.replaceAll('"', "'"),
      setting({ [option]: value }),
    ]),
  );

/** Covers the page with a frame of the GIF that its link leads to. */
async function showGifAt(share) {
  const data = await (await fetch(document.querySelector('a[download]').href)).arrayBuffer();
  const decoder = new ImageDecoder({ data, type: 'image/gif' });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const { image } = await decoder.decode({
    frameIndex: Math.floor(share * decoder.tracks.selectedTrack.frameCount),
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: innerWidth, height: innerHeight });
  canvas.style.cssText = 'position:fixed;inset:0;z-index:1000';
  document.body.appendChild(canvas).getContext('2d').drawImage(image, 0, 0);
}

const MONTH = 30 * 86_400_000;

/** By the picture's name: each frame's caption, and a function for the page with its argument. */
export const STRIPS = {
  duplicates: eachValueOf('mergeDuplicates', [false, true]),
  widths: eachValueOf('flowScale', ['linear', 'sqrt']),
  crowd: { '100 flows': asItIs, 'All 5,366': setting({ maxFlows: Infinity }) },
  antimeridian: eachValueOf('wrapAroundCanvas', [false, 'shortest']),
  motion: eachValueOf('animationMode', ['dash', 'reveal', 'traveller']),
  'two-way': { 'Both directions': asItIs, ...eachValueOf('twoWayFlows', ['net', 'sum']) },
  decay: {
    '1 May': asItIs,
    '1 August': calling('setTime', '2015-08-01', { decay: 2 * MONTH }),
    '1 November': calling('setTime', '2015-11-01', { decay: 2 * MONTH }),
  },
  morph: Object.fromEntries(
    [0, 0.5, 1].map((factor) => [`Factor ${factor}`, calling('setMorphFactor', factor)]),
  ),
  gif: { Early: [showGifAt, 0.25], Halfway: [showGifAt, 0.5], Late: [showGifAt, 0.9] },
};
