import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, type } from 'node:os'

const PEERS = [
  'react',
  'react-redux',
  'reselect',
  're-reselect',
  '@reduxjs/toolkit',
  '@tanstack/db',
  '@tanstack/query-core',
  'lodash',
  'proxy-memoize',
  'reselect-map',
]

const fileOf = (name) => new URL(`results/${name}.json`, import.meta.url)
const readJson = (url) => JSON.parse(readFileSync(url, 'utf8'))

export const loadResults = (name) => readJson(fileOf(name))

const write = (name, results) =>
  writeFileSync(fileOf(name), `${JSON.stringify(results, null, 1)}\n`)

const whenAndWhere = () => ({
  date: new Date().toISOString().slice(0, 10),
  machine: `${cpus()[0].model}, ${availableParallelism()} cores, ${type()}, Node ${process.versions.node}`,
})

export function saveResults(name, results) {
  const versions = PEERS.map(
    (peer) =>
      `${peer} ${readJson(new URL(`../node_modules/${peer}/package.json`, import.meta.url)).version}`,
  )
  write(name, { ...whenAndWhere(), versions, ...results })
}

/** Replaces the figures of some workloads, each with all its contenders and a note of this run. */
export function replaceResults(name, { rounds, workloads }) {
  const saved = loadResults(name)
  const run = { ...whenAndWhere(), rounds }
  const byId = new Map(saved.workloads.map((workload) => [workload.id, workload]))
  for (const workload of workloads) byId.set(workload.id, { ...workload, run })
  write(name, { ...saved, workloads: [...byId.values()] })
}
