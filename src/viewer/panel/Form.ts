import type { FlowMap } from '../../map/live/types.js';
import type { MapPlan } from '../../map/look/plan.js';
import type { ChosenFlow } from '../document/bending.js';
import { set, valueAt, type Action, type Path } from '../document/Doc.js';
import type { Session } from '../document/Session.js';
import { check, number, select, words, type Choices } from './fields.js';

/** The state of the tools. None of it is in the map, so it is neither saved nor undone. */
export interface Tools {
  openSections: Set<string>;
  isEditing: boolean;
  /** What the fields of hand edits are about. */
  flow?: Partial<ChosenFlow>;
  movedPlace?: string;
  /** Columns whose filter shows before it has a test, each with the text that narrows its list. */
  filters: Map<string, string>;
  /** The last of those that was picked. */
  pickedFilter?: string;
  shownProblems: number;
  size: { width?: number; height?: number; scale?: number };
}

/** A heading that opens and closes. @param key Keeps it open while its title changes. */
export type Section = (title: string, content: () => unknown, key?: string) => unknown;

/** What the parts of the panel draw from, with fields that are bound to members of the spec. */
export class Form {
  constructor(
    readonly session: Session,
    readonly map: FlowMap,
    readonly plan: MapPlan,
    readonly tools: Tools,
    /** Draws the panel again, after a change to the tools. */
    readonly refresh: () => void,
    readonly section: Section,
  ) {}

  change(action: Action, topic?: string): Promise<void> {
    return this.session.change(action, { topic });
  }

  /** As on screen, whether the user chose it or the first look did. */
  shown(path: Path): unknown {
    return valueAt(this.plan.spec, path);
  }

  select(label: string, path: string, choices: Choices<unknown>) {
    return select(label, this.shown(path), choices, (value) => this.change(set(path, value)));
  }

  check(label: string, path: string) {
    return check(label, !!this.shown(path), (isOn) => this.change(set(path, isOn)));
  }

  /** @param none What an empty field stands for. */
  number(label: string, path: string, placeholder: string, none?: unknown) {
    return number(label, this.shown(path), (value) => this.change(set(path, value ?? none)), placeholder);
  }

  words(label: string, path: string, placeholder = '') {
    const given = valueAt(this.plan.given, path) as string | undefined;
    return words(label, given ?? '', (text) => this.change(set(path, text || undefined), path), placeholder);
  }
}
