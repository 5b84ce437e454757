// The stated baseline: project, then one stroke() a flow a frame, with the default symbols, shadow and setLineDash.
import { createMap, loadScene, plainFlows } from './scenes.js';
import { medianOf, nextFrame, rate, untilPresented } from './timing.js';

const CURVE = { strokeStyle: 'rgba(255,0,51,0.8)', lineWidth: 0.75, shadowBlur: 1.5 };
const DASH = { strokeStyle: 'rgb(255,46,88)', lineWidth: 1.25, shadowBlur: 2 };

export async function measure(name) {
  const scene = await loadScene(name);
  const map = createMap(scene);
  const flows = plainFlows(scene);
  const ratio = devicePixelRatio;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: 1280 * ratio,
    height: 720 * ratio,
  });
  canvas.style.cssText = 'position:absolute;width:1280px;height:720px';
  map.getPane('overlayPane').append(canvas);
  const context = canvas.getContext('2d');
  context.scale(ratio, ratio);

  function draw(symbol, dashOffset) {
    context.clearRect(0, 0, 1280, 720);
    for (const { from, to } of flows) {
      const [o, d] = [from, to].map(([lng, lat]) => map.latLngToContainerPoint([lat, lng]));
      Object.assign(context, symbol, { lineCap: 'round', shadowColor: 'rgb(255,0,51)' });
      context.setLineDash(symbol === DASH ? [4, 196] : []);
      context.lineDashOffset = -dashOffset;
      context.beginPath();
      context.moveTo(o.x, o.y);
      context.bezierCurveTo(o.x, d.y, d.x, d.y, d.x, d.y);
      context.stroke();
    }
  }

  const redraw = await medianOf(flows.length > 50_000 ? 1 : 3, () =>
    untilPresented(async () => (await nextFrame(), draw(CURVE, 0))),
  );
  return { redraw, animation: await rate(2000, (frame) => draw(DASH, frame * 13)) };
}
