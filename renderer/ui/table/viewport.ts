export const ROW_HEIGHT = 30;

/** Browsers cannot make an element much taller. Past it, one pixel of scrolling moves more than one of content. */
const TALLEST = 15_000_000;
const BLOCK = 20;
/** Rows that are drawn on either side of the view, for the browser to scroll to before the page hears of it. */
const MARGIN = 8;

/** The rows from `start` to `end`, with the first of them at `top`. */
export interface Drawn {
  start: number;
  end: number;
  top: number;
}

/** Which rows of a long list are in view, and where they go. */
export interface Viewport {
  height: number;
  visible: number;
  /** The rows to fetch: those in view, with a margin, in whole blocks so that small scrolls fetch nothing. */
  offset: number;
  limit: number;
  /** The most rows that are drawn at once. */
  slots: number;
  /** What to draw of the fetched rows. If the view has left them, the nearest stand in, so that it is never blank. */
  draw(offset: number, count: number): Drawn;
  /** The nearest scroll position that shows a row. */
  reveal(index: number): number;
}

export function viewportOf(total: number, scrollTop: number, clientHeight: number): Viewport {
  // The header takes one row.
  const room = Math.max(ROW_HEIGHT, clientHeight - ROW_HEIGHT);
  const height = Math.min(total * ROW_HEIGHT, TALLEST);
  const scale = height < TALLEST ? 1 : (total * ROW_HEIGHT - room) / (height - room);
  const contentTop = scrollTop * scale;
  const visible = Math.floor(room / ROW_HEIGHT);
  const first = Math.floor(contentTop / ROW_HEIGHT);
  const inView = Math.min(visible + 2, total - first);
  return {
    height,
    visible,
    offset: Math.max(0, (Math.floor(first / BLOCK) - 1) * BLOCK),
    limit: (Math.ceil(visible / BLOCK) + 3) * BLOCK,
    slots: visible + 2 + 2 * MARGIN,
    draw(offset, count) {
      const anchor = Math.max(offset, Math.min(first, offset + count - inView));
      const start = Math.max(offset, anchor - MARGIN);
      return {
        start,
        end: Math.min(offset + count, anchor + visible + 2 + MARGIN),
        top: (first + start - anchor) * ROW_HEIGHT - contentTop + scrollTop,
      };
    },
    reveal: (index) =>
      Math.min(index * ROW_HEIGHT, Math.max(contentTop, (index + 1) * ROW_HEIGHT - room)) / scale,
  };
}
