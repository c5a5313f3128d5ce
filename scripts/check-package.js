// Checks the package as users get it. It needs the npm registry, and installs the last commit for the git check.
import assert from 'node:assert'
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'sameref-'))

const PEERS = ['react', 'react-redux', 'reselect', 're-reselect']

const MAIN_JOB = `
let state = { todos: { a: { text: 'tea' }, b: { text: 'jam' } } }
let notify
const store = { getState: () => state, subscribe: (listener) => ((notify = listener), () => {}) }
const selectRow = createItemSelector((state) => state.todos, [], (todo) => ({ label: todo.text }))
const selectLabels = createSelector([selectRow.all], (rows) => rows.map((row) => row.label))
const seen = []
watch(store, selectLabels, (labels) => seen.push(labels))
state = { todos: { ...state.todos, b: { text: 'oats' } } }
notify()
assert(deepEqual(seen, [['tea', 'oats']]))
assert.equal(selectRow.recomputations(), 3)
assert.equal(createInspector().report().length, 0)
`

const NAMES = '{ createItemSelector, createSelector, deepEqual, watch }'

const HEADERS = {
  'main.mjs': `import assert from 'node:assert'\nimport ${NAMES} from 'sameref'\nimport { createInspector } from 'sameref/devtools'`,
  'main.cjs': `const assert = require('node:assert')\nconst ${NAMES} = require('sameref')\nconst { createInspector } = require('sameref/devtools')`,
}

function run(cwd, command, ...args) {
  console.log(`> ${command} ${args.join(' ')}`)
  execFileSync(command, args, { cwd, stdio: 'inherit' })
}

const install = (folder, ...packages) =>
  run(folder, 'npm', 'install', '--loglevel=error', '--no-audit', '--no-fund', ...packages)

function emptyProject(name) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  return folder
}

function checkInstall(name, source) {
  const folder = emptyProject(name)
  install(folder, source)
  const stray = PEERS.find((peer) => existsSync(join(folder, 'node_modules', peer)))
  if (stray) throw new Error(`Installing from a ${name} also installed the optional peer ${stray}.`)
  for (const [file, header] of Object.entries(HEADERS)) {
    writeFileSync(join(folder, file), header + MAIN_JOB)
    run(folder, 'node', file)
  }
}

function checkTypes(tarball) {
  const folder = emptyProject('types')
  cpSync(join(root, 'test/types'), folder, { recursive: true })
  install(folder, tarball, ...PEERS, 'redux', '@types/react')
  for (const version of ['5.4', 'latest']) {
    install(folder, `typescript@${version}`)
    run(folder, 'npx', 'tsc', '--version')
    run(folder, 'npx', 'tsc')
  }
}

/** The tests that mount components, on an older React. */
function checkReact(version) {
  const folder = emptyProject(`react-${version}`)
  for (const name of [
    'src',
    'dist',
    'test',
    'package.json',
    'package-lock.json',
    'vitest.config.js',
  ])
    cpSync(join(root, name), join(folder, name), { recursive: true })
  install(folder, '--ignore-scripts', '--save-dev', `react@${version}`, `react-dom@${version}`)
  const installed = JSON.parse(
    readFileSync(join(folder, 'node_modules/react/package.json'), 'utf8'),
  )
  assert(installed.version.startsWith(`${version}.`))
  run(folder, 'npx', 'vitest', 'run', '--project', 'development', '.test.tsx')
}

try {
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch)
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const tarball = join(scratch, `sameref-${version}.tgz`)
  run(root, 'npx', 'publint', '--strict', tarball)
  run(root, 'npx', 'attw', '--format', 'table-flipped', tarball)
  checkInstall('tarball', tarball)
  checkInstall('git-url', `git+${pathToFileURL(root)}`)
  checkTypes(tarball)
  for (const version of ['18.3', '19.2']) checkReact(version)
  console.log('The package checks passed.')
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
