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
  'proxy-memoize',
  'reselect-map',
]

const fileOf = (name) => new URL(`results/${name}.json`, import.meta.url)
const readJson = (url) => JSON.parse(readFileSync(url, 'utf8'))

export const loadResults = (name) => readJson(fileOf(name))

export function saveResults(name, results) {
  const versions = PEERS.map(
    (peer) =>
      `${peer} ${readJson(new URL(`../node_modules/${peer}/package.json`, import.meta.url)).version}`,
  )
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${type()}, Node ${process.versions.node}`
  const date = new Date().toISOString().slice(0, 10)
  writeFileSync(
    fileOf(name),
    `${JSON.stringify({ date, machine, versions, ...results }, null, 1)}\n`,
  )
}
