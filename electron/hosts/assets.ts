import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { SECURITY_HEADERS } from './content-policy';
import { RENDERER_FOLDER } from './places';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

export interface Asset {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The built renderer by URL path. A request only picks from this list, so it can never name a file. */
export function loadAssets(): ReadonlyMap<string, Asset> {
  const assets = new Map<string, Asset>();
  for (const file of readdirSync(RENDERER_FOLDER, { recursive: true, encoding: 'utf8' })) {
    const type = TYPES.get(extname(file));
    const path = file === 'index.html' ? '/' : `/${file.replaceAll('\\', '/')}`;
    if (type)
      assets.set(path, {
        body: readFileSync(join(RENDERER_FOLDER, file)),
        headers: { ...SECURITY_HEADERS, 'Content-Type': type },
      });
  }
  return assets;
}
