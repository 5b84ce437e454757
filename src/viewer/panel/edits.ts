// Hand edits, by pointer on the map or by keyboard here.
import { rollup, sum } from 'd3-array';
import { findPlace, findSubject } from '../../map/data/placeNames.js';
import { LiveMap } from '../../map/live/LiveMap.js';
import type { MapPlan } from '../../map/look/plan.js';
import type { Move, Position } from '../../map/spec/types.js';
import {
  bend,
  isBendOf,
  sidesOf,
  straighten,
  unbend,
  type ChosenFlow,
  type Strand,
} from '../document/bending.js';
import { editList, unset, type Action } from '../document/Doc.js';
import { shownBy } from '../shown.js';
import { drawsAny, linesOf, rowsFrom, strandOf, type Line } from '../strands.js';
import { button, buttons, check, hint, listed, number, pair, select, when } from './fields.js';
import type { Form } from './Form.js';
import { placeEntry, placeName } from './placeSearch.js';
import { counted } from './wording.js';

/** Largest first. */
function partnersOf(plan: MapPlan, place: string): string[] {
  const totals = rollup(
    rowsFrom(plan, place),
    (rows) => sum(rows, ({ value }) => value),
    ({ partner }) => partner,
  );
  return [...totals].sort(([, a], [, b]) => b - a).map(([partner]) => partner);
}

const ofCategory = (lines: Line[], category?: string) =>
  lines.filter((line) => category === undefined || line.category === category);

function bendButtons(form: Form, flow: ChosenFlow, lines: Line[]) {
  const { map, plan, tools } = form;
  /** A quick hand is ahead of the map, so each step starts from the map as it is at its turn. */
  const change = (actionOf: (now: MapPlan, strands: Strand[]) => Action) => () => {
    tools.flow = flow;
    form.change((doc) => {
      const strands = ofCategory(linesOf(map, flow), flow.category).map((line) => strandOf(map, line));
      return strands.length ? actionOf(LiveMap.planOf(map)!, strands)(doc) : doc;
    });
  };
  const isBent = plan.spec.edits?.bends?.some(isBendOf(plan, flow));
  return pair(
    ...sidesOf(plan, flow).map(([name, side]) =>
      button(
        `Bend ${name}`,
        change((now, strands) => bend(now, strands, side)),
      ),
    ),
    // The straight lines of several categories would hide each other.
    when(lines.length === 1, () =>
      button(
        'Straighten',
        change((now, [strand]) => straighten(now, strand)),
      ),
    ),
    button(
      'Remove its bend',
      change((now) => unbend(now, flow)),
      { disabled: !isBent },
    ),
  );
}

function bendFields(form: Form, origin: string, partners: string[], wanted: Partial<ChosenFlow>) {
  const { map, plan, tools, refresh } = form;
  const dest = partners.find((own) => own === wanted.dest) ?? partners[0];
  const all = linesOf(map, { origin, dest });
  const categories = all.length > 1 ? all.map((line) => line.category!) : [];
  const flow = { origin, dest, category: categories.find((own) => own === wanted.category) };
  const lines = ofCategory(all, flow.category);
  function choose(part: Partial<ChosenFlow>) {
    tools.flow = { ...flow, ...part };
    refresh();
  }
  const choices = partners.map((id) => [id, placeName(plan, id)] as const);
  const isHidden = lines.length > 0 && plan.spec.look.maxFlows !== 'all' && !drawsAny(map, lines);
  return [
    select('To', dest, choices, (id) => choose({ dest: id })),
    when(categories.length, () =>
      select('Category', flow.category, [[undefined, 'All'], ...listed(categories)], (category) =>
        choose({ category }),
      ),
    ),
    lines.length
      ? bendButtons(form, flow, lines)
      : hint('A flow that is merged into clusters or zones cannot be bent.'),
    when(isHidden, () => hint('This flow is not among the top flows in view, so it is not drawn.')),
  ];
}

/** Only flows between places are bent, so a zone gives way to one of its own. */
function largestFlow(plan: MapPlan): Partial<ChosenFlow> {
  const { sums, zoning = [] } = plan;
  const { from, to } = shownBy(plan).largest ?? {};
  const origins = from && findSubject(sums.places, zoning, from.id)?.places.map((own) => sums.places.id[own]);
  return { origin: origins?.find((id) => rowsFrom(plan, id).length), dest: to?.id };
}

/** It starts at the chosen place, or else at the largest flow. */
function bending(form: Form) {
  const { plan, tools, refresh } = form;
  const isPlace = (id?: string) => id !== undefined && findPlace(plan.input.rows.places, id) !== undefined;
  const chosen = [tools.flow, { origin: plan.place }].find((flow) => isPlace(flow?.origin));
  const wanted = chosen ?? largestFlow(plan);
  const { origin } = wanted;
  if (origin === undefined) return;
  const partners = partnersOf(plan, origin);
  function chooseOrigin(id?: string) {
    tools.flow = { origin: id };
    refresh();
  }
  return [
    placeEntry(form, 'Bend the flow from', origin, chooseOrigin, { placesOnly: true }),
    partners.length
      ? bendFields(form, origin, partners, wanted)
      : hint(`The map now has no flow from ${placeName(plan, origin)}.`),
  ];
}

function position(form: Form, index: number) {
  const { sums, edits } = form.plan;
  const place = sums.places.id[index];
  const { lat, lng } = edits.moved.get(place) ?? { lat: sums.places.lat[index], lng: sums.places.lon[index] };
  const move = (to: Position) =>
    form.change(
      editList<Move>('edits.moves', (all) => [...all.filter((own) => own.place !== place), { place, to }]),
    );
  const name = placeName(form.plan, place);
  return pair(
    number(`${name}: latitude`, lat, (value = lat) => move([value, lng])),
    number(`${name}: longitude`, lng, (value = lng) => move([lat, value])),
  );
}

/** It starts at the chosen place. */
function moving(form: Form) {
  const { plan, tools, refresh } = form;
  const id = tools.movedPlace ?? plan.place;
  const index = id === undefined ? undefined : findPlace(plan.sums.places, id);
  function choose(place?: string) {
    tools.movedPlace = place;
    refresh();
  }
  return [
    placeEntry(form, 'Move a place', index === undefined ? undefined : id, choose, { placesOnly: true }),
    when(index !== undefined, () => position(form, index!)),
  ];
}

export function editing(form: Form) {
  const { plan, tools, map, refresh } = form;
  const { moves = [], bends = [] } = plan.spec.edits ?? {};
  const count = moves.length + bends.length;
  function setEditing(isOn: boolean) {
    map.setEditing((tools.isEditing = isOn));
    refresh();
  }
  return [
    check('Edit by hand', tools.isEditing, setEditing),
    hint('Drag places and curves on the map. Click a waypoint to remove it.'),
    bending(form),
    moving(form),
    when(count, () => buttons(button(`Remove ${counted(count, 'edit')}`, () => form.change(unset('edits'))))),
  ];
}
