import { extname } from 'node:path';
import type { MapInput } from '../map/data/input.js';
import { lossWarnings } from '../map/flags/loss.js';
import { Loader } from '../map/data/Loader.js';
import { readSource } from '../map/data/readSource.js';
import { figureOf, figureSize } from '../map/figure/figureOf.js';
import { planMap, type MapPlan } from '../map/look/plan.js';
import { narrows, shownFlows } from '../map/look/shownFlows.js';
import { writePage } from '../map/page/writePage.js';
import type { FlowMapSpec } from '../map/spec/types.js';
import type { Question, ReadFlowsError } from '../read/types.js';
import { fail } from '../util/messages.js';
import { filesIn } from '../map/spec/sources.js';
import { linesOf } from './answers.js';
import { aboutFile, causeOf, UsageError } from './errors.js';
import { bytesAt, checkOutput, writeWhole } from './files.js';
import { helpText } from './flags.js';
import { readFont, type Font } from './fonts.js';
import { familyFor, withFamilies } from './lettering.js';
import { failAsEmpty, problemLines, shownLines, summaryLines } from './report.js';
import { phrasingFor, requestOf, type Request } from './request.js';
import { specOf } from './specOf.js';
import type { Terminal } from './Terminal.js';

const NAME = 'leaflet-flowmap';
const EXIT = { done: 0, badFile: 1, badUsage: 2 };
/** Drawing so many flows takes long enough to say so beforehand. */
const MANY_FLOWS = 200_000;
/** The rasteriser holds several copies of an image in WebAssembly's 4 GB. */
const MOST_PIXELS = 100e6;

type Writer = (
  plan: MapPlan,
  request: Request,
  fonts: Font[],
) => Promise<{ content: string | Uint8Array; warnings: string[] }>;

async function svgOf(plan: MapPlan, { width, height, scale }: Request) {
  const figure = await figureOf(plan, { width, height, scale });
  return { content: figure.svg(), warnings: figure.warnings };
}

/** By the output's ending. */
const WRITERS: Record<string, Writer> = {
  async '.svg'(plan, request, fonts) {
    const { content, warnings } = await svgOf(plan, request);
    const families = fonts.flatMap(({ bytes }) => familyFor(bytes, content, plan.spec.locale) ?? []);
    return { content: withFamilies(content, families), warnings };
  },
  async '.html'(plan, size, fonts) {
    const warnings = fonts.length ? ["A page is set in its reader's fonts, so --font was not used."] : [];
    return { content: await writePage(plan, undefined, size), warnings };
  },
  async '.png'(plan, request, fonts) {
    const [svg, { pngOf }] = await Promise.all([svgOf(plan, request), import('./png.js')]);
    const png = await pngOf(svg.content, request.scale ?? 1, fonts, plan.spec.locale);
    return { content: png.content, warnings: [...svg.warnings, ...png.warnings] };
  },
};

function checkPngSize({ width, height, scale = 1 }: Request): void {
  const { x, y } = figureSize({ width, height });
  if (x * y * scale ** 2 > MOST_PIXELS)
    throw new UsageError(
      `a PNG may have ${MOST_PIXELS / 1e6} million pixels. Make it smaller, or write SVG.`,
    );
}

const endingOf = (output: string) => extname(output).toLowerCase();

function writerFor(output: string, request: Request): Writer {
  const ending = endingOf(output);
  if (ending === '.png') checkPngSize(request);
  const writer = WRITERS[ending];
  if (!writer) throw new UsageError(`the output must end in .svg, .png or .html, and ${output} does not.`);
  return writer;
}

function ask(questions: Question[], spec: FlowMapSpec, terminal: Terminal): void {
  for (const question of questions) terminal.warn('', ...linesOf(question, spec.read ?? {}));
  if (questions.length) terminal.warn('');
}

async function load(spec: FlowMapSpec, terminal: Terminal): Promise<MapInput> {
  const onProgress = (share: number) => terminal.progress('Reading', share);
  try {
    return await new Loader(readSource).load(spec, { open: bytesAt, onProgress });
  } catch (error) {
    ask((error as ReadFlowsError).questions ?? [], spec, terminal);
    throw error;
  }
}

function tell({ report }: MapInput, spec: FlowMapSpec, request: Request, terminal: Terminal): void {
  const { summary, problems, questions } = report;
  const notes = report.notes.map((note) => phrasingFor(request).ofNote(note));
  terminal.say(...(summary ? summaryLines(summary) : []), ...notes, ...problemLines(problems));
  terminal.warn(...lossWarnings(summary));
  ask(questions, spec, terminal);
  if (!questions.length) return;
  if (!request.guesses)
    fail('nothing was written. Add the flags of one answer to each question, or --guess to take the first.');
  terminal.warn('The first answer to each question was taken.');
}

function tellShown(plan: MapPlan, request: Request, terminal: Terminal): void {
  if (!narrows(plan)) return;
  const flows = shownFlows(plan);
  const hasOtherTimes =
    plan.timing?.hasControl && plan.data.flows.length && endingOf(request.output!) === '.html';
  if (!flows.length && !hasOtherTimes) failAsEmpty(plan, phrasingFor(request));
  terminal.say(...shownLines(flows, plan));
}

async function draw(request: Request, terminal: Terminal): Promise<void> {
  const { output, specFile, fonts: fontFiles = [] } = request;
  if (!output) throw new UsageError('name the output, as in: leaflet-flowmap flows.csv -o map.svg');
  terminal.isQuiet = !!request.isQuiet;
  const write = writerFor(output, request);
  const spec = await specOf(request);
  await checkOutput(output, [...filesIn(spec), ...fontFiles, ...(specFile ? [specFile] : [])]);
  const fonts = await Promise.all(fontFiles.map(readFont));
  const dataFile = typeof spec.data === 'string' ? spec.data : specFile!;
  const input = await aboutFile(dataFile, () => load(spec, terminal));
  await aboutFile(dataFile, () => tell(input, spec, request, terminal));
  terminal.progress('Drawing', undefined, (input.report.summary?.flows ?? 0) > MANY_FLOWS);
  const plan = await aboutFile(specFile ?? dataFile, () => planMap(spec, input));
  await aboutFile(dataFile, () => tellShown(plan, request, terminal));
  const { content, warnings } = await write(plan, request, fonts);
  await writeWhole(output, content);
  terminal.warn(...[...plan.warnings, ...warnings].map((warning) => phrasingFor(request).ofWarning(warning)));
  terminal.say(`Wrote ${output}`);
}

/** A flag that asks for what the file lacks is well used. @returns The exit code. */
function complain(error: unknown, request: Request, terminal: Terminal): number {
  const { fileName, isAboutData } = error as { fileName?: string; isAboutData?: boolean };
  const phrasing = phrasingFor(request);
  const cause = causeOf(error) ?? phrasing.ofError(error);
  if (error instanceof UsageError || (phrasing.isAboutFlag(error) && !isAboutData)) {
    terminal.warn(`${NAME}: ${cause}`, `${NAME} --help lists the flags.`);
    return EXIT.badUsage;
  }
  terminal.warn([NAME, fileName, cause].filter(Boolean).join(': '));
  return EXIT.badFile;
}

/** @returns The exit code. */
export async function run(args: string[], terminal: Terminal, version: string): Promise<number> {
  let request: Request = { files: [], uses: [] };
  try {
    request = requestOf(args);
    if (request.wantsHelp) terminal.say(...helpText().split('\n'));
    else if (request.wantsVersion) terminal.say(version);
    else await draw(request, terminal);
    return EXIT.done;
  } catch (error) {
    return complain(error, request, terminal);
  }
}
