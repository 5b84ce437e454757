// The releases, the programs, their recordings, and the differences that the manual lists.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export function readRecord(name) {
  const path = pathOf(`recordings/${name}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

export async function writeRecord(name, value) {
  const filepath = pathOf(`recordings/${name}.json`);
  if (!Object.keys(value).length) return rmSync(filepath, { force: true });
  const text = await format(JSON.stringify(value), { ...(await resolveConfig(filepath)), filepath });
  mkdirSync(dirname(filepath), { recursive: true });
  writeFileSync(filepath, text);
}

/** The commits that are releases, oldest first. */
export const releases = readRecord('releases');

async function programsIn(file) {
  const { default: byRelease } = await import(`../programs/${file}`);
  const topic = file.replace('.js', '');
  return Object.entries(byRelease).flatMap(([since, programs]) =>
    Object.entries(programs).map(([name, conditions]) => ({ ...conditions, file, topic, since, name })),
  );
}

export const programs = (await Promise.all(readdirSync(pathOf('programs')).sort().map(programsIn))).flat();

/** A program holds from the release whose manual first has its behaviour. */
export const holdsFor = ({ since, brokenIn }, release) =>
  release !== brokenIn && releases.slice(0, releases.indexOf(release) + 1).includes(since);

/** A release's recording has only the results that are new in it, or unlike the release's before. */
export const recordingsOf = ({ topic, name }) =>
  releases
    .map((release) => ({ release, result: readRecord(`${release}/${topic}`)?.[name] }))
    .filter(({ result }) => result);

/** The last cell of each row of the tables in docs/upgrading.md has entries such as `release program: part, part`. */
export function listedDifferences() {
  const manual = readFileSync(pathOf('../../docs/upgrading.md'), 'utf8');
  const cells = [...manual.matchAll(/^\|.*\| (`.*`) \|$/gm)].map(([, cell]) => cell);
  return [...cells.join().matchAll(/`([0-9a-f]{7}) ([^:`]+): ([^`]+)`/g)].flatMap(
    ([, release, name, parts]) => parts.split(', ').map((part) => ({ release, name, part })),
  );
}
