const digits = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString('en-US')

export const formatRatio = (ratio) => `${digits(ratio)}×`

export function formatValue(value, unit) {
  if (unit === 'bytes') return `${digits(value / 1e6)} MB`
  return value < 1e3
    ? `${digits(value)} ns`
    : value < 1e6
      ? `${digits(value / 1e3)} µs`
      : `${digits(value / 1e6)} ms`
}

/** Markdown, padded so that it also reads well in a terminal. */
export function table(titles, rows) {
  if (rows.length === 0) return ''
  const widths = titles.map((title, column) =>
    Math.max(title.length, 3, ...rows.map((row) => row[column].length)),
  )
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`
  return [titles, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('')
}

export const named = ({ contenders }, name) =>
  contenders.find((contender) => contender.name === name)

/** The peer that a workload is held against: the one that it names, or else the fastest. */
export function rivalOf(workload) {
  const peers = workload.contenders.filter(({ name }) => !/^(sameref|floor)/.test(name))
  return named(workload, workload.against) ?? peers.toSorted((a, b) => a.value - b.value)[0]
}

function speedRows(workload) {
  const rival = rivalOf(workload)
  const ours = named(workload, 'sameref')
  return workload.contenders.map((contender, index) => {
    const { name, value, note } = contender
    const ratio = rival && rival.value / value
    const notes = [
      note,
      name.startsWith('floor') &&
        ours &&
        `sameref takes ${formatRatio(ours.value / value)} as long`,
    ]
    return [
      index === 0 ? `${workload.title} (per ${workload.per})` : '',
      name,
      formatValue(value),
      contender === rival ? 'baseline' : rival ? formatRatio(ratio) : '',
      notes.filter(Boolean).join('; '),
    ]
  })
}

export const speedTable = (results) =>
  table(
    ['Workload', 'Contender', 'Time', 'Speed', 'Notes'],
    results.filter((workload) => workload.per).flatMap(speedRows),
  )

function columnsTable(workloads) {
  const names = workloads[0]?.contenders.map(({ name }) => name) ?? []
  const rows = workloads.map((workload) => [
    workload.title,
    ...workload.contenders.map(({ value }) => formatValue(value, workload.unit)),
  ])
  return table(['Workload', ...names], rows)
}

export const memoryTable = (results) =>
  columnsTable(results.filter((workload) => workload.id.startsWith('memory')))

export const appHeapTable = (results) =>
  columnsTable(results.filter((workload) => workload.id === 'app-heap'))

export const unchangedHeapTable = (results) =>
  table(
    ['Heap of unchanged code', 'sameref', 'Peers'],
    results
      .filter(({ id }) => /^unchanged.*heap$/.test(id))
      .map(({ title, contenders }) => [
        title,
        ...contenders.map(({ value }) => formatValue(value, 'bytes')),
      ]),
  )

export const scaleTable = (results) => columnsTable(results.filter((workload) => workload.scale))

/** A row for each creator and a column for each change. A cell has the cost per item at each size. */
export function growthTable(workloads) {
  const cells = workloads.map(({ title, unit, contenders }) => {
    const perItem = ({ name, value }) => value / Number(name.replace(/\D/g, ''))
    const figures = contenders.map((one) => digits(Math.max(0, perItem(one) / 1000)))
    const [creator, change] = title.split(': ')
    return { creator, change: unit === 'bytes' ? `${change}, kB` : change, text: figures.join('/') }
  })
  const distinct = (field) => [...new Set(cells.map((cell) => cell[field]))]
  const rowOf = (name) => cells.filter(({ creator }) => creator === name).map(({ text }) => text)
  return table(
    ['Creator', ...distinct('change')],
    distinct('creator').map((name) => [name, ...rowOf(name)]),
  )
}

const VERSION_TITLES = {
  plain: 'no memoization',
  reselect: 'reselect + react-redux',
  bridged: 'the same code, under the plugin',
  sameref: 'sameref',
}

export function browserTable(runs) {
  const spread = ({ median, p95 }) => `${digits(median)} / ${digits(p95)} ms`
  const rows = runs.map(({ page, version, renders, script, frame, blockingMs }) => [
    page,
    VERSION_TITLES[version],
    digits(renders),
    spread(script),
    spread(frame),
    `${digits(blockingMs)} ms`,
  ])
  return table(
    [
      'Page',
      'Version',
      'Renders',
      'Script, median / p95',
      'To next frame, median / p95',
      'Total blocking time',
    ],
    rows,
  )
}
