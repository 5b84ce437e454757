// Parquet itself keeps no time zones. Arrow's writers add their own schema, as a FlatBuffer, which does.

/** The places of members in their tables, from Arrow's Message.fbs and Schema.fbs. */
const MEMBERS = { messageHeader: 2, schemaFields: 1, fieldName: 0, fieldKind: 2, fieldType: 3, timezone: 1 };
const TIMESTAMP = 10;
const CONTINUATION = 0xffffffff;

/** The zones of the columns that have one, by their names. */
export function arrowZonesOf(base64: string): Map<string, string> {
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const u32 = (at: number) => view.getUint32(at, true);
  const follow = (at: number) => at && at + u32(at);
  const textAt = (at: number) =>
    at ? new TextDecoder().decode(bytes.subarray(at + 4, at + 4 + u32(at))) : '';

  /** Where a table has a member, or 0 if it has none. */
  function memberOf(table: number, member: keyof typeof MEMBERS): number {
    const offsets = table - view.getInt32(table, true);
    const slot = 4 + MEMBERS[member] * 2;
    const offset = slot < view.getUint16(offsets, true) ? view.getUint16(offsets + slot, true) : 0;
    return offset && table + offset;
  }

  const message = follow(u32(0) === CONTINUATION ? 8 : 4);
  const fields = follow(memberOf(follow(memberOf(message, 'messageHeader')), 'schemaFields'));
  const zones = new Map<string, string>();
  for (let i = 0; fields && i < u32(fields); i++) {
    const field = follow(fields + 4 + i * 4);
    if (bytes[memberOf(field, 'fieldKind')] !== TIMESTAMP) continue;
    const zone = textAt(follow(memberOf(follow(memberOf(field, 'fieldType')), 'timezone')));
    if (zone) zones.set(textAt(follow(memberOf(field, 'fieldName'))), zone);
  }
  return zones;
}
