export interface SqliteColumn {
  name: string;
  /** An INTEGER PRIMARY KEY is stored as the row's id, and as null in the record. */
  isRowId: boolean;
  /** The value in rows that were written before the column was added. */
  fallback: unknown;
}

const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"]|"")*"|'(?:[^']|'')*'|`(?:[^`]|``)*`|\[[^\]]*\]?|[(),]|[^\s(),"'`[]+/g;
const IS_COMMENT = /^(--|\/\*)/;
const IS_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;

function unquoted(token: string): string {
  const [mark] = token;
  if (mark === '[') return token.slice(1, -1);
  return '"\'`'.includes(mark) ? token.slice(1, -1).replaceAll(mark + mark, mark) : token;
}

/** The tokens of each column and constraint: what stands between the commas in the outer brackets. */
function definitionsOf(sql: string): string[][] {
  const definitions: string[][] = [[]];
  let depth = 0;
  for (const token of sql.match(TOKEN) ?? []) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === ',' && depth === 1) definitions.push([]);
    else if (depth > 0 && !IS_COMMENT.test(token)) definitions.at(-1)!.push(token);
  }
  return definitions.filter((tokens) => tokens.length);
}

const indexOf = (tokens: string[], keyword: string) =>
  tokens.findIndex((token) => token.toUpperCase() === keyword);

function fallbackOf(tokens: string[]): unknown {
  const at = indexOf(tokens, 'DEFAULT');
  const literal = at > 0 ? (tokens[at + 1] ?? '') : 'NULL';
  if (literal.startsWith("'")) return unquoted(literal);
  return isNaN(+literal) ? null : +literal;
}

/** The column that a constraint such as PRIMARY KEY (id) names, if it names just one. */
function keyAmong(constraints: string[][]): string | undefined {
  const tokens = constraints.find((constraint) => indexOf(constraint, 'PRIMARY') >= 0) ?? [];
  if (!tokens.length || tokens.includes(',')) return;
  return unquoted(tokens[indexOf(tokens, 'PRIMARY') + 2] ?? '""').toLowerCase();
}

/** The columns that a CREATE TABLE statement has stored in each record. */
export function columnsOf(sql: string): SqliteColumn[] {
  const definitions = definitionsOf(sql);
  const key = keyAmong(definitions.filter(([first]) => IS_CONSTRAINT.test(first)));
  const isComputed = (tokens: string[]) => indexOf(tokens, 'AS') > 0 && indexOf(tokens, 'STORED') < 0;
  return definitions
    .filter((tokens) => !IS_CONSTRAINT.test(tokens[0]) && !isComputed(tokens))
    .map((tokens) => {
      const name = unquoted(tokens[0]);
      const isKey = indexOf(tokens, 'PRIMARY') > 0 || name.toLowerCase() === key;
      return { name, isRowId: isKey && indexOf(tokens, 'INTEGER') === 1, fallback: fallbackOf(tokens) };
    });
}
