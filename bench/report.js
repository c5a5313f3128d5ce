// Rewrites the figures in the docs, and the chart, from bench/results and the built package.
import { readFileSync, writeFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { drawChart } from './chart.js'
import { loadResults } from './results.js'
import { sizeOf, SIZES } from './size.js'
import { browserTable, memoryTable, scaleTable, speedTable, table } from './tables.js'

const node = loadResults('node')
const browser = loadResults('browser')
const bytes = (count) => `${count.toLocaleString('en-US')} B`

const SECTIONS = {
  setup: `Measured on ${node.date}, with ${node.rounds} rounds, on ${node.machine}. Peers: ${node.versions.join(', ')}.`,
  speed: speedTable(node.workloads),
  scale: scaleTable(node.workloads),
  memory: memoryTable(node.workloads),
  browser: `${browser.keystrokes} keystrokes at ${browser.throttling}× CPU throttling, in Chromium ${browser.chromium}, on ${browser.date}.\n\n${browserTable(browser.runs)}`,
  size: table(
    ['Imports', 'sameref', 'Target', 'Budget', 'Peers'],
    SIZES.map(({ title, ours, target, budget, peer, peerTitle }) => [
      title,
      bytes(sizeOf(ours)),
      bytes(target),
      bytes(budget),
      `${bytes(sizeOf(peer))} (${peerTitle})`,
    ]),
  ),
  weight: `\`createSelector\` adds ${(sizeOf(SIZES[0].ours) / 1000).toFixed(1)} kB to a bundle, minified and gzipped; with item selectors and the React hooks, ${(sizeOf(SIZES[1].ours) / 1000).toFixed(1)} kB.`,
}

for (const name of ['README.md', 'docs/benchmarks.md']) {
  const file = new URL(`../${name}`, import.meta.url)
  const text = readFileSync(file, 'utf8').replace(
    /<!-- (\w+) -->[^]*?<!-- end -->/g,
    (_, section) => `<!-- ${section} -->\n\n${SECTIONS[section]}\n\n<!-- end -->`,
  )
  writeFileSync(file, await format(text, { ...(await resolveConfig(file)), parser: 'markdown' }))
}
writeFileSync(new URL('../docs/images/benchmark.svg', import.meta.url), drawChart(node.workloads))
