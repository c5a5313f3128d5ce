// npm run test:package -- [pattern]
// Checks the package as users get it. It needs the npm registry and Chromium, and installs the last
// commit for the git check. A pattern, such as "pnpm.*vite" or "types", picks some of the checks.
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import {
  checkInstall,
  checkOldestPeers,
  checkOldPeers,
  checkReact,
  checkTypes,
} from './installs.js'
import { ESLINT } from './eslint.js'
import { HARMLESS } from './harmless.js'
import { checkPlugin } from './plugin.js'
import { checkPreact } from './preact.js'
import { root, run, scratch } from './project.js'
import { REACT_NATIVE } from './react-native.js'
import { REACT_REDUX } from './react-redux.js'

const only = new RegExp(process.argv[2] ?? '')
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const tarball = join(scratch, `sameref-${version}.tgz`)

const CHECKS = {
  publint: () => run(root, 'npx', 'publint', '--strict', tarball),
  attw: () => run(root, 'npx', 'attw', '--format', 'table-flipped', tarball),
  tarball: () => checkInstall('tarball', tarball),
  'git URL': () => checkInstall('git-url', `git+${pathToFileURL(root)}`),
  types: () => checkTypes(tarball),
  'older versions': () => checkOldPeers(tarball),
  'oldest versions': () => checkOldestPeers(tarball),
  ...ESLINT,
  ...HARMLESS,
  ...REACT_REDUX,
  ...REACT_NATIVE,
  Preact: checkPreact,
  'React 18.3': () => checkReact('18.3'),
  'React 19.2': () => checkReact('19.2'),
}

run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch)
for (const [name, check] of Object.entries(CHECKS)) if (only.test(name)) await check(tarball)
await checkPlugin(tarball, only)
// After a failure, the folder stays to be looked at.
rmSync(scratch, { recursive: true, force: true })
console.log('The package checks passed.')
