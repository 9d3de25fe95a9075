import { importFiles } from '../../electron/importers';
import { inMemory } from '../../electron/importers/files/input';
import { Tenant } from '../../electron/tenant/tenant';
import { filesWith } from './policies';

export const NOW = Date.parse('2026-06-15T12:00:00Z');

export { guid, page } from './graph';

export function bytesOf(content) {
  if (content instanceof Uint8Array) return content;
  return Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
}

/** Imports files given as { path: text, bytes or JSON }. */
export function imported(files, answers) {
  return importFiles(
    Object.entries(files).map(([path, content]) => inMemory(path, bytesOf(content))),
    answers,
  );
}

export const tenantOf = (files, answers) => new Tenant(imported(files, answers).snapshot, NOW);

export const tenantWith = (parts) => tenantOf(filesWith(parts));

export const rowsOf = (table) => Array.from({ length: table.size }, (_, row) => table.row(row));

export const problemsOf = (snapshot) =>
  snapshot.log.problems.map(({ file, message }) => `${file}: ${message}`);
