import { make } from './menu.js';

const METHODS = { Play: 'playAnimation', Pause: 'pauseAnimation', Stop: 'stopAnimation' };

/** Adds Play, Pause and Stop, by default to the page's form. They also start what reduced motion has left still. */
export function addPlayback(layer, parent = document.querySelector('form')) {
  const buttons = Object.entries(METHODS).map(([text, method]) => {
    const button = make('button', { type: 'button' }, text);
    button.onclick = () => {
      layer[method]();
      press(button);
    };
    return button;
  });
  function press(pressed) {
    for (const button of buttons) button.ariaPressed = button === pressed;
  }
  const [play, , stop] = buttons;
  press(matchMedia('(prefers-reduced-motion: reduce)').matches ? stop : play);
  const group = make('div', { className: 'buttons', role: 'group', ariaLabel: 'Animation' }, ...buttons);
  parent.append(group);
}
