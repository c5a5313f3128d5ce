// Builds and runs one app that never imports sameref, with each tool, on old and new peers.
import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { collectProblems, launchBrowser } from '../../harness/browser.js'
import { install, root, run, scratch, write } from './project.js'
import { TOOLS, withoutPlugin } from './tools.js'

const BUNDLERS = {
  esbuild: '0.28',
  // Later minifiers of webpack's break React itself.
  webpack: '5.99',
  vitest: '4',
  'happy-dom': '20',
  jest: '30',
  'jest-environment-jsdom': '30',
  '@babel/core': '7',
  '@babel/plugin-transform-modules-commonjs': '7',
}

const EVERYTHING = ['toolkit', 'adapter', 'draftSafe', 'query', 'thirdParty']

/** The app does not depend on reselect itself. `thirdParty` is the version that another package has. */
const LAYOUTS = {
  'npm, new peers': {
    dependencies: {
      '@reduxjs/toolkit': '2',
      'react-redux': '9',
      react: '19',
      'react-dom': '19',
      vite: '8',
      next: '16',
      metro: '0.84',
      'metro-runtime': '0.84',
      '@rspack/core': '1',
    },
    thirdParty: '5',
    tools: /./,
  },
  'npm, old peers': {
    dependencies: {
      '@reduxjs/toolkit': '1.9',
      'react-redux': '8',
      react: '18',
      'react-dom': '18',
      vite: '7',
    },
    thirdParty: '4.1',
    tools: /^(esbuild|webpack|vite, (server|build)|jest)/,
  },
  'npm, oldest peers': {
    dependencies: {
      '@reduxjs/toolkit': '1.9',
      'react-redux': '7.2',
      react: '18',
      'react-dom': '18',
      vite: '8',
    },
    thirdParty: '3',
    tools: /^(esbuild, prod|webpack, dev|vite, (server|build)|jest)/,
  },
  'pnpm, two versions': {
    pnpm: true,
    dependencies: {
      '@reduxjs/toolkit': '2',
      'react-redux': '9',
      react: '18',
      'react-dom': '18',
      vite: '8',
      next: '16',
      metro: '0.84',
      'metro-runtime': '0.84',
    },
    thirdParty: '4.1',
    tools: /^(esbuild|webpack|vite|jest|metro, dev|next, Turbopack, prod)/,
  },
}

function createApp(name, { dependencies, thirdParty, pnpm }, tarball) {
  const folder = join(scratch, name.replace(/\W+/g, '-'))
  cpSync(join(root, 'scripts/package/app'), folder, { recursive: true })
  for (const [name, reselect] of [
    ['third-party', thirdParty],
    ['outdated', '2.5'],
  ]) {
    const manifest = {
      name,
      version: '1.0.0',
      type: 'module',
      main: 'index.js',
      dependencies: { reselect },
    }
    write(folder, { [`${name}/package.json`]: manifest })
    run(folder, 'npm', 'pack', '--silent', `./${name}`)
  }
  write(folder, {
    'package.json': {
      name: 'app',
      private: true,
      dependencies: {
        ...dependencies,
        ...BUNDLERS,
        sameref: `file:${tarball}`,
        'third-party': 'file:third-party-1.0.0.tgz',
        outdated: 'file:outdated-1.0.0.tgz',
      },
    },
    // Not `.babelrc` or `babel.config.js`, which would make Next compile with Babel.
    'transform.json': { plugins: ['@babel/plugin-transform-modules-commonjs'] },
  })
  if (pnpm) run(folder, 'npx', '--yes', 'pnpm@10', 'install', '--no-frozen-lockfile')
  else install(folder)
  return folder
}

/** Runs what a tool made in Chromium, unless the tool has run it. */
async function reportOf(browser, { report, script, server }) {
  if (report) return report
  const page = await browser.newPage()
  const problems = collectProblems(page)
  page.setDefaultTimeout(120_000)
  try {
    if (server) await page.goto(server.url)
    else await page.addScriptTag({ content: script })
    await page.waitForFunction(() => window.report).catch((error) => problems.push(error.message))
    assert.deepEqual(problems, [], `${problems.join('\n')}\n${server?.output() ?? ''}`)
    return await page.evaluate(() => window.report)
  } finally {
    await page.close()
    server?.close()
  }
}

async function checkTool(browser, folder, { run, names }, plain) {
  const made = await run(folder)
  const source = readFileSync(join(folder, 'src/store.js'), 'utf8').split('\n')
  const line = source.findIndex((text) => text.includes('const selectTitles')) + 1
  assert.deepEqual(await reportOf(browser, made), {
    text: plain.text,
    ours: EVERYTHING,
    listeners: 2,
    named: names ? `selectTitles src/store.js:${line}` : null,
  })
  if (made.script) assert.equal(made.script.includes('__sameref'), names)
  const output = made.output ?? made.server.output()
  assert.equal(output.match(/reselect 2\.5\.\d is left as it is/g)?.length, 1, output)
}

/** `only` is a pattern for "layout: tool". */
export async function checkPlugin(tarball, only) {
  const browser = await launchBrowser()
  try {
    for (const [name, layout] of Object.entries(LAYOUTS)) {
      const tools = Object.keys(TOOLS).filter(
        (tool) => layout.tools.test(tool) && only.test(`${name}: ${tool}`),
      )
      if (tools.length === 0) continue
      const folder = createApp(name, layout, tarball)
      const plain = await reportOf(browser, withoutPlugin(folder))
      assert.deepEqual(plain, {
        text: 'Oats; 2: Tea,Oats; OATS; 2; Hello, reader',
        ours: [],
        listeners: 6,
        named: null,
      })
      for (const tool of tools) {
        await checkTool(browser, folder, TOOLS[tool], plain)
        console.log(`${name}: ${tool} runs the app on sameref.`)
      }
    }
  } finally {
    await browser.close()
  }
}
