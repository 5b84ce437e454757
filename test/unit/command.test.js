import { execFileSync } from 'node:child_process';
import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { argsFor, linesOf, quoted } from '../../src/cli/answers.ts';
import { FLAGS } from '../../src/cli/flags.ts';
import { requestOf } from '../../src/cli/request.ts';
import { run } from '../../src/cli/run.ts';
import { Terminal } from '../../src/cli/Terminal.ts';
import { READ } from '../../src/map/spec/readTable.ts';

const FLOWS = 'origin,destination,people\nFrance,Germany,30\nSpain,France,40\nItaly,Spain,5\n';
const recorder = (isTTY) => ({
  isTTY,
  text: '',
  write(text) {
    this.text += text;
  },
});
/** The words that a real shell makes of a line. */
const wordsOf = (line) =>
  execFileSync('sh', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);

describe('the command', () => {
  let folder;
  const at = (name) => join(folder, name);
  const put = (name, text) => (writeFileSync(at(name), text), at(name));
  const read = (name) => readFileSync(at(name), 'utf8');
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'flowmap-command-'));
    put('flows.csv', FLOWS);
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  async function command(...args) {
    const [out, errors] = [recorder(), recorder()];
    const code = await run(args, new Terminal(out, errors, () => 0), '1.2.3');
    return { code, out: out.text, errors: errors.text };
  }
  const draw = (...args) => command(at('flows.csv'), '-o', at('map.svg'), ...args);

  it('lists every flag in its help, as its manual does', async () => {
    const [{ code, out }, manual] = [await command('--help'), readFileSync('docs/command.md', 'utf8')];
    expect(code).to.equal(0);
    for (const text of [out, manual])
      expect(
        FLAGS.map(({ name }) => name).filter((name) => !new RegExp(`--${name}[^\\w-]`).test(text)),
      ).to.deep.equal([]);
  });

  it('replaces or drops the caption', async () => {
    const captionWith = async (...flags) => {
      await draw('--only', 'Italy', ...flags);
      return /id="caption".*?>([^<]+)<\/tspan>/s.exec(read('map.svg'))?.[1];
    };
    expect(await captionWith()).to.equal('To and from Italy');
    expect(await captionWith('--caption', 'Italien')).to.equal('Italien');
    expect(await captionWith('--no-caption')).to.equal(undefined);
  });

  it('warns even under --quiet if a tenth of the value is left out', async () => {
    put('flows.csv', `${FLOWS}World Bank,Spain,25\n`);
    expect(await draw('--quiet')).to.include({ code: 0, out: '' });
    expect((await draw('--quiet')).errors).to.include(`The map lacks 25% of the file's value`);
    put('flows.csv', `${FLOWS}World Bank,Spain,5\n`);
    expect((await draw('--quiet')).errors).to.equal('');
  });

  it('takes a spec’s files from its folder, and lets flags override it', async () => {
    mkdirSync(at('specs'));
    const spec = {
      data: '../flows.csv',
      title: 'Old',
      subtitle: 'Kept',
      look: { theme: 'dark', maxFlows: 1 },
    };
    const { code } = await command(
      '--spec',
      put('specs/map.json', JSON.stringify(spec)),
      '-o',
      at('map.svg'),
      '--title',
      'New',
      '--top',
      '2',
    );
    expect(code).to.equal(0);
    for (const text of ['>New<', '>Kept<', '#0d141c', 'The 2 largest'])
      expect(read('map.svg')).to.include(text);
  });

  it('fetches a URL, and tells the server’s refusal', async () => {
    const server = createServer(({ url }, response) =>
      response.writeHead(url === '/flows.csv' ? 200 : 404).end(FLOWS),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const from = (name) => command(`http://127.0.0.1:${server.address().port}/${name}`, '-o', at('map.svg'));
    const [lacking, found] = [await from('none.csv'), await from('flows.csv')];
    server.close();
    expect([lacking.code, found.code]).to.deep.equal([1, 0]);
    expect(lacking.errors).to.include('none.csv: the server answered 404');
  });

  for (const [args, complaint] of [
    [['--titel', 'x'], 'Did you mean --title?'],
    [['--title'], '--title needs its TEXT'],
    [['--title', '--net'], '--title needs its TEXT'],
    [['--net=no'], '--net takes no value'],
    [['--width', 'wide'], '--width must be a number from 100'],
    [['--theme', 'pink'], '--theme must be'],
    [['--top', '0'], '--top must be'],
    [['--where', 'mode'], '--where needs an equals sign'],
    [['--read', '{'], '--read is not JSON'],
    [['-o', 'map.pdf'], 'must end in .svg, .png or .html'],
    [['-o', 'map.png', '--width', '9000', '--scale', '2'], 'a PNG may have 100 million pixels'],
    [['a.csv', 'b.csv'], 'there are 3 files'],
  ]) {
    it(`exits 2 for ${args.join(' ')}`, async () => {
      const { code, errors } = await draw(...args);
      expect(errors).to.include(complaint);
      expect([code, readdirSync(folder)]).to.deep.equal([2, ['flows.csv']]);
    });
  }

  it('exits 1 with the name of the bad file, and leaves the output as it was', async () => {
    put('map.svg', 'before');
    const pdf = put('report.pdf', '%PDF-1.7\n\0\0\0');
    for (const [args, name, cause] of [
      [[at('none.csv')], 'none.csv', 'no such file'],
      [[at('flows.csv'), '--at', '2020'], 'flows.csv', 'Name it with --time.'],
      [[folder], folder, 'a folder'],
      [[pdf], 'report.pdf', 'PDF'],
      [[at('flows.csv'), pdf], 'report.pdf', 'PDF'],
      [[at('flows.csv'), at('none.csv')], 'none.csv', 'no such file'],
      [
        [at('flows.csv'), '--polygons', put('areas.csv', 'a,b\n1,2')],
        'areas.csv',
        'no polygons. Check --polygons.',
      ],
      [['--spec', put('bare.json', '{}')], 'bare.json', 'Name a file of flows'],
      [[at('flows.csv'), '--spec', put('cut.json', '{')], 'cut.json', 'not JSON'],
      [[at('flows.csv'), '--spec', put('odd.json', '{"look":{"theme":1}}')], 'odd.json', 'look.theme'],
      [[at('flows.csv'), '-o', at('none/map.svg')], 'none/map.svg', 'no such file or folder'],
    ]) {
      const { code, errors } = await command('-o', at('map.svg'), ...args);
      expect(errors).to.include(`${name}: `).and.include(cause);
      expect([code, read('map.svg')]).to.deep.equal([1, 'before']);
    }
  });

  it('never overwrites an input, under any name', async () => {
    const inputs = {
      'flows.csv': FLOWS,
      'places.csv': 'id,lat,lon\n',
      'areas.json': '{}',
      'spec.json': '{"base":{"polygons":"areas.json"}}',
    };
    for (const [name, text] of Object.entries(inputs)) put(name, text);
    for (const name of Object.keys(inputs)) {
      for (const link of [symlinkSync, linkSync]) {
        link(at(name), at('map.svg'));
        const { code, errors } = await draw(at('places.csv'), '--spec', at('spec.json'));
        expect(errors).to.include(`would overwrite the input ${at(name)}`);
        expect([code, read(name)]).to.deep.equal([2, inputs[name]]);
        rmSync(at('map.svg'));
      }
    }
  });

  describe('with filters and times', () => {
    const trips = [
      'France,Spain,2020,100',
      'France,Spain,2021,30',
      'Spain,France,2021,45',
      'Italy,Spain,2019,7',
    ];
    beforeEach(() => put('flows.csv', ['from,to,year,people', ...trips].join('\n')));
    const withSpec = (spec) => ['--spec', put('map.json', JSON.stringify(spec))];

    it('writes no map that has no flows, or that compares with a time without data', async () => {
      for (const [args, cause] of [
        [
          ['--compare', '2020,2022'],
          '--compare is 2022, and no row is of that time. The data has 2019, 2020, 2021.',
        ],
        [['--only', 'Frnce'], 'the place "Frnce". Did you mean "France"?'],
        [['--at', '1999'], 'no row is of 1999'],
        [['--only', 'Italy', '--compare', '2020,2021'], 'would have no flows'],
        [withSpec({ filter: { min: 500 } }), 'people: ≥ 500'],
      ]) {
        const { code, errors } = await draw(...args);
        expect([code, readdirSync(folder).includes('map.svg')], errors).to.deep.equal([1, false]);
        expect(errors).to.include(cause);
      }
    });

    it('prints the total and the largest flow of the map, where they are not the file’s', async () => {
      const linesFor = async (...args) => (await draw(...args)).out.match(/.* on the map.*/g)?.join('; ');
      expect(await linesFor()).to.equal(undefined);
      expect(await linesFor('--only', 'Spain')).to.equal(undefined);
      const of2021 = 'Total on the map: 75; Largest on the map: Spain to France: 45';
      expect(await linesFor('--at', '2021')).to.equal(of2021);
      expect(await linesFor(...withSpec({ time: { control: true } }))).to.equal(of2021);
      expect(await linesFor('--at', '2021', '--net')).to.equal(
        'Total on the map: 15; Largest on the map: Spain to France: 15',
      );
      expect(await linesFor('--compare', '2020,2021')).to.equal(
        'Total change on the map: -25; Largest change on the map: France to Spain: -70',
      );
      expect(await linesFor(...withSpec({ zones: { groups: { West: ['France', 'Spain'] } } }))).to.equal(
        'Total on the map: 7; Largest on the map: Italy to West: 7',
      );
    });
  });

  it('lets no control code through from a file', async () => {
    put('flows.csv', `${FLOWS.replace('people', 'peo\x1b[2Jple')}\x9b31m\x07Atlantis\u202e,France,1\n`);
    const { out, errors } = await draw('--guess', '--only', '\x1b]0;title\x07');
    expect(out + errors).to.include('Atlantis');
    expect((out + errors).replaceAll('\n', '')).not.to.match(/[\p{Cc}\u202e]/u);
  });

  it('shows progress only on long work, and wipes it from a terminal', () => {
    let now = 0;
    const [screen, log] = [recorder(true), recorder(false)];
    const terminals = [screen, log].map((stream) => new Terminal(stream, stream, () => now));
    for (now of [500, 1000, 1500]) for (const terminal of terminals) terminal.progress('Reading', now / 2000);
    for (const terminal of terminals) terminal.say('Done');
    expect(screen.text).to.equal('\r\x1b[KReading: 50%\r\x1b[KReading: 75%\r\x1b[KDone\n');
    expect(log.text).to.equal('Reading: 50%\nDone\n');
  });

  describe('answers', () => {
    it('have a flag of their own for each option of the reader', () => {
      const covered = new Set(FLAGS.filter(({ path }) => path[1] === 'read').map(({ path }) => path[2]));
      expect(Object.keys(READ.properties).filter((name) => !covered.has(name))).to.deep.equal([]);
    });

    it('are plain flags where those can say it', () => {
      const choices = [
        {
          label: 'Tonnes',
          options: { sheet: 'Data', where: { Element: "Farmer's $hare", Year: [2020, 2021] } },
        },
        {
          label: 'Rows',
          options: {
            valueField: null,
            missingValues: [-1],
            delimiter: '\t',
            aliases: { Germny: 'Germany', X: null },
          },
        },
      ];
      expect(
        linesOf({ text: 'Which?', choices }, { sheet: 'Data' }).map((line) => line.trim()),
      ).to.deep.equal([
        'Which?',
        'Tonnes',
        `--where 'Element=Farmer'\\''s $hare' --where Year=2020 --where Year=2021`,
        'Rows',
        '--no-value --missing=-1 --delimiter tab --alias Germny=Germany --alias X=',
      ]);
    });

    it('come back from a shell as the options that they were', () => {
      const text = fc.string({ unit: fc.constantFrom(...'ab1,=- \'"$`\\!*~é\n\x1b\x9b'), maxLength: 6 });
      const options = fc.record(
        {
          sheet: text,
          valueField: fc.option(text),
          places: fc.constantFrom(false, 'cities', ['countries', 'usStates']),
          headerRow: fc.constantFrom(0, 3, [1, 2]),
          missingValues: fc.array(fc.integer(), { maxLength: 2 }),
          reshape: fc.record(
            { years: fc.boolean(), matrix: fc.constantFrom(false, 'originsAcross') },
            { requiredKeys: [] },
          ),
          where: fc.dictionary(text, fc.oneof(text, fc.constant(null), fc.tuple(text, text)), { maxKeys: 2 }),
          aliases: fc.dictionary(text, fc.oneof(text, fc.constant(null), fc.constant([-1.5, 2])), {
            maxKeys: 2,
          }),
          spatialReference: fc.constantFrom({}, { wkid: 27700 }),
          originAndDestinationFieldIds: fc.record({
            originUniqueIdField: text,
            destinationGeometry: fc.record({ x: text, y: text }),
          }),
        },
        { requiredKeys: ['sheet'] },
      );
      const property = fc.property(options, (given) => {
        const line = argsFor(given).map(quoted).join(' ');
        expect(line).not.to.match(/\p{Cc}/u);
        expect(requestOf(wordsOf(line)).spec.read).to.deep.equal(JSON.parse(JSON.stringify(given)));
      });
      fc.assert(property, { seed: 1, numRuns: 150 });
    });
  });
});
