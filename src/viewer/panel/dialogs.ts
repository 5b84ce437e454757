import { html, render, type TemplateResult } from 'lit-html';
import { button, buttons, hint, when } from './fields.js';

/** In characters. A longer line would make the text box crawl. */
const LONGEST_LINE = 2000;
/** What is left of such a line, so that the sign of its cut is in sight. */
const STUB = 30;

/** The dialog lasts until it is closed. */
function showDialog(
  name: string,
  content: TemplateResult,
  onClose?: (dialog: HTMLDialogElement) => void,
): void {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = name;
  render(html`<form method="dialog">${content}</form>`, dialog);
  dialog.onclose = () => {
    dialog.remove();
    onClose?.(dialog);
  };
  dialog.showModal();
}

export function askForCells(text: string, onCells: (text: string) => unknown): void {
  const content = html`
    <label
      >Cells from a spreadsheet, with their header<textarea rows="14" wrap="off" .value=${text}></textarea>
    </label>
    <div class="buttons"><button value="map">Map them</button><button value="">Cancel</button></div>
  `;
  showDialog('Cells', content, (dialog) => {
    const cells = dialog.querySelector('textarea')!.value;
    if (dialog.returnValue && cells.trim()) onCells(cells);
  });
}

export function showCode(code: string, onSave: () => unknown): void {
  const shorten = (line: string) =>
    line.length > LONGEST_LINE ? `${line.slice(0, STUB)} … (shortened here)` : line;
  async function copy({ target }: Event) {
    const output = (target as HTMLButtonElement).form!.querySelector('output')!;
    try {
      await navigator.clipboard.writeText(code);
      output.value = 'Copied';
    } catch {
      output.value = 'The browser allows no copying: use Save';
    }
  }
  const shown = code.split('\n').map(shorten).join('\n');
  const isShortened = shown !== code;
  function copyWhole(event: ClipboardEvent) {
    if (!isShortened) return;
    event.preventDefault();
    event.clipboardData!.setData('text/plain', code);
    (event.target as HTMLTextAreaElement).form!.querySelector('output')!.value = 'Copied the whole code';
  }
  const content = html`
    <label
      >Code for your own page<textarea
        rows="18"
        wrap="off"
        readonly
        .value=${shown}
        @copy=${copyWhole}
      ></textarea>
    </label>
    ${when(isShortened, () => hint('The data is shortened in this box. Copying or saving gives the whole code.'))}
    ${buttons(html`<button type="button" @click=${copy}>Copy</button>`, button('Save', onSave), html`<button>Close</button><output></output>`)}
  `;
  showDialog('Code', content);
}
