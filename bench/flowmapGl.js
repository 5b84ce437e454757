// flowmap.gl on deck.gl, with clustering and its limit on flows off. Session.mjs bundles this file.
import { Deck } from '@deck.gl/core';
import { FlowmapLayer } from '@flowmap.gl/layers';
import { createMap, loadScene, plainFlows } from './scenes.js';
import { medianOf, nextFrame, rate, untilPresented } from './timing.js';

export async function measure(name) {
  const scene = await loadScene(name);
  const map = createMap(scene);
  const { lat: latitude, lng: longitude } = map.getCenter();
  // deck.gl's world is twice as wide as Leaflet's at the same zoom.
  const viewState = { latitude, longitude, zoom: map.getZoom() - 1 };
  map.remove();
  const plain = plainFlows(scene);
  const places = new Map(plain.flatMap(({ from, to }) => [from, to]).map((point) => [`${point}`, point]));
  const data = {
    locations: [...places].map(([id, [lon, lat]]) => ({ id, lon, lat })),
    flows: plain.map(({ from, to, count }) => ({ origin: `${from}`, dest: `${to}`, count })),
  };
  const layers = (animationEnabled) => [
    new FlowmapLayer({
      id: 'flows',
      data,
      animationEnabled,
      clusteringEnabled: false,
      maxTopFlowsDisplayNum: Infinity,
      getLocationId: (place) => place.id,
      getLocationLat: (place) => place.lat,
      getLocationLon: (place) => place.lon,
      getFlowOriginId: (flow) => flow.origin,
      getFlowDestId: (flow) => flow.dest,
      getFlowMagnitude: (flow) => flow.count,
    }),
  ];

  let onRender;
  const pixel = new Uint8Array(4);
  const deck = new Deck({
    parent: document.querySelector('#map'),
    viewState,
    // Reading a pixel waits for the drawing, which WebGL would otherwise only queue.
    onAfterRender: ({ gl }) => (gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel), onRender?.()),
  });
  const render = (props) => new Promise((resolve) => ((onRender = resolve), deck.setProps(props)));
  await render({ layers: layers(false) });
  await nextFrame();
  const redraw = await medianOf(3, (run) =>
    untilPresented(() => render({ viewState: { ...viewState, zoom: viewState.zoom + (run + 1) / 100 } })),
  );
  await render({ layers: layers(true), _animate: true });
  return { redraw, animation: await rate(2000) };
}
