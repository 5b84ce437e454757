// Reads the names of the families in a TrueType or OpenType file, or in a collection of them.

/** Of the name table's records. The first is the whole family, where a font has more than the four usual styles. */
const FAMILY_IDS = [16, 1];
const WINDOWS = 3;
const ENGLISH = 0x409;

const tagAt = (view: DataView, at: number) =>
  String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(at + i)));

const offsets = (count: number, first: number, step: number) =>
  Array.from({ length: count }, (_, i) => first + i * step);

function familyAt(view: DataView, face: number): string[] {
  const entry = offsets(view.getUint16(face + 4), face + 12, 16).find((at) => tagAt(view, at) === 'name');
  if (entry === undefined) return [];
  const table = view.getUint32(entry + 8);
  const records = offsets(view.getUint16(table + 2), table + 6, 12).filter(
    (at) => view.getUint16(at) === WINDOWS && view.getUint16(at + 4) === ENGLISH,
  );
  const [record] = FAMILY_IDS.flatMap((id) => records.filter((at) => view.getUint16(at + 6) === id));
  if (record === undefined) return [];
  const start = table + view.getUint16(table + 4) + view.getUint16(record + 10);
  const units = offsets(view.getUint16(record + 8) / 2, start, 2).map((at) => view.getUint16(at));
  return [String.fromCharCode(...units)];
}

/** Empty for WOFF2, whose tables are compressed, and for a file that is cut short. */
export function familiesIn(font: Uint8Array): string[] {
  const view = new DataView(font.buffer, font.byteOffset, font.byteLength);
  try {
    if (tagAt(view, 0) === 'wOF2') return [];
    if (tagAt(view, 0) !== 'ttcf') return familyAt(view, 0);
    const faces = offsets(view.getUint16(10), 12, 4);
    return faces.flatMap((at) => familyAt(view, view.getUint32(at)));
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
