/** Control codes, and the marks that break a line or turn the direction of text round. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Work that is over within so many milliseconds needs no progress. */
const PATIENCE = 1000;
/** In milliseconds. A terminal has one line that changes, and a log gets a new line each time. */
const PAUSES = { terminal: 100, log: 2000 };
const WIPE_LINE = '\r\x1b[K';

interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** All that the command prints goes through here, so that no text from a file can steer the terminal. */
export class Terminal {
  isQuiet = false;
  #nextProgress: number;
  #showsProgress = false;

  constructor(
    readonly out: Stream,
    readonly errors: Stream,
    readonly now = () => performance.now(),
  ) {
    this.#nextProgress = now() + PATIENCE;
  }

  say(...lines: string[]): void {
    if (!this.isQuiet) this.#print(this.out, lines);
  }

  warn(...lines: string[]): void {
    this.#print(this.errors, lines);
  }

  /**
   * @param share Without one, this starts work that cannot tell how far it is.
   * @param isLong Whether that is known beforehand.
   */
  progress(work: string, share?: number, isLong = false): void {
    const isDue = isLong || this.now() >= this.#nextProgress || (share === undefined && this.#showsProgress);
    if (this.isQuiet || !isDue) return;
    const text = printable(share === undefined ? `${work}...` : `${work}: ${Math.floor(share * 100)}%`);
    const { isTTY } = this.errors;
    this.errors.write(isTTY ? WIPE_LINE + text : `${text}\n`);
    this.#nextProgress = this.now() + (isTTY ? PAUSES.terminal : PAUSES.log);
    this.#showsProgress = true;
  }

  #print(stream: Stream, lines: string[]): void {
    if (!lines.length) return;
    if (this.#showsProgress && this.errors.isTTY) this.errors.write(WIPE_LINE);
    stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }
}

const printable = (text: string) => text.replace(/[\t\r\n]+/g, ' ').replace(UNPRINTABLE, '\ufffd');
