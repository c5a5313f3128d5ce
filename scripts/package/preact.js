// An app that aliases React to preact/compat, under the plugin, built by Vite and on its server.
import assert from 'node:assert/strict'
import { collectProblems, launchBrowser } from '../../harness/browser.js'
import { emptyProject, install, run, start, write } from './project.js'

const FILES = {
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'vite.config.js': `import preact from '@preact/preset-vite'
    import { vite } from 'sameref/plugin'
    export default { plugins: [preact(), vite()] }`,
  'main.js': `import { configureStore, createSelector } from '@reduxjs/toolkit'
    import { h, render } from 'preact'
    import { Provider, useSelector, useSelectorFields } from 'react-redux'
    import * as native from 'sameref/react'
    const store = configureStore({ reducer: (state = { n: 1 }, { type }) => (type === 'add' ? { n: state.n + 1 } : state) })
    const selectDouble = createSelector([(state) => state.n], (n) => 2 * n)
    const Bridged = () => [useSelector(selectDouble), ' ', useSelectorFields((state) => state, ['n']).n, ' ']
    const Native = () => native.useSelector((state) => state.n)
    const button = h('button', { onClick: () => store.dispatch({ type: 'add' }) }, h(Bridged), h(native.Provider, { store }, h(Native)))
    render(h(Provider, { store }, button), document.body)`,
}

export async function checkPreact(tarball) {
  const folder = emptyProject('preact')
  const packages = [
    'preact',
    '@preact/preset-vite',
    '@babel/core@7',
    'vite@8',
    '@reduxjs/toolkit@2',
    'react-redux@9',
  ]
  install(folder, tarball, ...packages)
  write(folder, FILES)
  run(folder, 'npx', 'vite', 'build')
  const browser = await launchBrowser()
  try {
    for (const command of ['preview', 'dev']) {
      const server = await start(folder, 'npx', 'vite', command, '--host', '127.0.0.1')
      try {
        const page = await browser.newPage()
        const problems = collectProblems(page)
        await page.goto(server.url)
        await page.getByText('2 1 1').click()
        await page.getByText('4 2 2').waitFor()
        assert.deepEqual(problems, [])
      } finally {
        server.close()
      }
    }
  } finally {
    await browser.close()
  }
}
