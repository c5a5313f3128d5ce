import { formatValue } from './tables.js'

const [WIDTH, LEFT, BAR, ROW, HEADING, TOP] = [840, 310, 260, 42, 30, 30]

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1c2128 } .heading { font-weight: 600 } .ground { fill: #fff } .ours { fill: #0b5cd5 } .peer { fill: #a8b1bb }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .ground { fill: #0d1117 } .ours { fill: #58a6ff } .peer { fill: #6e7681 } }`

/** A pair of bars on its own scale: sameref's time, and that of the workload's baseline. */
function drawRow({ title, ours, peer, verdict }, top) {
  const bar = ({ value }, kind, y, label) => {
    const width = Math.max(1, Math.round((value / Math.max(ours.value, peer.value)) * BAR))
    return `<rect class="${kind}" x="${LEFT}" y="${y}" width="${width}" height="15" rx="2"/><text x="${LEFT + width + 6}" y="${y + 12}">${formatValue(value)}, ${label}</text>`
  }
  return [
    `<text x="${LEFT - 10}" y="${top + 21}" text-anchor="end">${title}</text>`,
    bar(ours, 'ours', top, `sameref: ${verdict}`),
    bar(peer, 'peer', top + 17, peer.name),
  ]
}

export function drawChart(summary) {
  const parts = []
  let top = TOP
  for (const { heading, rows } of summary) {
    parts.push(`<text class="heading" x="12" y="${top + 18}">${heading}</text>`)
    top += HEADING
    for (const row of rows) {
      parts.push(...drawRow(row, top))
      top += ROW
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${top}" width="${WIDTH}" height="${top}">`,
    `<style>${STYLE}</style>`,
    `<rect class="ground" width="${WIDTH}" height="${top}"/>`,
    `<text x="12" y="20">Time per operation, with string ids. Shorter is better; each pair has its own scale.</text>`,
    ...parts,
    '</svg>\n',
  ].join('\n')
}
