import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

/** What an app's bundler makes of these lines, with React left out. */
export function bundle(contents, mode = 'production') {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) }
  const define = { 'process.env.NODE_ENV': JSON.stringify(mode) }
  return buildSync({
    stdin,
    define,
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react'],
    write: false,
  }).outputFiles[0].text
}

export const sizeOf = (contents) => gzipSync(bundle(contents), { level: 9 }).length

/** A build over its `budget` fails the tests. */
export const SIZES = [
  {
    title: '`createSelector` alone',
    budget: 4200,
    ours: "export { createSelector } from 'sameref'",
    peerTitle: 'reselect',
    peer: "export { createSelector } from 'reselect'",
  },
  {
    title: 'With `createItemSelector`, `Provider`, `useSelector`, `useDispatch`',
    budget: 9600,
    ours: "export { createSelector, createItemSelector } from 'sameref'; export { Provider, useSelector, useDispatch } from 'sameref/react'",
    peerTitle: 'reselect, re-reselect, react-redux',
    peer: "export { createSelector } from 'reselect'; export { createCachedSelector } from 're-reselect'; export { Provider, useSelector, useDispatch } from 'react-redux'",
  },
]
