import Papa from 'papaparse';
import { FileError, lineAt } from '../files/file-error';

/** Cells as text, whether they came from CSV or from a workbook. */
export interface Sheet {
  rows: string[][];
  /** The line on which each row starts. */
  lines: number[];
  /** The last row has no line break after it, so it may be cut short. */
  endsAbruptly: boolean;
  faults: FileError[];
}

const DELIMITERS = [',', ';', '\t', '|'];

/** `score` says how much a row looks like a header, and so picks the separator. */
export function parseCsv(raw: string, score: (row: string[]) => number): Sheet {
  const text = raw.replace(/\r\n?/g, '\n');
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const fit = (delimiter: string): number => {
    const { data } = Papa.parse<string[]>(text.slice(0, 200_000), { delimiter, newline: '\n', preview: 30 });
    return Math.max(0, ...data.map((row) => score(row) * 1000 + row.length));
  };
  const delimiter =
    declared ??
    DELIMITERS.map((candidate) => ({ candidate, fit: fit(candidate) })).sort((a, b) => b.fit - a.fit)[0]!
      .candidate;

  const sheet: Sheet = { rows: [], lines: [], endsAbruptly: !text.endsWith('\n'), faults: [] };
  let line = 1;
  let start = 0;
  // A space between the separator and an opening quote would make the quote part of the value.
  const padded = new RegExp(`("(?:[^"]|"")*")|([${delimiter.replace(/[\\\]^]/, '\\$&')}]) +(?=")`, 'g');
  const tidy = text.includes(`${delimiter} "`) ? text.replace(padded, '$1$2') : text;
  Papa.parse<string[]>(tidy, {
    delimiter,
    newline: '\n',
    step: ({ data, errors, meta }) => {
      const lineCount = lineAt(tidy.slice(start, meta.cursor), Infinity) - 1;
      if (errors.length > 0) {
        const extent = lineCount > 1 ? `This and the next ${lineCount - 1} lines were` : 'This row was';
        sheet.faults.push(new FileError(`A quote is misplaced or never closed. ${extent} left out.`, line));
      } else {
        sheet.rows.push(data);
        sheet.lines.push(line);
      }
      line += lineCount;
      start = meta.cursor;
    },
  });
  return sheet;
}
