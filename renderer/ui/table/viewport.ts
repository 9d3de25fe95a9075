export const ROW_HEIGHT = 30;

/** Browsers cannot make an element much taller. Past it, one pixel of scrolling moves more than one of content. */
const TALLEST = 15_000_000;
const BLOCK = 20;

/** Which rows of a long list are in view, and where they go. */
export interface Viewport {
  height: number;
  visible: number;
  /** The rows to fetch: those in view, with a margin, in whole blocks so that small scrolls fetch nothing. */
  offset: number;
  limit: number;
  topOf(index: number): number;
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
  return {
    height,
    visible,
    offset: Math.max(0, (Math.floor(contentTop / ROW_HEIGHT / BLOCK) - 1) * BLOCK),
    limit: (Math.ceil(visible / BLOCK) + 3) * BLOCK,
    topOf: (index) => index * ROW_HEIGHT - contentTop + scrollTop,
    reveal: (index) =>
      Math.min(index * ROW_HEIGHT, Math.max(contentTop, (index + 1) * ROW_HEIGHT - room)) / scale,
  };
}
