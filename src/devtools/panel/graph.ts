import type { Row } from '../record/rows'
import { svg } from './dom'

const WIDTH = 340
const INDENT = 22
const LINE = 16
const GAP = 8
/** How many characters of the panel's fixed-width font fit in a node. */
const PER_LINE = 38
const MAX_NEIGHBOURS = 8

/** A row with what it reads above it and what reads it below, each with its step to the right. */
export type Neighbourhood = [Row, step: 0 | 1 | 2][]

export function neighboursOf(chosen: Row, rows: Row[]): Neighbourhood {
  const others = rows.filter((row) => row !== chosen)
  const inputs = others.filter((row) => chosen.inputs.has(row)).slice(0, MAX_NEIGHBOURS)
  const readers = others.filter((row) => row.inputs.has(chosen)).slice(0, MAX_NEIGHBOURS)
  const at = (step: 0 | 1 | 2, rows: Row[]): Neighbourhood =>
    rows.sort((a, b) => a.id - b.id).map((row) => [row, step])
  return [...at(0, inputs), ...at(1, [chosen]), ...at(2, readers)]
}

/** Breaks a label into lines, after a space or a bracket where there is one. */
const linesOf = (label: string): string[] =>
  label.match(new RegExp(`.{1,${PER_LINE}}$|.{1,${PER_LINE - 1}}[ (]|.{${PER_LINE}}`, 'gsu')) ?? [
    '',
  ]

function drawNode(
  row: Row,
  x: number,
  y: number,
  lines: string[],
  choose: (row: Row) => void,
): SVGElement {
  const node = svg(
    'g',
    {
      transform: `translate(${x} ${y})`,
      class: row.isWasteful ? 'wasteful' : '',
      role: 'button',
      tabindex: 0,
      'aria-label': row.isWasteful ? `${row.name}, wasteful` : row.name,
      'data-row': row.id,
    },
    svg('rect', { width: WIDTH - 2 * INDENT - 4, height: lines.length * LINE + 10, rx: 5 }),
    ...lines.map((line, index) => svg('text', { x: 8, y: 17 + index * LINE }, line)),
  )
  node.addEventListener('click', () => choose(row))
  node.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return
    event.preventDefault()
    choose(row)
  })
  return node
}

/** Draws the nodes one below the other, so that whole names fit on a phone. Data flows downwards. */
export function drawGraph(neighbourhood: Neighbourhood, choose: (row: Row) => void): SVGElement {
  const firstStep = neighbourhood[0]?.[1] ?? 0
  let bottom = 2
  const places = neighbourhood.map(([row, step]) => {
    const lines = linesOf(`${row.isWasteful ? '▲ ' : ''}${row.name}`)
    const top = bottom
    bottom += lines.length * LINE + 10 + GAP
    return { row, step, lines, x: 2 + (step - firstStep) * INDENT, top, bottom: bottom - GAP }
  })
  const centre = places.find(({ step }) => step === 1)
  const edges = places.flatMap((place) => {
    if (!centre || place === centre) return []
    const [from, to] = place.step === 0 ? [place, centre] : [centre, place]
    return svg('path', {
      d: `M${from.x + INDENT / 2} ${from.bottom} V${to.top + 13} H${to.x} m-5 -4 l5 4 l-5 4`,
    })
  })
  const nodes = places.map(({ row, x, top, lines }) => drawNode(row, x, top, lines, choose))
  const box = { viewBox: `0 0 ${WIDTH} ${bottom}`, width: WIDTH }
  return svg(
    'svg',
    { ...box, role: 'group', 'aria-label': 'What it reads, and what reads it' },
    ...edges,
    ...nodes,
  )
}
