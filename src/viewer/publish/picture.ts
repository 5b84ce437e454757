// The view as a finished picture: base map, flows, title, legend and credit.
import { toPNG, toSVG } from '../../export/index.js';
import { element, escape, SVG_NAMESPACE } from '../../paint/svg/markup.js';
import { fail } from '../../util/messages.js';
import { clamp } from '../../util/values.js';
import { make } from '../map/dom.js';
import type { FlowMap } from '../map/FlowMap.js';
import { domToSvg } from './domToSvg.js';

const STILL = { animation: false };
const PNG_WIDTH = 2400;

function furnitureOf({ map }: FlowMap): string {
  const container = map.getContainer();
  const parts = {
    title: '.flowmap-title',
    legend: '.leaflet-flowmap-legend',
    credit: '.leaflet-control-attribution',
  };
  container.classList.add('is-pictured');
  const copies = Object.entries(parts).map(([id, selector]) =>
    domToSvg(id, container.querySelector(selector), container),
  );
  container.classList.remove('is-pictured');
  return copies.join('');
}

export async function pictureAsSvg(flowMap: FlowMap): Promise<Blob> {
  await flowMap.layer!.whenRendered();
  const flows = toSVG(flowMap.layer!, STILL);
  const [start, end] = [flows.indexOf('>') + 1, flows.lastIndexOf('</svg>')];
  const title = element('title', {}, escape(flowMap.settings.title));
  const parts = [
    flows.slice(0, start),
    title,
    flowMap.base.toSVG(),
    flows.slice(start, end),
    furnitureOf(flowMap),
    flows.slice(end),
  ];
  return new Blob(parts, { type: 'image/svg+xml' });
}

export async function pictureAsPng(flowMap: FlowMap): Promise<Blob> {
  await flowMap.layer!.whenRendered();
  const size = flowMap.map.getSize();
  const scale = clamp(Math.round(PNG_WIDTH / size.x), 2, 4);
  const { x: width, y: height } = size.multiplyBy(scale);
  const imageOf = (content: string) =>
    new Blob(
      [element('svg', { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${size.x} ${size.y}` }, content)],
      { type: 'image/svg+xml' },
    );
  const [base, furniture] = [flowMap.base.toSVG(), furnitureOf(flowMap)].map(imageOf);
  const canvas = make('canvas', { width, height });
  for (const blob of [base, await toPNG(flowMap.layer!, { ...STILL, scale }), furniture]) {
    const image = make('img', { src: URL.createObjectURL(blob) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    canvas.getContext('2d')!.drawImage(image, 0, 0, width, height);
  }
  return (
    (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))) ??
    fail('the browser could not encode the image.')
  );
}
