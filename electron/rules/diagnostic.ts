/** Offsets into the rule's text, in UTF-16 units; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export interface Edit extends Range {
  text: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

/** An error means that the service would refuse the rule. */
export type Severity = 'error' | 'warning' | 'info';

export interface Diagnostic extends Range {
  code: string;
  severity: Severity;
  message: string;
  fixes: Fix[];
}

export function diagnostic(
  severity: Severity,
  code: string,
  at: Range,
  message: string,
  ...fixes: Fix[]
): Diagnostic {
  return { code, severity, message, start: at.start, end: at.end, fixes };
}

export function replaceWith(at: Range, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ start: at.start, end: at.end, text }] };
}

export function insertAt(position: number, text: string, title: string): Fix {
  return replaceWith({ start: position, end: position }, text, title);
}

export function surround(at: Range, before: string, after: string, title: string): Fix {
  return {
    title,
    edits: [...insertAt(at.start, before, title).edits, ...insertAt(at.end, after, title).edits],
  };
}

export function applyFix(text: string, fix: Fix): string {
  const lastFirst = fix.edits.toSorted((a, b) => b.start - a.start);
  return lastFirst.reduce(
    (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
    text,
  );
}
