/**
 * Chooses among circles, offered from the top down. Of those under the pointer the nearest centre wins, so that
 * a small circle cannot take the middle of a large one. If none is, the nearest rim within `slack` does.
 */
export class CirclePick<T> {
  best?: T;
  #toCentre = Infinity;
  #toRim: number;

  constructor(slack: number) {
    this.#toRim = slack;
  }

  /** Whether any circle so far is under the pointer. */
  get isHit(): boolean {
    return this.#toCentre < Infinity;
  }

  /** @param distance From the pointer to the circle's centre. */
  offer(circle: T, distance: number, radius: number): void {
    if (distance <= radius) {
      if (distance < this.#toCentre) [this.best, this.#toCentre] = [circle, distance];
    } else if (!this.isHit && distance - radius < this.#toRim) {
      [this.best, this.#toRim] = [circle, distance - radius];
    }
  }
}
