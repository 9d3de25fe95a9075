/** A click counts only if the button goes down and comes up on the same control, which must not move meanwhile. */

/** Not a scroll bar or a divider, whose dragging needs answers, nor a select, whose menu swallows the release. */
const CLICKABLE = `button, a, summary, [role="option"], [role="row"],
  [type="checkbox"], [type="radio"], label:has([type="checkbox"], [type="radio"])`;

const ENDS_OF_A_PRESS = ['pointerup', 'pointercancel', 'contextmenu'];

let released: Promise<void> = Promise.resolve();

function nextRelease(): Promise<void> {
  return new Promise((resolve) => {
    const listening = new AbortController();
    const { signal } = listening;
    function end(): void {
      listening.abort();
      // The click is dispatched after the release, in the same task.
      setTimeout(resolve);
    }
    for (const type of ENDS_OF_A_PRESS) addEventListener(type, end, { capture: true, signal });
    addEventListener('blur', end, { signal });
  });
}

addEventListener(
  'pointerdown',
  ({ button, target }) => {
    if (button === 0 && target instanceof Element && target.closest(CLICKABLE)) released = nextRelease();
  },
  { capture: true },
);

/** Resolves at once, unless a control is being pressed: then after its click. */
export function afterPress(): Promise<void> {
  return released;
}
