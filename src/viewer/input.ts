// What may happen anywhere on the page: files that are dropped, cells that are pasted, and the keys that cancel and undo.
import { PASTED } from './document/Doc.js';
import type { Session } from './document/Session.js';

/** Such a field has its own pasting and its own undo. */
const isTyping = ({ target }: Event) =>
  !!(target as Element).closest?.('dialog, input:is([type=text], [type=search], [type=number])');

export function listenForInput(session: Session): void {
  const open = (files: Iterable<File>) => [...files].length && session.open([...files]);
  const showDropping = (isDropping: boolean) => document.body.classList.toggle('dropping', isDropping);
  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer!.types.includes('Files');

  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showDropping(true);
  });
  addEventListener('dragleave', () => showDropping(false));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showDropping(false);
    open(event.dataTransfer!.files);
  });

  addEventListener('paste', (event) => {
    if (isTyping(event)) return;
    // A spreadsheet puts a picture of the cells on the clipboard too.
    const text = event.clipboardData!.getData('text/plain');
    open(/[\n\r]/.test(text.trim()) ? [new File([text], PASTED)] : event.clipboardData!.files);
  });

  function cancelOnEscape(event: KeyboardEvent) {
    if (event.key !== 'Escape' || !session.work || document.querySelector('dialog')) return;
    // The map would let go of its chosen place too, and a search field of its text.
    event.stopPropagation();
    event.preventDefault();
    session.cancel();
  }
  addEventListener('keydown', cancelOnEscape, { capture: true });

  addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping(event) || (key !== 'z' && key !== 'y'))
      return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) session.redo();
    else session.undo();
  });
}
