// A React Native app under the plugin: bundled by the real Metro, and run under the real Jest preset.
import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { install, root, run, scratch, write } from './project.js'

const VERSIONS = {
  oldest: { native: '0.73', react: '18.2.0', preset: 'react-native' },
  newest: { native: 'latest', react: '19', preset: '@react-native/jest-preset' },
}

/** Words that only the warnings and their monitors have. */
const DEVELOPMENT = [
  'only returns its input',
  'keeps evicting',
  'there is no check',
  'isSamerefProvider',
]

const metroConfig = (folder, extra) => `
const load = require('node:module').createRequire(${JSON.stringify(join(folder, 'build.js'))})
const { getDefaultConfig, mergeConfig } = load('@react-native/metro-config')
const { metro } = load('sameref/plugin')
module.exports = metro(mergeConfig(getDefaultConfig(__dirname), ${extra}))`

const BUILD = `
const Metro = require('metro')
const [project, entry, mode] = process.argv.slice(2)
Metro.loadConfig({ cwd: project }).then(async (config) => {
  const dev = mode === 'development'
  const own = { maxWorkers: 2, reporter: { update() {} }, cacheStores: [] }
  // Node has no native modules for React Native's start-up code.
  if (entry === 'headless.js')
    own.serializer = { ...config.serializer, getPolyfills: () => [], getModulesRunBeforeMainModule: () => [] }
  const { code } = await Metro.runBuild({ ...config, ...own }, { entry, platform: 'ios', dev, minify: !dev })
  require('node:fs').writeFileSync('bundle.txt', code)
})`

function createApp(name, { native, react, preset }, tarball) {
  const folder = join(scratch, `native-${name}`)
  cpSync(join(root, 'scripts/package/native-app'), folder, { recursive: true })
  write(folder, { 'package.json': { name: 'app', private: true }, 'build.js': BUILD })
  const own = new Set([
    'react-native',
    '@react-native/metro-config',
    '@react-native/babel-preset',
    preset,
  ])
  install(
    folder,
    tarball,
    ...[...own].map((name) => `${name}@${native}`),
    ...['react', 'react-test-renderer'].map((name) => `${name}@${react}`),
    ...['@reduxjs/toolkit@2', 'react-redux@9', 'jest@29', '@babel/core@7', '@babel/runtime@7'],
    // The newest Metro needs a newer Node than sameref does.
    'node@22',
  )
  return folder
}

const node = (folder, ...args) => run(folder, join(folder, 'node_modules/node/bin/node'), ...args)

function bundle(folder, entry, mode, { project = folder, config = '{}' } = {}) {
  write(project, {
    'metro.config.js': metroConfig(folder, config),
    'babel.config.js': `module.exports = { presets: [${JSON.stringify(join(folder, 'node_modules/@react-native/babel-preset'))}] }`,
  })
  const output = node(folder, 'build.js', project, entry, mode)
  return { output, code: readFileSync(join(folder, 'bundle.txt'), 'utf8') }
}

function checkHeadless(folder, mode, settings, isBridged = true) {
  const { code, output } = bundle(folder, 'headless.js', mode, settings)
  const global = {
    console: { ...console, info() {}, warn() {} },
    performance,
    setTimeout,
    clearTimeout,
    AbortController,
  }
  runInNewContext(code, global)
  assert.deepEqual(JSON.parse(JSON.stringify(global.report)), {
    text: 'tea, oats',
    lengths: [3, 4],
    isBridged: [isBridged, isBridged],
    isNamed: isBridged && mode === 'development',
  })
  assert.equal(
    output.match(/react-redux is left as it is/g)?.length ?? 0,
    isBridged ? 0 : 1,
    output,
  )
  return output
}

function checkMetro(folder) {
  for (const mode of ['development', 'production']) {
    const { code } = bundle(folder, 'index.js', mode)
    assert.ok(code.includes('useSelectorFields'), 'react-redux is not bridged.')
    const found = DEVELOPMENT.filter((words) => code.includes(words))
    assert.deepEqual(found, mode === 'development' ? DEVELOPMENT : [])
    checkHeadless(folder, mode)
  }
  const resolveRequest = `(context, name, platform) => (name === 'redux' && console.log('Its own resolver ran.'), context.resolveRequest(context, name, platform))`
  const config = `{ resolver: { unstable_enablePackageExports: false, resolveRequest: ${resolveRequest} } }`
  assert.match(checkHeadless(folder, 'development', { config }), /Its own resolver ran/)
  // Metro cannot see the bridges here, so the app keeps its libraries.
  checkHeadless(
    folder,
    'production',
    { config: '{ resolver: { blockList: /[.]sameref/ } }' },
    false,
  )
}

/** An app whose packages are in no folder above it. */
function checkMonorepo(folder) {
  const project = `${folder}-beside`
  cpSync(join(root, 'scripts/package/native-app'), project, { recursive: true })
  write(project, { 'package.json': { name: 'beside', private: true } })
  const config = JSON.stringify({
    watchFolders: [folder],
    resolver: { nodeModulesPaths: [join(folder, 'node_modules')] },
  })
  checkHeadless(folder, 'development', { project, config })
}

function checkJest(folder, { preset }) {
  const packages = '(jest-)?react-native|@react-native|react-redux|@reduxjs|immer'
  write(folder, {
    'jest.config.json': {
      preset,
      resolver: 'sameref/jest',
      transformIgnorePatterns: [`node_modules/(?!(${packages})/)`],
    },
  })
  // The preset's resolver opens up the files that a package of this name does not export.
  if (preset !== 'react-native') {
    write(folder, {
      'node_modules/fork/package.json': { name: 'react-native', exports: {} },
      'node_modules/fork/inner.js': 'module.exports = 1',
      'preset.test.js': `it('resolves as the preset does', () => expect(require('fork/inner')).toBe(1))`,
    })
  }
  node(folder, 'node_modules/jest/bin/jest.js', '--runInBand')
}

export const REACT_NATIVE = Object.fromEntries(
  Object.entries(VERSIONS).map(([name, versions]) => [
    `React Native, ${name}`,
    (tarball) => {
      const folder = createApp(name, versions, tarball)
      checkMetro(folder)
      checkMonorepo(folder)
      checkJest(folder, versions)
    },
  ]),
)
