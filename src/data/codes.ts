/** A code as a spreadsheet leaves it. */
export function withoutLeadingZeros(code: string): string {
  return code[0] === '0' && /^\d+$/.test(code) ? code.replace(/^0+(?=\d)/, '') : code;
}

/**
 * Finds the first of some codes that equals a given one. Failing that it finds the one that differs only in
 * leading zeros, unless there are several.
 */
export function indexByCode(codes: (string | undefined)[]): (code: string | undefined) => number | undefined {
  const exact = new Map<string, number>();
  const padded = new Map<string, number | undefined>();
  codes.forEach((code, index) => {
    if (code === undefined || exact.has(code)) return;
    exact.set(code, index);
    const bare = withoutLeadingZeros(code);
    if (bare !== code) padded.set(bare, padded.has(bare) ? undefined : index);
  });
  return (code) => {
    if (code === undefined || exact.has(code)) return exact.get(code!);
    const bare = withoutLeadingZeros(code);
    return exact.has(bare) && padded.has(bare) ? undefined : (exact.get(bare) ?? padded.get(bare));
  };
}
