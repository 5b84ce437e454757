// FLOWMAP_SEQUENCES=10000 runs more sequences, and FLOWMAP_SEED other ones.
import { deepStrictEqual } from 'node:assert';
import { expect } from 'chai';
import fc from 'fast-check';
import { anyRows, callbacks, callsWith } from '../support/calls.js';
import { canvasFlowmapLayer, createMap, useDom, warnings } from '../support/dom.js';
import { addData, emptyModel, freshLayer, grandTotal, HOME, setOptions } from '../support/model.js';
import { addLegend, CHANGES, observe } from '../support/observe.js';
import { manyRows } from '../support/manyRows.js';
import { SEEDED } from '../support/rows.js';

const SEQUENCES = Number(process.env.FLOWMAP_SEQUENCES ?? 60);
const SEED = Number(process.env.FLOWMAP_SEED ?? SEEDED.seed);

function attempt(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

/** A layer under test, beside the model of what it has been told. */
class Trial {
  events = [];

  constructor([map, otherMap], options) {
    this.map = map.setView(HOME.center, HOME.zoom, { reset: true });
    this.otherMap = otherMap;
    this.model = setOptions(emptyModel({}), options);
    this.layer = canvasFlowmapLayer(null, this.model.options);
    this.layer.on(`${CHANGES} layerremove`, ({ type }) => this.events.push(type));
    this.legend = addLegend(this.layer, map);
  }

  /** Makes a call. It must be taken, or be one that a fresh layer refuses too and then leave no trace. */
  make(call, isSabotaged = () => false) {
    if (call.needs?.(this.model) === false) return;
    const [model, before] = [this.model, this.#identities()];
    // A listener finds the model as it is after the call.
    this.model = call.next(model);
    const error = attempt(() => call.make(this, model));
    const mustFail = call.isBad?.() || isSabotaged();
    if (!error) return void expect(mustFail, `${call} should be refused`).to.equal(false);
    if (!mustFail) this.#expectRefusalOf(this.model, error);
    this.model = model;
    expect(this.#identities(), `after the refusal of ${call}`).to.have.ordered.members(before);
    return error;
  }

  /** Makes a call during which the page's callback throws, if it is called so often. */
  sabotage(call, count) {
    let calls = 0;
    callbacks.onCall = () => {
      if (++calls === count) throw new Error('sabotage');
    };
    this.make(call, () => calls >= count);
    callbacks.onCall = undefined;
  }

  /** Makes a second call from a listener to the first. */
  fromListener(outer, inner) {
    // Leaflet cannot add a layer that it is still removing.
    if (outer.name === 'remove' && inner.name === 'addTo') return;
    let failure;
    const listener = () => {
      this.layer.off(CHANGES, listener);
      failure = attempt(() => this.make(inner));
    };
    this.layer.on(CHANGES, listener);
    const error = attempt(() => this.make(outer));
    this.layer.off(CHANGES, listener);
    if (failure ?? error) throw failure ?? error;
  }

  /** Makes a second call from a callback of the first. It takes effect afterwards, unless either is refused. */
  fromCallback(outer, inner) {
    const between = outer.next(this.model);
    if (!this.#isPossible(between) || !this.#isPossible(inner.next(between))) return;
    callbacks.onCall = () => {
      callbacks.onCall = undefined;
      inner.make(this, between);
      this.model = inner.next(between);
    };
    this.make(outer);
    callbacks.onCall = undefined;
  }

  /** Runs transitions and morphs on to a moment, by default their end. */
  advance(milliseconds = Infinity) {
    this.layer._flowmap().tweens.tick(performance.now() + milliseconds);
  }

  expectLikeFresh() {
    this.advance();
    const fresh = freshLayer(this.model, this.otherMap);
    const legend = addLegend(fresh, this.otherMap);
    try {
      const seen = observe(this.layer, this.map, this.legend);
      const expected = observe(fresh, this.otherMap, legend);
      for (const { options } of [seen, expected]) options.animationStarted ??= false;
      for (const part of Object.keys(seen))
        deepStrictEqual({ [part]: seen[part] }, { [part]: expected[part] });
      const total = seen.locations.reduce((sum, { outgoing, internal }) => sum + outgoing + internal, 0);
      expect(total, 'the grand total').to.equal(grandTotal(this.model));
    } finally {
      legend.remove();
      fresh.remove();
    }
  }

  end() {
    callbacks.onCall = undefined;
    this.legend.remove();
    this.layer.remove();
  }

  #identities() {
    const { snapshot, markers } = this.layer._flowmap();
    return [snapshot, this.events.length, ...Object.entries(this.layer.options).flat(), ...markers.layers()];
  }

  #isPossible(model) {
    return !attempt(() => freshLayer({ ...model, isOnMap: false }, this.otherMap));
  }

  #expectRefusalOf(model, error) {
    if (!error.message.startsWith('leaflet-flowmap: ') || this.#isPossible(model)) throw error;
  }
}

const command = (name, ...args) => ({
  check: () => true,
  run: (_, trial) => void trial[name](...args),
  toString: () => `\n${name}: ${args.join(' | ')}`,
});

function commandsOf({ any, ofLayer }) {
  const of = (name, ...parts) => fc.tuple(...parts).map((args) => command(name, ...args));
  return [
    ...Array(8).fill(of('make', any)),
    ...Array(2).fill(of('sabotage', ofLayer, fc.integer({ min: 1, max: 4 }))),
    ...Array(2).fill(of('fromListener', any, any)),
    of('fromCallback', ofLayer, ofLayer),
    of('advance', fc.constant(4e6)),
  ];
}

function mapsFor(options) {
  const maps = [createMap(options), createMap(options)];
  for (const map of maps) map.createPane('high');
  return maps;
}

async function checkSequences(calls, firstRows, numRuns) {
  let maps = mapsFor();
  const commands = fc.commands(commandsOf(calls), { maxCommands: 16, size: 'max' });
  const property = fc.asyncProperty(
    calls.options,
    anyRows,
    fc.nat(3),
    commands,
    async (options, some, where, steps) => {
      const trial = new Trial(maps, options);
      const rows = [...firstRows, ...some];
      try {
        trial.make({ make: ({ layer }) => layer.addData(rows), next: (model) => addData(model, rows) });
        if (where)
          trial.make({
            make: ({ layer, map }) => layer.addTo(map),
            next: (model) => ({ ...model, isOnMap: true }),
          });
        fc.modelRun(() => ({ model: {}, real: trial }), steps);
        trial.expectLikeFresh();
      } catch (error) {
        // What a failure leaves on the maps would mislead the search for a shorter sequence.
        maps = mapsFor();
        throw error;
      } finally {
        trial.end();
        warnings.length = 0;
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns, includeErrorInReport: true });
}

describe('after any sequence of calls', function () {
  this.timeout(60_000 + SEQUENCES * 1000);
  useDom();

  it('a layer equals a fresh one with the same inputs', () => checkSequences(callsWith(), [], SEQUENCES));

  it('a layer that makes its markers on demand equals one that makes them at once', () => {
    const calls = callsWith([
      'locationBalance',
      'originCircleProperties',
      'originHighlightStyle',
      'filter',
      'theme',
      'pane',
    ]);
    return checkSequences(calls, manyRows(505), Math.ceil(SEQUENCES / 100));
  });
});
