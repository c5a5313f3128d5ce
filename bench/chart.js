import { formatRatio, formatValue, named, rivalOf } from './tables.js'

const SHOWN = {
  graph: 'A graph of 210 selectors',
  rows: '10,000 keys on one selector',
  'inline-unrelated': '10,000 inline hooks, unrelated dispatch',
  'keyed-edit': '10,000 createSelector rows, one edited',
  'item-edit': '10,000 item rows, one edited',
  'item-mount': '10,000 item rows, mount',
  'every-row': 'Every row changes, selectors alone',
  requests: 'A new store for each server request',
}

const [WIDTH, LEFT, BAR, ROW, TOP] = [800, 290, 260, 46, 40]

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1c2128 } .ground { fill: #fff } .ours { fill: #0b5cd5 } .peer { fill: #a8b1bb }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .ground { fill: #0d1117 } .ours { fill: #58a6ff } .peer { fill: #6e7681 } }`

/** Pairs of bars, each pair on its own scale: sameref's time, and that of the workload's baseline. */
export function drawChart(workloads) {
  const rows = Object.entries(SHOWN).flatMap(([id, title], index) => {
    const workload = workloads.find((candidate) => candidate.id === id)
    const [ours, peer] = [named(workload, 'sameref'), rivalOf(workload)]
    const verdict =
      peer.value >= ours.value
        ? `${formatRatio(peer.value / ours.value)} faster`
        : `${formatRatio(ours.value / peer.value)} slower`
    const top = TOP + index * ROW
    const bar = ({ value }, kind, y, label) => {
      const width = Math.round((value / Math.max(ours.value, peer.value)) * BAR)
      return `<rect class="${kind}" x="${LEFT}" y="${y}" width="${width}" height="15" rx="2"/><text x="${LEFT + width + 6}" y="${y + 12}">${formatValue(value)}, ${label}</text>`
    }
    return [
      `<text x="${LEFT - 10}" y="${top + 21}" text-anchor="end">${title}</text>`,
      bar(ours, 'ours', top, `sameref: ${verdict}`),
      bar(peer, 'peer', top + 17, peer.name),
    ]
  })
  const height = TOP + Object.keys(SHOWN).length * ROW
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}">`,
    `<style>${STYLE}</style>`,
    `<rect class="ground" width="${WIDTH}" height="${height}"/>`,
    `<text x="${LEFT}" y="22">Time per operation. Shorter is better; each pair has its own scale.</text>`,
    ...rows,
    '</svg>\n',
  ].join('\n')
}
