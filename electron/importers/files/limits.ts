const MB = 1024 * 1024;

export const LIMITS = {
  /** The most that Node reads at once. */
  fileBytes: 2047 * MB,
  /** Of a file that is read as one string: any but a JSON list. */
  textBytes: 500 * MB,
  totalBytes: 4096 * MB,
  files: 1_000_000,
  /** Of a zip, workbook or gzip file, unpacked. */
  expandedBytes: 2048 * MB,
  /** How many times its own size an archive may expand, once it is past `smallExpansion`. */
  expansionRatio: 200,
  smallExpansion: 32 * MB,
  archiveDepth: 3,
  nesting: 64,
  yamlBytes: 20 * MB,
  dscBytes: 20 * MB,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB).toLocaleString('en-US')} MB`;
}

export const TOO_DEEP = `It is nested more than ${LIMITS.nesting} levels deep, which no export is.`;

export const TOO_MUCH_YAML = `It is past the limit for YAML, ${megabytes(LIMITS.yamlBytes)}.`;

export function tooLargeFile(size: number): string {
  return `It has ${megabytes(size)}, and the limit for one file is ${megabytes(LIMITS.fileBytes)}. Export it in pages.`;
}

export function tooMuchText(size: number): string {
  return `It has ${megabytes(size)}. Past ${megabytes(LIMITS.textBytes)}, a file must be one complete JSON list in UTF-8. Export it in pages.`;
}
