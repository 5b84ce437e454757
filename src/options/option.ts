/** What a page has said, unchecked. An option that it leaves to its default is absent. */
export type Given = Readonly<Record<string, unknown>>;

/** What a parser knows beside the value. */
export interface Reading {
  name: string;
  isDefault: boolean;
  /** Warns of a value that is surely a mistake, but that pages rely on not to throw. It names the remedy. */
  doubt(message: string): void;
}

/** Checks a value and gives it the form that the layer works with. It may throw to refuse. */
export type Parser<Input, Value> = (value: Input, reading: Reading) => Value;

/** A row of the table of options. */
export interface Option<Input, Value> {
  parse(value: Input, reading: Reading): Value;
  default?: NoInfer<Input>;
  /** The default in its place, where other options call for one. */
  defaultWith?(given: Given): NoInfer<Input> | undefined;
  /** Whether null turns it off. For any other option, null means the default. */
  isOffByNull?: boolean;
  /** Whether it may hold colours, or give them, and so CSS variables. With 'only', no member is anything else. */
  hasColors?: boolean | 'only';
  /**
   * When a value that is assigned to `layer.options` takes effect, other than at the next `setOptions`: when data
   * is loaded, or at once. An option of the second kind is no part of the state.
   */
  follows?: 'load' | 'always';
}

/** A row with a default always has a value. */
export function option<Input, Value>(row: Option<Input, Value> & { default: unknown }): Option<Input, Value>;
export function option<Input, Value>(row: Option<Input, Value>): Option<Input, Value | undefined>;
export function option(row: Option<unknown, unknown>): Option<unknown, unknown> {
  return row;
}
