import { equal } from '../../util/equality.js';
import { Geography } from '../geography/Geography.js';
import type { World } from '../geography/world.js';
import { usefulWidth } from '../look/options.js';
import type { MapPlan } from '../look/plan.js';
import { Frame } from './Frame.js';
import { Scene, type UsersChange } from './Scene.js';
import { Stage } from './Stage.js';
import { requireStyles } from './styles.js';

interface Shown {
  plan: MapPlan;
  geography: Geography;
  stage: Stage;
  scene: Scene;
}

function geographyInputs({ spec, fit, places, polygons }: MapPlan) {
  const { projection, pacific, meridian, base } = spec;
  return { projection, pacific, meridian, fit, places, polygons, land: base.land, borders: base.borders };
}

/** All that is on screen. It shows one plan after another, and keeps what they have in common. */
export class Display {
  readonly frame: Frame;
  shown?: Shown;
  #isEditing = false;
  #observer = new ResizeObserver(() => this.#followSize());
  #size?: number[];
  #request = 0;

  constructor(
    container: HTMLElement,
    readonly onChange: (change: UsersChange) => void,
  ) {
    this.frame = new Frame(container);
    this.#observer.observe(this.frame.root);
    this.#observer.observe(this.frame.stage);
  }

  /** All that can refuse a plan comes before the first change. */
  show(plan: MapPlan, world: World | undefined): void {
    const last = this.shown;
    const inputs = geographyInputs(plan);
    const keepsGeography = last && equal(inputs, geographyInputs(last.plan));
    const geography = keepsGeography ? last.geography : new Geography(inputs, world);
    const keepsStage = geography.projection.key === last?.stage.projection.key;
    const keepsScene = keepsStage && plan.data === last.plan.data;
    const scene = keepsScene ? last.scene : new Scene(plan, this.onChange);
    if (keepsScene) scene.restyle(plan, this.#widthFor(plan));

    if (!keepsScene) last?.scene.remove();
    if (!keepsStage) last?.stage.remove();
    requireStyles(this.frame.root);
    const stage = keepsStage
      ? last.stage
      : new Stage(this.frame.stage, geography.projection, (view) => this.onChange({ view }));
    this.shown = { plan, geography, stage, scene };
    if (!keepsScene) scene.addTo(stage.map, this.frame);
    this.frame.showWords(plan.words, plan.spec.look.theme);
    this.#arrange(!keepsGeography || !equal(plan.spec.view, last.plan.spec.view));
    stage.showBase(geography, plan.spec);
    this.setEditing(this.#isEditing);
  }

  /** Takes on a plan that follows from what the user has done. */
  follow(plan: MapPlan): void {
    if (plan.place !== this.shown!.plan.place) this.frame.releaseStage();
    this.shown!.plan = plan;
    this.shown!.scene.follow(plan);
    this.frame.showWords(plan.words, plan.spec.look.theme);
    this.frame.holdSizes();
  }

  setEditing(isEditing: boolean): void {
    this.#isEditing = isEditing;
    this.shown?.scene.editor[isEditing ? 'enable' : 'disable']();
  }

  remove(): void {
    this.#observer.disconnect();
    cancelAnimationFrame(this.#request);
    this.shown?.scene.remove();
    this.shown?.stage.remove();
    this.shown = undefined;
    this.frame.root.remove();
  }

  #widthFor(plan: MapPlan): number {
    const { clientWidth: x, clientHeight: y } = this.frame.stage;
    return usefulWidth({ x, y }, plan);
  }

  get #outerSize(): number[] {
    return [this.frame.root.offsetWidth, this.frame.root.offsetHeight];
  }

  #arrange(hasNewView: boolean): void {
    const { plan, scene } = this.shown!;
    this.frame.releaseSizes();
    const mayHavePanned = scene.show(this.frame.arrange(!!plan.legend, plan.spec.panel));
    this.#size = this.#outerSize;
    this.#aim(hasNewView || mayHavePanned);
    // The legend goes by the view, and may leave the map another size.
    scene.settleLegend();
    if (this.shown!.stage.hasNewSize) this.#aim(false);
  }

  #aim(hasNewView: boolean): void {
    const { plan, geography, stage, scene } = this.shown!;
    if (hasNewView || stage.hasNewSize) stage.aim(geography, plan.spec.view);
    scene.restyle(plan, this.#widthFor(plan));
  }

  /** In the next frame, since a change of size within the observer's own call is reported as an error. */
  #followSize(): void {
    cancelAnimationFrame(this.#request);
    this.#request = requestAnimationFrame(() => {
      if (!this.shown) return;
      if (equal(this.#outerSize, this.#size)) {
        this.frame.holdStage();
        return this.#aim(false);
      }
      requireStyles(this.frame.root);
      this.#arrange(false);
    });
  }
}
