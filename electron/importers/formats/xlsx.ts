import { XMLParser } from 'fast-xml-parser';
import { messageOf } from '../../errors';
import { FileError } from '../files/file-error';
import type { Sheet } from './csv';

type Text = string | { '#text'?: string } | undefined;

interface RichText {
  t?: Text;
  r?: { t?: Text }[];
}

interface XmlCell {
  '@r'?: string;
  '@t'?: string;
  v?: Text;
  is?: RichText;
}

const MAX_COLUMNS = 16_384;

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  isArray: (name, _path, _leaf, isAttribute) => !isAttribute && ['row', 'c', 'si', 'r'].includes(name),
});

export function isWorkbook(entries: ReadonlyMap<string, Uint8Array>): boolean {
  return entries.has('xl/workbook.xml');
}

function plain(text: Text): string {
  return typeof text === 'string' ? text : (text?.['#text'] ?? '');
}

function richText(node: RichText | undefined): string {
  const text = node?.r ? node.r.map((run) => plain(run.t)).join('') : plain(node?.t);
  return text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function columnOf(reference: string): number {
  return (
    [...reference.replace(/\d/g, '')].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) -
    1
  );
}

/** The sheets of an Excel workbook. Dates stay as day numbers, which the date reader knows. */
export function parseWorkbook(entries: ReadonlyMap<string, Uint8Array>): Sheet[] {
  const source = (name: string): string => new TextDecoder().decode(entries.get(name));
  const xml = <T>(name: string): T => {
    const text = source(name);
    if (text.includes('<!DOCTYPE'))
      throw new FileError('The workbook declares a document type, which Excel never writes.');
    try {
      return parser.parse(text) as T;
    } catch (error) {
      throw new FileError(`The workbook is damaged (${messageOf(error)}).`);
    }
  };
  if (/date1904="(1|true)"/.test(source('xl/workbook.xml'))) {
    throw new FileError('The workbook counts dates from 1904. Save it as CSV.');
  }

  const strings = (xml<{ sst?: { si?: RichText[] } }>('xl/sharedStrings.xml').sst?.si ?? []).map(richText);
  const valueOf = (cell: XmlCell): string => {
    const value = plain(cell.v);
    if (cell['@t'] === 's') return strings[Number(value)] ?? '';
    if (cell['@t'] === 'b') return String(value === '1');
    if (cell['@t'] === 'inlineStr') return richText(cell.is);
    // Excel stores 14.4 as 14.400000000000000355.
    return (cell['@t'] ?? 'n') === 'n' && value !== '' ? String(Number(value)) : value;
  };

  const names = [...entries.keys()].filter((name) => /^xl\/worksheets\/[^/]+\.xml$/.test(name));
  return names.map((name) => {
    const xmlRows =
      xml<{ worksheet?: { sheetData?: { row?: { '@r'?: string; c?: XmlCell[] }[] } } }>(name).worksheet
        ?.sheetData?.row ?? [];
    const rows = xmlRows.map((row) => {
      const cells: string[] = [];
      for (const cell of row.c ?? []) {
        const column = cell['@r'] ? columnOf(cell['@r']) : cells.length;
        if (column >= 0 && column < MAX_COLUMNS) cells[column] = valueOf(cell);
      }
      return Array.from(cells, (cell) => cell ?? '');
    });
    return {
      rows,
      lines: xmlRows.map((row, index) => Number(row['@r'] ?? index + 1)),
      endsAbruptly: false,
      faults: [],
    };
  });
}
