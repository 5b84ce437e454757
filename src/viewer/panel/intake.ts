// The ways in which files arrive: dropped, chosen or pasted.
import { zipSync } from 'fflate';
import { byId } from '../map/dom.js';

const IS_SHAPEFILE = /\.(shp|shx|dbf|prj|cpg|sb[nx]|qix|qpj|qmd|shp\.xml)$/i;

/** The parts of a shapefile count as one file. */
async function gathered(files: File[]): Promise<File[]> {
  const parts = files.filter(({ name }) => IS_SHAPEFILE.test(name));
  const main = parts.find(({ name }) => /\.shp$/i.test(name));
  if (!main) return files;
  const entries = await Promise.all(
    parts.map(async (part) => [part.name, new Uint8Array(await part.arrayBuffer())]),
  );
  const zipped = new File([zipSync(Object.fromEntries(entries), { level: 0 }) as BlobPart], main.name);
  return [...files.filter((file) => !parts.includes(file)), zipped];
}

export function listenForFiles(onFiles: (files: File[]) => void, onPlaces: (file?: File) => void): void {
  const take = async (files: Iterable<File>, use = onFiles) => {
    const all = await gathered([...files]);
    if (all.length) use(all);
  };
  const takeCells = (text: string) => take(text.trim() ? [new File([text], 'Pasted cells')] : []);
  for (const [id, use] of Object.entries({ file: onFiles, locations: ([file]: File[]) => onPlaces(file) })) {
    const input = byId<HTMLInputElement>(id);
    input.onchange = () => {
      take(input.files!, use);
      // This lets the same file be chosen again once it is mended.
      input.value = '';
    };
  }
  byId('no-places').onclick = () => onPlaces();

  const showDropping = (isDropping: boolean) => document.body.classList.toggle('dropping', isDropping);
  addEventListener('dragover', (event) => {
    event.preventDefault();
    showDropping(true);
  });
  addEventListener('dragleave', () => showDropping(false));
  addEventListener('drop', (event) => {
    event.preventDefault();
    showDropping(false);
    take(event.dataTransfer!.files);
  });

  addEventListener('paste', ({ target, clipboardData }) => {
    if ((target as Element).matches?.('textarea, input[type=text], input[type=search], input[type=number]'))
      return;
    // A spreadsheet puts a picture of the cells on the clipboard too.
    const text = clipboardData!.getData('text/plain');
    if (/[\n\r]/.test(text.trim())) takeCells(text);
    else take(clipboardData!.files);
  });
  const dialog = byId<HTMLDialogElement>('paste-dialog');
  const cells = dialog.querySelector('textarea')!;
  byId('paste').onclick = () => {
    cells.value = dialog.returnValue = '';
    dialog.showModal();
  };
  dialog.onclose = () => dialog.returnValue && takeCells(cells.value);
}

/** @param places The file in use; false if the map has no use for one. */
export function showPlacesFile(places: File | undefined | false): void {
  byId('places-file').hidden = places === false;
  byId('places-name').textContent = places ? `Places: ${places.name}` : 'Add a file of places';
  byId('no-places').hidden = !places;
}
