import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { Loader } from '../../src/map/data/Loader.ts';
import { readSource } from '../../src/map/data/readSource.ts';
import { planMap } from '../../src/map/look/plan.ts';
import { checkSpec } from '../../src/map/spec/check.ts';
import { bend, straighten, unbend } from '../../src/viewer/document/bending.ts';
import { all, editList, newDoc, replaceRows, set, setPolygons } from '../../src/viewer/document/Doc.ts';
import { addZone, assign, removeZone, renameZone } from '../../src/viewer/document/groups.ts';
import { History } from '../../src/viewer/document/History.ts';
import { answer, pickEnd, setOption, swapEnds } from '../../src/viewer/document/reading.ts';
import { Session } from '../../src/viewer/document/Session.ts';
import { MOVES, rowsOf } from '../support/maps.js';

const file = (name, text) => new File([text.replaceAll(' / ', '\n')], name);
const TOWNS = file('towns.csv', 'id,name,lat,lon / 1,Köln,50.9,6.9 / 2,Berlin,52.5,13.4 / 3,Ulm,48.4,10');
const TRIPS = file('trips.csv', 'from,to,people / 1,2,10 / 2,3,5');
const COUNTRIES = file('moves.csv', MOVES);
const PDF = file('report.pdf', `%PDF-1.4 / ${'1 0 obj / '.repeat(50)}`);
const AREAS = new File([readFileSync('test/fixtures/zones-utm32.zip')], 'zones.zip');

/** Plans each spec as a live map does, and draws nothing. */
class Screen {
  #loader = new Loader(readSource);
  #listeners = {};

  #running;

  async update(given, { files }) {
    const { signal } = (this.#running = new AbortController());
    try {
      const spec = checkSpec(given);
      const input = await this.#loader.load(spec, {
        files,
        signal,
        open: () => expect.fail('A file was fetched'),
      });
      signal.throwIfAborted();
      this.plan = planMap(spec, input);
      this.report = { ...input.report };
      this.#listeners.update?.();
    } catch (error) {
      if (signal.aborted) return;
      this.report = { ...error, error };
      throw error;
    }
  }

  byHand(member, value) {
    this.plan = planMap({ ...this.plan.given, [member]: value }, this.plan.input);
    this.#listeners.change({ spec: this.plan.given, member });
  }

  abortUpdate = () => this.#running.abort();
  getReport = () => this.report;
  on = (type, listener) => (this.#listeners[type] = listener);
  off = (type) => delete this.#listeners[type];
}

async function sessionOf(...drops) {
  const session = new Session(new Screen(), () => {});
  for (const files of drops) await session.open([files].flat());
  return session;
}

const ticks = async (count) => {
  while (count--) await new Promise(setImmediate);
};

const shownBy = (session) => rowsOf(session.screen.plan).join(', ');

describe('the viewer’s document', () => {
  it('is never changed, and loses the objects that an unset member leaves empty', () => {
    const start = newDoc(file('my_flows.csv.gz', ''));
    const filtered = set(['filter', 'where', 'a.b'], [1])(start);
    expect(filtered.spec).to.deep.equal({ ...start.spec, filter: { where: { 'a.b': [1] } } });
    expect(start.spec).to.deep.equal({ data: 'my_flows.csv.gz', title: 'my flows' });
    expect(set(['filter', 'where', 'a.b'], undefined)(filtered)).to.deep.equal(start);
    expect(editList('notes', () => [])(start)).to.deep.equal(start);
  });

  it('tells two files of one name apart', () => {
    const [flows, areas] = [file('data', 'a'), file('data', 'b')];
    const { spec, files } = setPolygons('base.polygons', areas)(newDoc(flows));
    expect([files[spec.data] === flows, files[spec.base.polygons] === areas]).to.deep.equal([true, true]);
  });

  it('has a place in one listed zone at most, and no two zones of one name', () => {
    const steps = [
      addZone('A'),
      addZone('B'),
      assign([1, 2, 2], 'A'),
      assign([2, 3], 'B'),
      assign([3]),
      renameZone('A', 'C'),
    ];
    const doc = all(...steps)(newDoc(TRIPS));
    expect(Object.entries(doc.spec.zones.groups)).to.deep.equal([
      ['C', ['1']],
      ['B', ['2']],
    ]);
    for (const action of [addZone('B'), renameZone('C', 'B')])
      expect(() => action(doc)).to.throw('a zone "B" already');
  });

  it('adds each answer to those before it', () => {
    const first = answer({ where: { Unit: 't' }, valueField: 'a' })(newDoc(TRIPS));
    expect(answer({ where: { Element: null }, valueField: 'b' })(first).spec.read).to.deep.equal({
      where: { Unit: 't', Element: null },
      valueField: 'b',
    });
  });
});

describe('the viewer’s history', () => {
  it('undoes the steps of one topic as one, until something else happens', () => {
    const typed = new History('').with('a', { topic: 'title' }).with('ab', { topic: 'title' });
    expect(typed.undone().present).to.equal('');
    expect(typed.undone().redone().with('abc', { topic: 'title' }).undone().present).to.equal('ab');
  });

  it('loses its future to a change, but not to a look around', () => {
    const back = new History(1).with(2).undone();
    expect([back.with(3).future, back.with(3, { keepsFuture: true }).future]).to.deep.equal([[], [2]]);
  });
});

describe('the viewer’s session', () => {
  it('joins flows and places that come together, or one after the other', async () => {
    for (const drops of [[[TRIPS, TOWNS]], [[TOWNS, TRIPS]], [TRIPS, TOWNS], [TOWNS, TRIPS]]) {
      const session = await sessionOf(COUNTRIES, ...drops);
      expect(shownBy(session)).to.equal('1>2 10, 2>3 5');
      expect([session.draft, session.spare, session.error]).to.deep.equal([undefined, undefined, undefined]);
    }
  });

  it('names the file that cannot be read, whichever is larger, and changes nothing', async () => {
    const session = await sessionOf([TRIPS, TOWNS]);
    const { history } = session;
    const small = file('report.pdf', '%PDF-1.4');
    for (const files of [[PDF], [COUNTRIES, PDF], [COUNTRIES, small], [TOWNS, PDF], [TRIPS, TOWNS, PDF]]) {
      await session.open(files);
      expect([session.error.fileName, session.draft]).to.deep.equal(['report.pdf', undefined]);
      expect(session.history).to.equal(history);
    }
  });

  it('only offers the last map’s places to new flows', async () => {
    const session = await sessionOf([TRIPS, TOWNS], file('other.csv', 'from,to,n / 3,1,7'));
    expect([shownBy(session), session.spare.file]).to.deep.equal(['1>2 10, 2>3 5', TOWNS]);
    await session.use('locations', [TOWNS]);
    expect(shownBy(session)).to.equal('3>1 7');
  });

  it('joins places that bring back the rows which the map left out, and only offers others', async () => {
    const flows = file('a.csv', 'from,to,n / Peru,Chile,7 / Chile,Brazil,5 / Home,Peru,1');
    const own = file('b.csv', 'name,lat,lon / Peru,-9,-75 / Chile,-33,-71 / Brazil,-10,-50 / Home,0,-60');
    const session = await sessionOf(flows, TOWNS);
    expect([shownBy(session), session.spare.file]).to.deep.equal(['Chile>Brazil 5, Peru>Chile 7', TOWNS]);
    await session.open([own]);
    expect([shownBy(session), session.spare]).to.deep.equal([
      'Chile>Brazil 5, Home>Peru 1, Peru>Chile 7',
      undefined,
    ]);
  });

  it('only offers polygons, to the map on screen and to flows that need none', async () => {
    const session = await sessionOf([TRIPS, TOWNS], AREAS);
    expect([session.history.past, session.spare.hasPolygons]).to.deep.equal([[], true]);
    await session.open([COUNTRIES]);
    expect([session.doc.spec.locations, session.screen.plan.polygons]).to.deep.equal([undefined, undefined]);
    await session.use('base.polygons', [session.spare.file]);
    expect(session.screen.plan.polygons.features).to.have.length(2);
  });

  it('keeps a file whose columns are unclear until they are named', async () => {
    const session = await sessionOf(file('a.csv', 'up,from_lon,to_lat,to_lon / 1,2,3,4'));
    expect(session.doc).to.equal(undefined);
    await session.reread(pickEnd(session.draft.report.readOptions, 'origin', 'Geometry.y', 'up'));
    expect([session.draft, session.screen.plan.sums.places.lat]).to.deep.equal([undefined, [1, 3]]);
  });

  it('undoes a file that is no map yet, and nothing else with it', async () => {
    const session = await sessionOf(COUNTRIES);
    await session.change(set('title', 'Mine'));
    await session.open([TRIPS]);
    await session.undo();
    expect([session.draft, session.doc.spec.title]).to.deep.equal([undefined, 'Mine']);
  });

  it('refuses one change of several that are under way, and keeps the others', async () => {
    const session = await sessionOf(COUNTRIES);
    session.change(set('title', 'Moves'));
    session.change(set('look.colorField', 'nonesuch'));
    await session.change(set('unit', 't'));
    expect(session.doc.spec).to.deep.equal({ data: 'moves.csv', title: 'Moves', unit: 't' });
  });

  it('is as it was, or else has the whole new map, whenever a read is cancelled', async () => {
    for (const files of [[TRIPS, TOWNS], [TRIPS], [AREAS], [file('a.csv', 'from,to,n / Peru,Chile,7')]]) {
      const whole = await sessionOf(COUNTRIES, files);
      const stateOf = ({ doc, draft, spare, error, screen }) => [
        doc,
        draft?.doc,
        spare,
        error,
        screen.plan.given,
      ];
      for (const wait of [0, 1, 2, 3, 5, 8, 13, 40]) {
        const session = await sessionOf(COUNTRIES);
        const before = stateOf(session);
        const opened = session.open(files);
        await ticks(wait);
        session.cancel();
        await opened;
        await ticks(20);
        expect([session.isBusy, session.work]).to.deep.equal([false, undefined]);
        expect(stateOf(session)).to.be.deep.oneOf(wait ? [before, stateOf(whole)] : [before]);
      }
    }
  });

  it('cancels no change that waits for a read', async () => {
    const session = await sessionOf(COUNTRIES);
    session.open([TRIPS, TOWNS]);
    const changed = session.change(set('title', 'Mine'));
    expect(session.work).to.equal('Reading 2 files');
    session.cancel();
    await changed;
    expect(session.doc.spec).to.deep.equal({ data: 'moves.csv', title: 'Mine' });
  });

  it('lets new flows overtake a read, which goes on after places or a bad file', async () => {
    const other = file('a.csv', 'from,to,n / Peru,Chile,7');
    for (const [first, second, shown, error] of [
      [[TRIPS, TOWNS], other, 'Peru>Chile 7'],
      [[TRIPS], TOWNS, '1>2 10, 2>3 5'],
      [[other], PDF, 'Peru>Chile 7', 'report.pdf'],
    ]) {
      const session = await sessionOf(COUNTRIES);
      session.open(first);
      await session.open([second]);
      const { history } = session;
      expect([shownBy(session), history.past.length, session.error?.fileName]).to.deep.equal([
        shown,
        1,
        error,
      ]);
    }
  });

  it('keeps words and edits through other rows and other columns', async () => {
    const session = await sessionOf(COUNTRIES);
    const edits = { moves: [{ place: 'France', to: [40, 0] }] };
    session.screen.byHand('edits', edits);
    await session.reread(setOption('valueField', null));
    await session.reread(swapEnds(session.report.readOptions));
    await session.reread(replaceRows('origin,destination\nFrance,Peru'));
    expect([shownBy(session), session.doc.spec.title]).to.deep.equal(['Peru>France 1', 'moves']);
    expect([...session.screen.plan.edits.moved]).to.deep.equal([['France', { lat: 40, lng: 0 }]]);
  });

  it('forgets what names a column when a step of reshaping takes the columns away', async () => {
    const session = await sessionOf(file('a.csv', 'from,to,v_2020,v_2021 / Peru,Chile,7,2'));
    await session.change(set('time.at', 2020));
    await session.reread(setOption('reshape.blocks', false));
    expect(shownBy(session)).to.equal('Peru>Chile 7');
    await session.reread(setOption('reshape.years', false));
    const { time, read } = session.doc.spec;
    expect([session.error, time, read]).to.deep.equal([
      undefined,
      undefined,
      { reshape: { blocks: false, years: false } },
    ]);
  });

  it('turns notes and bends with their flows, whichever change of the reading turns them', async () => {
    const matrix = file('m.csv', ',Peru,Chile,Brazil / Peru,,7, / Chile,,,2 / Brazil,1,,');
    const through = [
      [-20, -80],
      [-30, -80],
    ];
    const onPlace = { text: 'Here', place: 'Peru' };
    const across = () => answer({ reshape: { matrix: 'originsAcross' } });
    for (const [flows, turn] of [
      [file('a.csv', 'from,to,n / Peru,Chile,7 / Chile,Peru,2'), swapEnds],
      [matrix, swapEnds],
      [matrix, across],
    ]) {
      const session = await sessionOf(flows);
      await session.change(set('notes', [{ text: 'Most', origin: 'Peru', dest: 'Chile' }, onPlace]));
      await session.change(set('edits.bends', [{ origin: 'Peru', dest: 'Chile', through }]));
      const { doc } = session;
      await session.reread(turn(session.report.readOptions));
      const { notes, data, edits, warnings } = session.screen.plan;
      expect(data.flows[notes[0].rows[0]]).to.deep.equal({ origin: 'Chile', dest: 'Peru', value: 7 });
      expect(edits.bent.get(notes[0].rows[0]).map(({ lat }) => lat)).to.deep.equal([-30, -20]);
      expect([session.doc.spec.notes[1], warnings, session.history.past.at(-1)]).to.deep.equal([
        onPlace,
        [],
        doc,
      ]);
      await session.reread(set('read', undefined));
      expect(session.doc).to.deep.equal(doc);
    }
  });

  it('says that a note is left out when its flow is not there', async () => {
    const session = await sessionOf(file('a.csv', 'from,to,n / Peru,Chile,7'));
    await session.change(set('notes', [{ text: 'Back', origin: 'Chile', dest: 'Peru' }]));
    expect(session.screen.plan.warnings).to.deep.equal([
      'notes[0]: no flow runs from "Chile" to "Peru", so the note is left out.',
    ]);
  });

  it('has on screen what it holds after any actions, and undoes them all to the start', async () => {
    const changes = [
      ['title', 'A'],
      ['look.colorField', 'mode'],
      ['look.width', -1],
      ['time', { control: true }],
      ['time', { compare: [2020, 2021] }],
      ['filter.where.mode', ['rail']],
      ['legendWords.total', 'Summe'],
      ['look.twoWayFlows', 'net'],
    ];
    const firstStrand = ({ data: { flows }, sums: { places } }) =>
      flows[0] && { ...flows[0], points: [{ lat: places.lat[0], lng: places.lon[0] }] };
    const bending = (actionOf) => (session) => {
      const { plan } = session.screen;
      return firstStrand(plan) && session.change(actionOf(plan, firstStrand(plan)));
    };
    const ofZones = [
      addZone('West'),
      assign(['France', 'Spain'], 'West'),
      renameZone('West', 'South'),
      removeZone('South'),
    ];
    const action = fc.constantFrom(
      ...changes.map((change) => (session) => session.change(set(...change), { topic: change[0] })),
      ...[TRIPS, TOWNS, COUNTRIES, PDF, AREAS].map((own) => (session) => session.open([own])),
      (session) => session.reread(setOption('timeField', null)),
      (session) => session.reread(setOption('valueField', 'clerk')),
      (session) => session.reread(setOption('reshape.years', false)),
      ...ofZones.map((change) => (session) => session.change(change)),
      ...[(plan, strand) => bend(plan, [strand], 1), straighten, unbend].map(bending),
      (session) => session.use('locations', [TOWNS]),
      (session) => session.use('zones.polygons', [AREAS]),
      (session) => session.screen.byHand('view', { center: [50, 5], zoom: 4 }),
      (session) => Promise.all([session.open([TRIPS, TOWNS]), ticks(2).then(() => session.cancel())]),
      (session) => Promise.all([session.open([TRIPS]), ticks(1).then(() => session.open([COUNTRIES]))]),
      (session) => session.undo(),
      (session) => session.redo(),
      (session) => session.dismiss(),
    );
    const property = fc.asyncProperty(fc.array(action, { minLength: 4, maxLength: 14 }), async (actions) => {
      const session = await sessionOf(COUNTRIES);
      const [start, rows] = [session.doc, shownBy(session)];
      for (const act of actions) {
        await act(session);
        expect(session.screen.plan.given).to.deep.equal(session.doc.spec);
        expect(session.error?.name ?? 'Error').to.equal('Error');
      }
      await session.dismiss();
      for (let steps = session.history.past.length; steps > 0; steps--) await session.undo();
      expect(session.doc).to.equal(start);
      expect(shownBy(session)).to.equal(rows);
    });
    await fc.assert(property, { seed: 21, numRuns: 40 });
  });
});
