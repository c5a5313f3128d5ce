// The react-redux bridge beside react-redux itself, on each version that behaves in its own way.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { emptyProject, install, root, run } from './project.js'

/** 8.1.3 changed what happens when Suspense hides a provider. Only version 9 supports React 19. */
const VERSIONS = [
  ['7.2', '18'],
  ['8.0', '18'],
  ['8.1.2', '18'],
  ['8.1.3', '18'],
  ['latest', '18'],
  ['latest', '19'],
]

const check = (reactRedux, react) => (tarball) => {
  const folder = emptyProject(`trees-${reactRedux}-${react}`)
  const peers = [`react-redux@${reactRedux}`, `react@${react}`, `react-dom@${react}`]
  const redux = reactRedux === 'latest' ? 'redux@5' : 'redux@4'
  install(folder, tarball, ...peers, redux, 'fast-check@4', 'happy-dom@20')
  cpSync(join(root, 'scripts/package/react-redux-trees.js'), join(folder, 'main.js'))
  run(folder, 'node', 'main.js')
}

export const REACT_REDUX = Object.fromEntries(
  VERSIONS.map(([reactRedux, react]) => [
    `random trees, react-redux ${reactRedux}, React ${react}`,
    check(reactRedux, react),
  ]),
)
