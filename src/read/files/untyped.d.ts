declare module 'shpjs' {
  import type { Geometry } from 'geojson';

  export function parseShp(shp: Uint8Array): Geometry[];
}

declare module 'wkt-parser' {
  export default function parse(wktOrProjJson: string | object): Record<string, unknown>;
}

declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', listener: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (text: string) => void): void;
    write(text: string): void;
    end(): void;
  }
}
