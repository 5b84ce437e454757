import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import { file, ViewerPage } from '../support/viewer.js';

/** More go east in 2020 and more go west in 2021. */
const MOVES = file(
  'moves.csv',
  `from,to,people,mode,year
Nevada,Ohio,10,rail,2020
Nevada,Ohio,9,bus,2020
Ohio,Nevada,12,bus,2020
Nevada,Ohio,3,rail,2021
Ohio,Nevada,8,air,2021
Ohio,Nevada,1,air,2022
Texas,North Dakota,4,rail,2021`,
);
/** Of the distance between a flow's ends. */
const STEP = 0.05;

/** How far the middle of each line between two places lies below or right of its chord, in steps. */
function bowsOf({ page }, ends = ['Nevada', 'Ohio']) {
  return page.evaluate(
    async ([ends, step]) => {
      const { layer } = document.getElementById('map').flowMap;
      await layer.whenRendered();
      const { snapshot, map } = layer._flowmap();
      const { graph, flows, waypoints, positions } = snapshot.scene;
      const pointOf = (site) => map.project([positions.lats[site], positions.lngs[site]]);
      const bowOf = (flow) => {
        const [from, to] = graph.ends.map((sites) => pointOf(sites[flow]));
        const [position] = waypoints?.(flow) ?? [];
        if (!position) return 'unbent';
        const [chord, arm] = [to.subtract(from), map.project(position).subtract(from)];
        const side = Math.abs(chord.x) > Math.abs(chord.y) ? Math.sign(chord.x) : -Math.sign(chord.y);
        const share = (side * (chord.x * arm.y - chord.y * arm.x)) / (chord.x ** 2 + chord.y ** 2);
        return Math.round((share / step) * 10) / 10 + 0;
      };
      const isMeant = (flow) =>
        [0, 1].every((end) => ends.includes(graph.names.name(graph.placeAt(flow, end))));
      return [...flows].filter(isMeant).sort().map(bowOf);
    },
    [ends, STEP],
  );
}

describe('the viewer bends a flow by keyboard', () => {
  const { visit } = useBrowser();

  async function open(moves, ...settings) {
    const viewer = await ViewerPage.open(visit);
    await viewer.drop(moves);
    await viewer.unfold('Look', 'Time', 'Edits', 'Base map');
    for (const setting of settings) await viewer.set(...setting);
    return viewer;
  }

  async function press(viewer, name, times = 1) {
    await viewer.button(name).focus();
    while (times--) await viewer.page.keyboard.press('Enter');
    await viewer.idle();
  }

  it('and its note follows, also after a drag', async () => {
    const viewer = await open(MOVES, ['Bend the flow from', 'Nevada']);
    await viewer.unfold('Notes', 'Filters');
    await viewer.set('Flows of at least', 22);
    await press(viewer, 'Straighten');
    await viewer.set('A new note', 'Most');
    const pin = async () => {
      await viewer.picture();
      const { x, y, width, height } = await viewer.page
        .locator('.leaflet-flowmap-notes circle')
        .boundingBox();
      return [x + width / 2, y + height / 2];
    };
    const [, straight] = await pin();
    await press(viewer, 'Bend up', 4);
    const bent = await pin();
    expect(bent[1]).to.be.below(straight - 20);
    await viewer.set('Edit by hand', true);
    await viewer.drag(bent, [0, 250]);
    expect((await pin())[1]).to.be.above(bent[1] + 20);
  });

  it('to either side, a step of Undo at a time, in each projection', async () => {
    const viewer = await open(MOVES, ['Bend the flow from', 'texas']);
    const bows = () => bowsOf(viewer, ['Texas', 'North Dakota']);
    for (const projection of [
      'Mercator',
      'Equal Earth',
      'Albers, for the US',
      'Equal-area, fitted to the data',
    ]) {
      await viewer.set('Projection', projection);
      await press(viewer, 'Straighten');
      expect(await bows()).to.deep.equal([0]);
      await press(viewer, 'Bend left', 3);
      expect([await bows(), await viewer.focused()]).to.deep.equal([[-3], 'Bend left']);
      await press(viewer, 'Bend right', 5);
      await viewer.page.keyboard.press('Control+z');
      await viewer.idle();
      expect(await bows()).to.deep.equal([1]);
    }
    await viewer.drop(file('map.html', (await viewer.save('Web page')).buffer));
    expect(await bows()).to.deep.equal([1]);
    await viewer.set('Bend the flow from', 'texas');
    await press(viewer, 'Remove its bend');
    expect([await bows(), (await viewer.spec()).edits]).to.deep.equal([['unbent'], undefined]);
  });

  it('from the curve that it has, and on the short way round the world', async () => {
    const viewer = await open(
      file('a.csv', 'from,to,n / Japan,Canada,5'),
      ['Projection', 'Mercator'],
      ['Shape', 'Arcs'],
    );
    const bows = () => bowsOf(viewer, ['Japan', 'Canada']);
    const through = async () => (await viewer.spec()).edits.bends[0].through[0];
    await press(viewer, 'Bend down');
    const [[lat, lng], first] = [await through(), await bows()];
    await press(viewer, 'Straighten');
    const middle = await through();
    // An arc bows north by more than one step.
    expect(lat).to.be.above(middle[0]);
    for (const own of [lng, middle[1]]) expect((own + 360) % 360).to.be.within(180, 210);
    expect(await bows()).not.to.deep.equal(first);
  });

  it('with its categories apart, or one of them alone, under a time', async () => {
    const viewer = await open(
      MOVES,
      ['Colour by', 'mode'],
      ['Show', 'Play through time'],
      ['Bend the flow from', 'nev'],
    );
    await press(viewer, 'Bend up');
    const [rail, bus, back] = await bowsOf(viewer);
    expect([rail === bus, back]).to.deep.equal([false, 'unbent']);
    await viewer.set('Category', 'rail');
    await press(viewer, 'Straighten');
    await press(viewer, 'Bend down', 2);
    expect(await bowsOf(viewer)).to.have.members([2, bus, 'unbent']);
    await viewer.set('Time', '2021');
    expect(await bowsOf(viewer)).to.have.members([2, 'unbent']);
  });

  for (const way of ['Net', 'Added up']) {
    it(`whichever way it runs under “${way}”`, async () => {
      const viewer = await open(MOVES, ['Two directions', way], ['Show', 'Play through time']);
      await viewer.set('Bend the flow from', 'ohio');
      await press(viewer, 'Straighten');
      await press(viewer, 'Bend up', 2);
      expect(await bowsOf(viewer)).to.deep.equal([-2]);
      for (const year of ['2021', '2022']) {
        await viewer.set('Time', year);
        expect(await bowsOf(viewer), year).to.deep.equal([-2]);
      }
      await press(viewer, 'Bend up');
      await viewer.set('Show', 'Compare two times');
      expect([await bowsOf(viewer), (await viewer.spec()).edits.bends.length]).to.deep.equal([[-3], 1]);
    });
  }

  it('with the categories of a net flow apart, though they run both ways', async () => {
    const viewer = await open(MOVES, ['Colour by', 'mode'], ['Two directions', 'Net'], ['Shape', 'Straight']);
    await viewer.set('Bend the flow from', 'ohio');
    await press(viewer, 'Bend up');
    const first = await bowsOf(viewer);
    await press(viewer, 'Bend up');
    expect(new Set(first).size).to.equal(3);
    for (const [line, bow] of (await bowsOf(viewer)).entries())
      expect(bow).to.be.closeTo(first[line] - 1, 0.11);
  });

  it('or says why it would not show', async () => {
    const viewer = await open(MOVES, ['Top flows', 1], ['Bend the flow from', 'texas']);
    expect(await viewer.text('#panel')).to.include('not among the top flows');
    await viewer.set('Bend the flow from', 'north d');
    expect(await viewer.text('#panel')).to.include('no flow from North Dakota');
  });
});
