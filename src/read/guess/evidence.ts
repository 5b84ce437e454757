// How candidates are weighed: by named rules, of which none knows another.

/** Three weak rules do not outweigh a strong one, nor two strong ones a decisive one. */
const POINTS = { weak: 1, strong: 4, decisive: 12 };

export type Strength = keyof typeof POINTS;

export interface Rule<Candidate> {
  /** Negative for a rule against a candidate, and infinite for one that rules it out. */
  points: number;
  /** What the rule has seen, to follow "since" in a note. */
  sentence: string;
  holds(candidate: Candidate): boolean;
}

export type Rules<Candidate> = Record<string, Rule<Candidate>>;
type Test<Candidate> = Rule<Candidate>['holds'];

export function favours<C>(strength: Strength, sentence: string, holds: Test<C>): Rule<C> {
  return { points: POINTS[strength], sentence, holds };
}

export function counters<C>(strength: Strength, sentence: string, holds: Test<C>): Rule<C> {
  return { points: -POINTS[strength], sentence, holds };
}

export function rulesOut<C>(sentence: string, holds: Test<C>): Rule<C> {
  return { points: -Infinity, sentence, holds };
}

export interface Weighed<Candidate> {
  candidate: Candidate;
  score: number;
  /** The sentences of the rules in its favour that are more than weak. */
  reasons: string[];
}

function weighOne<C>(candidate: C, rules: Rules<C>): Weighed<C> {
  const weighed: Weighed<C> = { candidate, score: 0, reasons: [] };
  for (const { points, sentence, holds } of Object.values(rules)) {
    if (weighed.score === -Infinity || !holds(candidate)) continue;
    weighed.score += points;
    if (points >= POINTS.strong) weighed.reasons.push(sentence);
  }
  return weighed;
}

/** Best first. Equal ones keep their order. */
export function ranked<T extends { score: number }>(weighed: T[]): T[] {
  return weighed.filter(({ score }) => score > -Infinity).sort((a, b) => b.score - a.score);
}

/** The candidates that no rule rules out, best first. */
export function weigh<C>(candidates: C[], rules: Rules<C>): Weighed<C>[] {
  return ranked(candidates.map((candidate) => weighOne(candidate, rules)));
}

/** Whether less than one strong rule parts two scores. */
export const isClose = (best: number, other: number) => best - other < POINTS.strong;

/** Those of a ranking that give another map than all before them. The first is the best. */
export function differing<T>(ranking: T[], isSameMap: (a: T, b: T) => boolean): T[] {
  const kept: T[] = [];
  for (const item of ranking) if (!kept.some((other) => isSameMap(other, item))) kept.push(item);
  return kept;
}

/** The best of a ranking and those that come close to it. More than one make a question. */
export function contenders<T extends { score: number }>(ranking: T[]): T[] {
  return ranking.filter(({ score }) => isClose(ranking[0].score, score));
}
