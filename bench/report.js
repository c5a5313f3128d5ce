// Rewrites the figures in the docs, and the chart, from bench/results and the built package.
import { readFileSync, writeFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { sizesOfApp } from './app/builds.js'
import { drawChart } from './chart.js'
import { loadResults } from './results.js'
import { sizeOf, SIZES } from './size.js'
import { summarize, verdictOf, workloadIn } from './summary.js'
import * as tables from './tables.js'

const { formatValue, named, rivalOf, table } = tables

const node = loadResults('node')
const browser = loadResults('browser')
const { workloads } = node
const summary = summarize(workloads)
const appSizes = await sizesOfApp()
const [appTime, appHeap] = ['app-time', 'app-heap'].map((id) => workloadIn(workloads, id))

const bytes = (count) => `${count.toLocaleString('en-US')} B`
const kilobytes = (count) => `${(count / 1000).toFixed(1)} kB`
const withIds = (pattern) => workloads.filter(({ id }) => pattern.test(id))
const verdictIn = (workload, name = 'sameref') =>
  verdictOf(named(workload, name), rivalOf(workload))

const timesIn = (workload) =>
  `${workload.contenders.map(({ value }) => formatValue(value)).join(' / ')}: ${verdictIn(workload)}`

/** One line for a workload: plain sameref beside its fastest peer. */
const besideFastest = (chosen) =>
  table(
    ['Workload', 'sameref', 'Fastest peer', 'sameref is'],
    chosen.map((workload) => {
      const ours = named(workload, 'sameref')
      const contenders = workload.contenders.filter(({ name }) => name !== '@tanstack/db')
      const peer = rivalOf({ contenders })
      return [
        workload.title,
        `${formatValue(ours.value)}/${workload.per}`,
        `${formatValue(peer.value)} (${peer.name})`,
        verdictOf(ours, peer),
      ]
    }),
  )

const describeRun = ({ date, rounds, machine }) =>
  `on ${date}, with ${rounds} rounds, on ${machine}`

/** A sentence for each run that has replaced the figures of some workloads. */
function laterRuns() {
  const later = workloads.filter(({ run }) => run)
  const sentenceFor = (described) => {
    const ids = later
      .filter(({ run }) => describeRun(run) === described)
      .map(({ id }) => `\`${id}\``)
    return ` For ${ids.join(', ')}: ${described}.`
  }
  return [...new Set(later.map(({ run }) => describeRun(run)))].map(sentenceFor).join('')
}

const COLLECTIONS = /^(sorted|groups|filter|joined|total)/
const ELSEWHERE = /^(app|unchanged|inspector|cliff)/

const SECTIONS = {
  pluginWeight: kilobytes(appSizes.sameref - appSizes[rivalOf(appTime).name]),
  coreWeight: kilobytes(sizeOf(SIZES[0].ours)),
  fullWeight: kilobytes(sizeOf(SIZES[1].ours)),
  setup: `Measured ${describeRun(node)}.${laterRuns()} Peers: ${node.versions.join(', ')}.\n`,
  app: table(
    ['Build', 'Time per dispatch', 'Heap', 'Bundle without React'],
    appTime.contenders.map(({ name, value }) => [
      name,
      formatValue(value),
      `${(named(appHeap, name).value / 1e6).toFixed(1)} MB`,
      bytes(appSizes[name]),
    ]),
  ),
  unchanged: table(
    ['Workload', 'Production', 'Development'],
    withIds(/^unchanged.*production$/).map((workload) => [
      `${workload.title} (per ${workload.per})`,
      timesIn(workload),
      timesIn(workloadIn(workloads, workload.id.replace('production', 'development'))),
    ]),
  ),
  unchangedHeap: tables.unchangedHeapTable(workloads),
  collections: besideFastest(withIds(COLLECTIONS)),
  cliffs: besideFastest(withIds(/^cliff/)),
  speed: besideFastest(
    workloads.filter(({ id, per }) => per && !COLLECTIONS.test(id) && !ELSEWHERE.test(id)),
  ),
  inspector: table(
    ['Workload', 'Without', 'With', 'Takes'],
    withIds(/^inspector/).map(({ title, per, contenders: [on, off] }) => [
      `${title} (per ${per})`,
      formatValue(off.value),
      formatValue(on.value),
      `${tables.formatRatio(on.value / off.value)} as long`,
    ]),
  ),
  scale: tables.scaleTable(withIds(/^scale/)),
  growth: tables.growthTable(withIds(/^growth/)),
  memory: tables.memoryTable(workloads),
  browser: `${browser.keystrokes} keystrokes at ${browser.throttling}× CPU throttling, in Chromium ${browser.chromium}, on ${browser.date}.\n\n${tables.browserTable(browser.runs)}`,
  size: table(
    ['Imports', 'sameref', 'Peers'],
    SIZES.map(({ title, ours, peer, peerTitle }) => [
      title,
      bytes(sizeOf(ours)),
      `${bytes(sizeOf(peer))} (${peerTitle})`,
    ]),
  ),
}

/** A section that ends in a newline is a block. Any other is part of a sentence. */
function fill(_, name) {
  const gap = SECTIONS[name].endsWith('\n') ? '\n\n' : ''
  return `<!-- ${name} -->${gap}${SECTIONS[name]}${gap}<!-- end -->`
}

for (const name of ['README.md', 'docs/benchmarks.md']) {
  const file = new URL(`../${name}`, import.meta.url)
  const text = readFileSync(file, 'utf8').replace(/<!-- (\w+) -->[^]*?<!-- end -->/g, fill)
  writeFileSync(file, await format(text, { ...(await resolveConfig(file)), parser: 'markdown' }))
}
writeFileSync(new URL('../docs/images/benchmark.svg', import.meta.url), drawChart(summary))
