// How each tool is set up, with the one line that the docs give, and how the app is then run.
import { readFileSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { run, start, write } from './project.js'

const read = (...path) => readFileSync(join(...path), 'utf8')

const esbuild =
  (mode, plugins = '[esbuild()]') =>
  (folder) => {
    write(folder, {
      'build.mjs': `import { build } from 'esbuild'
      import { esbuild } from 'sameref/plugin'
      await build({ entryPoints: ['src/main.js'], bundle: true, minify: ${mode === 'production'}, outfile: 'out/main.js', plugins: ${plugins} })`,
    })
    return { output: run(folder, 'node', 'build.mjs'), script: read(folder, 'out/main.js') }
  }

const webpack =
  (mode, bundler = 'webpack') =>
  (folder) => {
    write(folder, {
      'build.cjs': `const { webpack } = require('sameref/plugin')
      require('${bundler}')({ mode: '${mode}', devtool: false, performance: false, entry: './src/main.js', output: { path: __dirname + '/out' }, plugins: [webpack()] }, (error, stats) => {
        if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString())
      })`,
    })
    return { output: run(folder, 'node', 'build.cjs'), script: read(folder, 'out/main.js') }
  }

const metro = (mode) => (folder) => {
  write(folder, {
    'build.cjs': `const { metro } = require('sameref/plugin')
      const Metro = require('metro')
      const getTransformOptions = () => ({ transform: { experimentalImportSupport: true } })
      Metro.loadConfig({}, { transformer: { getTransformOptions } }).then((base) =>
        Metro.runBuild(metro({ ...base, resetCache: true, maxWorkers: 2, reporter: { update() {} } }), { entry: 'src/main.js', platform: 'web', dev: ${mode === 'development'}, minify: false, out: 'metro-out' }))`,
  })
  const output = run(folder, 'node', 'build.cjs')
  const script = read(folder, 'metro-out.js')
  rmSync(join(folder, 'metro-out.js'))
  return { output, script }
}

function configureVite(folder) {
  write(folder, {
    'vite.config.mjs': `import { vite } from 'sameref/plugin'
      export default { plugins: [vite()], test: { globals: true, environment: 'happy-dom' } }`,
  })
}

function viteBuild(folder) {
  configureVite(folder)
  const output = run(folder, 'npx', 'vite', 'build', '--outDir', 'vite-out')
  const assets = join(folder, 'vite-out/assets')
  return { output, script: read(assets, readdirSync(assets)[0]) }
}

async function viteServer(folder) {
  configureVite(folder)
  return { server: await start(folder, 'npx', 'vite', '--host', '127.0.0.1') }
}

function viteServerSide(folder) {
  configureVite(folder)
  write(folder, {
    'ssr.mjs': `import { createServer } from 'vite'
      import { GlobalWindow } from 'happy-dom'
      import { writeFileSync } from 'node:fs'
      const server = await createServer({ server: { middlewareMode: true, ws: false } })
      globalThis.window = new GlobalWindow()
      globalThis.document = window.document
      globalThis.navigator ??= window.navigator
      await server.ssrLoadModule('/src/main.js')
      while (!window.report) await new Promise((resolve) => setTimeout(resolve, 20))
      writeFileSync('report.json', JSON.stringify(window.report))
      process.exit()`,
  })
  return reported(folder, run(folder, 'node', 'ssr.mjs'))
}

function reported(folder, output) {
  const report = JSON.parse(read(folder, 'report.json'))
  rmSync(join(folder, 'report.json'))
  return { output, report }
}

function vitest(folder) {
  configureVite(folder)
  return reported(folder, run(folder, 'npx', 'vitest', 'run', 'run.test.js'))
}

function jest(folder) {
  const project = {
    resolver: 'sameref/jest',
    testEnvironment: 'jsdom',
    transform: { '\\.js$': ['babel-jest', { configFile: './transform.json' }] },
    transformIgnorePatterns: ['/node_modules/(?!.*(third-party|outdated))'],
  }
  write(folder, {
    'jest.config.json': { ...project, roots: ['src', 'tests'] },
    'jest-mocks.config.json': { ...project, roots: ['mocks'] },
  })
  run(folder, 'npx', 'jest', '--config', 'jest-mocks.config.json')
  return reported(folder, run(folder, 'npx', 'jest', '--runInBand'))
}

const next = (mode, bundler) => async (folder) => {
  write(folder, {
    'next.config.mjs': `import { next } from 'sameref/plugin'\nexport default next({})`,
  })
  rmSync(join(folder, '.next'), { recursive: true, force: true, maxRetries: 5 })
  const address = ['--hostname', '127.0.0.1', '--port', '0']
  if (mode === 'development')
    return { server: await start(folder, 'npx', 'next', 'dev', bundler, ...address) }
  const output = run(folder, 'npx', 'next', 'build', bundler)
  return { output, server: await start(folder, 'npx', 'next', 'start', ...address) }
}

export const withoutPlugin = esbuild('development', '[]')

const inBothModes = (name, create) => ({
  [`${name}, development`]: { run: create('development'), names: true },
  [`${name}, production`]: { run: create('production'), names: false },
})

/** `names` says whether the selectors should have been named. */
export const TOOLS = {
  ...inBothModes('esbuild', esbuild),
  ...inBothModes('webpack', webpack),
  'rspack, development': { run: webpack('development', '@rspack/core'), names: true },
  'vite, server': { run: viteServer, names: true },
  'vite, build': { run: viteBuild, names: false },
  'vite, on the server side': { run: viteServerSide, names: true },
  vitest: { run: vitest, names: true },
  jest: { run: jest, names: false },
  ...inBothModes('metro', metro),
  ...inBothModes('next, Turbopack', (mode) => next(mode, '--turbopack')),
  ...inBothModes('next, webpack', (mode) => next(mode, '--webpack')),
}
