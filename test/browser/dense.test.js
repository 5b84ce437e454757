import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('dense scenes', () => {
  const { open } = useBrowser();
  const run = async (test, options) => (await open({ large: true, ...options })).evaluate(test);

  it('look the same when hidden ink is skipped', async () => {
    const results = await run(async () => {
      // Two batches are each too small to skip anything, and are painted one over the other.
      const rows = [
        ...t.many(2000, { seed: 2, places: 2000 }),
        ...t.many(40_000, { box: [150, 100, 450, 300] }),
      ];
      rows.forEach((row, i) => ((row.origin_id = row.destination_id = undefined), (row.kind = i % 3)));
      const results = [];
      for (const extra of [
        { lineWidth: 0.75, shadowBlur: 1.5, shadowColor: '#f03' },
        { lineWidth: 3, arrow: true },
      ]) {
        const canvasBezierStyle = ({ properties }) => ({
          ...extra,
          strokeStyle: ['#c00d', '#0a0d', '#00cd'][properties.kind],
        });
        const options = { canvasBezierStyle, curve: 'arc', ...t.NO_MARKERS };
        const whole = await t.pictureOf(rows, options);
        const layer = await t.add(rows.slice(0, 21_000), options);
        await layer.addData(rows.slice(21_000)).whenRendered();
        const inOrder = t.bytes(t.FLOWS);
        layer.remove();
        const beyond = whole.filter(
          (byte, i) => whole[i | 3] > 250 && Math.abs(byte - inOrder[i]) > 1,
        ).length;
        results.push({ ...t.difference(whole, inOrder), beyond: beyond / whole.length });
      }
      return results;
    });
    for (const { inked, most, beyond } of results) {
      expect(inked).to.be.above(150_000);
      expect(most).to.be.at.most(3);
      expect(beyond).to.be.below(0.01);
    }
  });

  it('paint their hairlines as a smaller scene does, in order with the wider flows', async () => {
    const { count, mean, ink, tint, shift, patch } = await run(async () => {
      const looks = [
        { strokeStyle: '#c008', lineWidth: 0.5 },
        { strokeStyle: '#00f', lineWidth: 1 },
        { strokeStyle: '#0a0', lineWidth: 4, arrow: true },
      ];
      const canvasBezierStyle = ({ properties }) => looks[properties.count % 3];
      const rows = t.many(60, { box: [-100, 60, 700, 500] });
      const pictures = [];
      for (const crowd of [
        [],
        t.many(40_000, { box: [20, 1, 60, 4] }).map((row) => ({ ...row, count: 0 })),
      ]) {
        const layer = await t.add([...crowd, ...t.crowd(120, { count: 0 }), ...rows], {
          canvasBezierStyle,
          curve: 'arc',
          ...t.NO_MARKERS,
        });
        pictures.push(t.grab());
        layer.remove();
      }
      return { ...t.compare(...pictures, 14), ...t.mismatch(...pictures, 14) };
    });
    expect(count).to.be.above(20_000);
    expect(ink).to.be.closeTo(1, 0.02);
    expect(mean).to.be.below(12);
    expect(tint).to.be.below(2);
    expect(shift).to.be.below(0.1);
    expect(patch).to.be.below(30);
  });

  it('are the same in bands from two workers as on the page, also after rows are added', async () => {
    const { workers, differences } = await run(async () => {
      const [rows, more] = [t.many(151_000, { box: [150, 100, 450, 300] }), t.many(20, { seed: 5 })];
      const symbols = [{ lineWidth: 0.5 }, { lineWidth: 5, arrow: true }];
      const canvasBezierStyle = ({ properties: { origin_id: id, count } }) => ({
        ...symbols[+(count === 100 && id < 9)],
        strokeStyle: count % 2 ? '#c001' : '#00c1',
      });
      const pictures = [];
      for (const worker of [true, false]) {
        const layer = await t.add(rows, { canvasBezierStyle, worker, curve: 'arc', ...t.NO_MARKERS });
        pictures.push(t.bytes(t.FLOWS));
        await layer
          .addData(more.map((row) => ({ ...row, origin_id: null, destination_id: null })))
          .whenRendered();
        pictures.push(t.bytes(t.FLOWS));
        layer.remove();
      }
      return {
        workers: t.workers.length,
        differences: [0, 1].map((i) => t.difference(pictures[i], pictures[i + 2])),
      };
    });
    expect(workers).to.equal(2);
    expect(differences[0].inked).to.be.above(50_000);
    expect(differences[1].inked).to.be.above(differences[0].inked + 2000);
    for (const { most } of differences) expect(most).to.be.at.most(1);
  });

  it('show a rough picture first after a zoom, but not after a pan', async () => {
    const counts = await run(async () => {
      const layer = await t.add(t.many(160_000, { box: [200, 150, 400, 250] }), t.NO_MARKERS);
      const context = document.querySelector(t.FLOWS).getContext('2d');
      const { putImageData } = context;
      let pictures = 0;
      context.putImageData = (...args) => (pictures++, putImageData.apply(context, args));
      const counts = [];
      for (const move of [
        () => t.map.setZoom(5, { animate: false }),
        () => t.map.panBy([9, 0], { animate: false }),
      ]) {
        pictures = 0;
        move();
        await layer.whenRendered();
        counts.push(pictures);
      }
      return counts;
    });
    expect(counts).to.deep.equal([2, 1]);
  });

  it('animate every highlighted flow, the largest, and all in sparse areas, and never thin the curves', async () => {
    const result = await run(
      async () => {
        const inCrowd = (name, count) => t.row(150, 200, 280, 200 + name.length, { name, count });
        const rows = [
          inCrowd('chosen', 1),
          inCrowd('large', 1e6),
          ...[40, 80, 120].map((y) => t.row(400, y, 560, y, { name: 'lonely', count: 1 })),
          ...t.many(45_000, { box: [100, 100, 330, 330] }),
        ];
        const colors = { chosen: '#f00', large: '#0f0', lonely: '#00f' };
        const animatedCanvasBezierStyle = ({ properties }) => ({
          strokeStyle: colors[properties.name] ?? '#123',
        });
        const options = {
          ...t.FAINT,
          ...t.LINEAR,
          ...t.NO_MARKERS,
          valueField: 'count',
          animatedCanvasBezierStyle,
        };
        const layer = await t.add(rows, { ...options, animationMode: 'traveller' });
        const dots = (color) => L.Flowmap.toSVG(layer).split(`stroke="${color}"`).length - 1;
        const curves = t.bytes(t.FLOWS);
        layer.selectFeaturesForHighlight([rows[0]]).seekAnimation(0.5);
        const counts = [];
        for (const maxAnimatedFlows of [undefined, 500, Infinity]) {
          await layer.setOptions({ maxAnimatedFlows }).whenRendered();
          counts.push(['#ff0000', '#00ff00', '#0000ff', '#112233'].map(dots));
        }
        await layer.setOptions({ maxAnimatedFlows: 500 }).clearAllHighlightSelections().whenRendered();
        return { counts, curves: t.difference(t.bytes(t.FLOWS), curves).most };
      },
      { full: true },
    );
    const [usual, few, all] = result.counts;
    for (const counts of result.counts) expect(counts.slice(0, 3)).to.deep.equal([1, 1, 3]);
    expect(few[3]).to.be.within(490, 496);
    expect(usual[3]).to.be.within(10_000, 40_000);
    expect(all[3]).to.be.above(44_500);
    expect(result.curves).to.equal(0);
  });

  it('animate the same subset in every frame, and on either thread', async () => {
    const results = await run(async () => {
      const rows = t.many(30_000, { places: 900 });
      const options = {
        ...t.LINEAR,
        ...t.NO_MARKERS,
        maxAnimatedFlows: 300,
        animationMode: 'reveal',
        animationDuration: 1e9,
      };
      const at = (progress, plays) => (layer) =>
        (plays ? layer.playAnimation() : layer).seekAnimation(progress);
      const [early, late] = [
        await t.pictureOf(rows, options, t.DASHES, at(0.5)),
        await t.pictureOf(rows, options, t.DASHES, at(0.9)),
      ];
      const layer = await t.add(rows, options);
      await at(0.9, true)(layer).whenRendered();
      const lost = (from, to) => from.filter((alpha, i) => i % 4 === 3 && alpha > 128 && !to[i]).length;
      const played = t.bytes(t.DASHES);
      return {
        lost: [lost(early, late), lost(late, played), lost(played, late)],
        inWorker: t.orders.includes('play'),
      };
    });
    // One flow that dropped out would take about a hundred pixels along.
    expect(Math.max(...results.lost)).to.be.below(20);
    expect(results.inWorker).to.equal(true);
  });
});
