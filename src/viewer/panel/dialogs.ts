import { html, render, type TemplateResult } from 'lit-html';
import { button, buttons } from './fields.js';

/** In characters. A longer line would make the text box crawl. */
const LONGEST_LINE = 2000;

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
    line.length > LONGEST_LINE ? `${line.slice(0, 200)} … (Copy and Save have all the data)` : line;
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
  const content = html`
    <label>Code for your own page<textarea rows="18" wrap="off" readonly .value=${shown}></textarea></label>
    ${buttons(html`<button type="button" @click=${copy}>Copy</button>`, button('Save', onSave), html`<button>Close</button><output></output>`)}
  `;
  showDialog('Code', content);
}
