import { svg } from './dom'
import type { Row } from './recorder'

const NODE = { width: 168, height: 28 }
const GAP = { x: 36, y: 10 }
const MAX_LABEL = 21

/** Inputs go to the left of what reads them. */
function layOut(rows: Row[]): Map<number, { x: number; y: number }> {
  const byId = new Map(rows.map((row) => [row.id, row]))
  const columns = new Map<number, number>()
  function columnOf(row: Row): number {
    if (!columns.has(row.id)) {
      // Set first, so that selectors which call each other end the descent.
      columns.set(row.id, 0)
      const inputs = [...row.inputs].flatMap((id) => (id === row.id ? [] : (byId.get(id) ?? [])))
      columns.set(row.id, Math.max(0, ...inputs.map((input) => columnOf(input) + 1)))
    }
    return columns.get(row.id)!
  }
  const filled: number[] = []
  return new Map(
    rows.map((row) => {
      const column = columnOf(row)
      const line = filled[column] ?? 0
      filled[column] = line + 1
      return [row.id, { x: 2 + column * (NODE.width + GAP.x), y: 2 + line * (NODE.height + GAP.y) }]
    }),
  )
}

export function drawGraph(ranked: Row[], choose: (row: Row) => void): SVGElement {
  const rows = [...ranked].sort((a, b) => a.id - b.id)
  const places = layOut(rows)

  const edges = rows.flatMap((row) =>
    [...row.inputs].flatMap((input) => {
      const from = places.get(input)
      const to = places.get(row.id)!
      if (!from || from === to) return []
      const [x1, y1, y2] = [from.x + NODE.width, from.y + NODE.height / 2, to.y + NODE.height / 2]
      const middle = (x1 + to.x) / 2
      return svg('path', { d: `M${x1} ${y1} C${middle} ${y1} ${middle} ${y2} ${to.x} ${y2}` })
    }),
  )

  const nodes = rows.map((row) => {
    const { x, y } = places.get(row.id)!
    const label = `${row.wasted > 0 ? '▲ ' : ''}${row.name}`
    const node = svg(
      'g',
      {
        transform: `translate(${x} ${y})`,
        class: row.wasted > 0 ? 'wasteful' : '',
        role: 'button',
        tabindex: 0,
        'aria-label': row.wasted > 0 ? `${row.name}, wasteful` : row.name,
        'data-control': `node ${row.id}`,
      },
      svg('title', {}, row.name),
      svg('rect', { ...NODE, rx: 5 }),
      svg(
        'text',
        { x: 8, y: 18 },
        label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL - 1)}…` : label,
      ),
    )
    node.addEventListener('click', () => choose(row))
    node.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return
      event.preventDefault()
      choose(row)
    })
    return node
  })

  const extent = (axis: 'x' | 'y'): number =>
    Math.max(0, ...[...places.values()].map((place) => place[axis]))
  const size = { width: extent('x') + NODE.width + 2, height: extent('y') + NODE.height + 2 }
  return svg(
    'svg',
    { ...size, role: 'group', 'aria-label': 'Dependency graph' },
    ...edges,
    ...nodes,
  )
}
