// The rows that decide whether to switch, for the README's chart.
import { formatRatio, named, rivalOf } from './tables.js'

/** Each row is a workload's id, a short title, and our contender if it is not plain `sameref`. */
const SECTIONS = {
  'Unchanged code, under the plugin': [
    ['app-time', 'A whole app, from dispatch to commit'],
    ['inline-unrelated', '10,000 inline hooks, an unrelated dispatch', 'sameref/react-redux'],
    ['unchanged-queries-production', '200 RTK Query hooks, half refetched'],
    ['unchanged-graph-production', 'A graph of 210 selectors'],
    ['unchanged-lookup-production', 'A lookup for 1,000 ids, one edited'],
    ['unchanged-render-production', '1,000 inline hooks that all render'],
    ['unchanged-created-production', 'A selector created on each render'],
  ],
  'Rewritten for sameref': [
    ['app-time', 'The whole app, with the findings applied', 'sameref, findings applied'],
    ['item-edit', '10,000 mounted rows, one edited'],
    ['sorted-entities', 'Search and sort 10,000 entities, one edited'],
    ['groups', '200 groups of 10,000 items, one edited'],
    ['sorted-all-new', 'Search and sort, when every item is new'],
    ['requests', 'A new store for each server request'],
  ],
}

const NOISE = 1.15

/** A difference is level if it is small, or if the slower one's best round beat the other's worst. */
export function verdictOf(ours, peer) {
  const [fast, slow] = ours.value <= peer.value ? [ours, peer] : [peer, ours]
  const ratio = slow.value / fast.value
  if (ratio < NOISE || slow.range[0] <= fast.range[1]) return 'level'
  return `${formatRatio(ratio)} ${fast === ours ? 'faster' : 'slower'}`
}

export const workloadIn = (workloads, id) => workloads.find((workload) => workload.id === id)

export const summarize = (workloads) =>
  Object.entries(SECTIONS).map(([heading, rows]) => ({
    heading,
    rows: rows.map(([id, title, name = 'sameref']) => {
      const workload = workloadIn(workloads, id)
      const [ours, peer] = [named(workload, name), rivalOf(workload)]
      return { title, ours, peer, verdict: verdictOf(ours, peer) }
    }),
  }))
