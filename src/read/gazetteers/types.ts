export type BuiltInPlaces = 'countries' | 'usStates' | 'cities' | 'airports' | 'regions' | 'usCounties';

export interface Place {
  kind: BuiltInPlaces;
  /** In English. */
  name: string;
  /** Tells it from all others of its kind, as in "Perth, Western Australia, Australia". `homesOf` finds this place alone by it. */
  fullName: string;
  lat: number;
  lon: number;
}

export interface Home {
  place: Place;
  /** Other homes of the name that its neighbours in the file do not rule out, likeliest first. Empty when sure. */
  rivals: Place[];
}

export interface Gazetteer {
  /** Every place that a name or code may mean, likeliest first. One place is always the same object. */
  homesOf(name: string): Place[];
  /** Places all the names of one file, each by its neighbours. Unknown names are absent from the result. */
  settle(names: Iterable<string>): Map<string, Home>;
  /** A few places whose names are a slip or two away, best first. `among` are the file's known places. */
  near(name: string, among?: Place[]): Place[];
  /** What a map has to say of the source, if its licence asks for that. */
  credit?: string;
}
