/** Fetches Electron's runtime with the installer of the `electron` package. */
import { spawnSync } from 'node:child_process';

const LIMIT_MINUTES = 10;
const REQUEST_ERRORS = new URL('request-errors.js', import.meta.url).href;

/**
 * The installer heeds a proxy only when told to, and knows nothing of the one in npm's settings.
 * @param {NodeJS.ProcessEnv} env
 * @returns {NodeJS.ProcessEnv}
 */
function withProxy(env) {
  const proxy =
    env['https_proxy'] || env['HTTPS_PROXY'] || env['npm_config_https_proxy'] || env['npm_config_proxy'];
  return { ...env, ELECTRON_GET_USE_PROXY: 'true', ...(proxy && { HTTPS_PROXY: proxy }) };
}

/**
 * @param {string} installer
 * @param {NodeJS.ProcessEnv} env
 * @returns {string | undefined} Why it failed.
 */
export function download(installer, env) {
  const { status, stderr, error } = spawnSync(process.execPath, ['--import', REQUEST_ERRORS, installer], {
    env: withProxy(env),
    encoding: 'utf8',
    timeout: LIMIT_MINUTES * 60_000,
  });
  if (status === 0) return undefined;
  if (error)
    return 'code' in error && error.code === 'ETIMEDOUT'
      ? `It took more than ${LIMIT_MINUTES} minutes.`
      : error.message;
  const withoutStack = stderr.split(/\r?\n/).filter((line) => line.trim() && !/^\s+at /.test(line));
  return [...new Set(withoutStack)].join('\n') || 'The installer ended without a message.';
}
