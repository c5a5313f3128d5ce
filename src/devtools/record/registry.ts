import { infoOf, nameOf, placeOf, sourceOf } from '../../instrument/definition'
import { isHook, type Owner, type SelectorInfo, type Site } from '../../instrument/events'
import { Row } from './rows'

const MAX_ROWS = 1000

const wasteOf = (row: Row): number[] =>
  row.hook
    ? [row.equalRenders, row.needlessRenders, row.renders, row.runs.runs]
    : [row.wasted, row.wastedMs, row.runs.runs, row.calls]

function byWaste(a: Row, b: Row): number {
  const others = wasteOf(b)
  const differences = wasteOf(a).map((figure, index) => others[index]! - figure)
  return differences.find(Boolean) ?? 0
}

/** The inputs as an app would write them, and then the compute function. */
const textsOf = ({ inputs, work }: SelectorInfo): (string | undefined)[] => [
  ...inputs.map((input) =>
    /^select|^get|Selector$/.test(nameOf(input)) ? nameOf(input) : sourceOf(input),
  ),
  typeof work === 'string' ? work : infoOf(work) ? nameOf(work) : sourceOf(work),
]

/**
 * Decides what is one row. A place from the plugin decides first, then a given name, and then the
 * source. So instances share a row, and a selector that a hot reload makes anew takes its old one's.
 */
export class Registry {
  private readonly byKey = new Map<unknown, Row>()
  private readonly known = new WeakMap<Owner, { row: Row; name: string | undefined }>()
  /** The latest load of each file. */
  private readonly modules = new Map<string, Site['module']>()
  private lastId = 0

  /** The most wasteful first. */
  rows(): Row[] {
    return [...this.byKey.values()].sort(byWaste)
  }

  find(owner: Owner): Row | undefined {
    const row = this.known.get(owner)?.row
    return row?.isDropped ? undefined : row
  }

  rowOf(owner: Owner): Row {
    const { name } = owner.definition
    // This is asked on every call.
    const seen = this.known.get(owner)
    if (seen && !seen.row.isDropped && seen.name === name) return seen.row
    const row = this.place(owner)
    this.known.set(owner, { row, name })
    if (!isHook(owner) && row !== seen?.row) row.addInstance(owner)
    return row
  }

  /** There is one for each slice. */
  stateRow(slice: string): Row {
    const key = `state ${slice}`
    return this.byKey.get(key) ?? this.add(key, new Row(++this.lastId, 'state', {}, slice))
  }

  clear(): void {
    this.drop(() => true)
  }

  private place(owner: Owner): Row {
    const { definition, kind } = owner
    const { name, site } = definition
    // It has been given a name since. Its row goes on under that.
    const renamed = this.find(owner)?.definition === definition && this.find(owner)
    if (renamed) this.drop((row) => row === renamed)

    const texts = isHook(owner) || site?.source ? [] : textsOf(owner)
    const text = texts.includes(undefined) ? undefined : texts.join('\n')
    let key: unknown = isHook(owner) ? owner : name ? `name ${name}` : (text ?? definition)
    const isCurrent = !site || this.isCurrent(site.module)
    if (site && isCurrent && !isHook(owner)) key = `${placeOf(site)} ${site.name} ${kind}`
    // Without the plugin, a name that comes with new source is the only sign of a hot reload.
    const old = this.byKey.get(key)
    if (old && !site && text && old.texts.join('\n') !== text) this.drop((row) => row === old)

    // What an earlier load of a file made may still be in use, and counts towards its successor.
    const known = isCurrent ? this.byKey.get(key) : this.successorOf(owner, site)
    if (known) return known
    const label = isHook(owner) ? owner.label : owner.name()
    const row =
      renamed ||
      new Row(++this.lastId, kind, definition, kind === 'connect' ? `connect(${label})` : label)
    if (isHook(owner)) row.hook = owner
    else row.inputCount = owner.inputs.length
    if (!isCurrent) row.site = undefined
    row.texts = texts
    return this.add(isCurrent ? key : row, row)
  }

  private add(key: unknown, row: Row): Row {
    if (this.byKey.size >= MAX_ROWS) {
      const cheapest = this.rows().sort((a, b) => b.ownMs + b.renderMs - a.ownMs - a.renderMs)
      const dull = new Set(cheapest.slice(MAX_ROWS * 0.75))
      this.drop((row) => dull.has(row))
    }
    row.isDropped = false
    this.byKey.set(key, row)
    return row
  }

  private successorOf(owner: Owner, { module, name }: Site): Row | undefined {
    return [...this.byKey.values()].find(
      ({ kind, definition: { site } }) =>
        kind === owner.kind && site?.module.file === module.file && site.name === name,
    )
  }

  /** Whether this is the latest load of its file. A new one takes away the rows of those before. */
  private isCurrent(module: Site['module']): boolean {
    const latest = this.modules.get(module.file)
    if (!latest || module.loadedAt > latest.loadedAt) {
      this.modules.set(module.file, module)
      if (latest) this.drop((row) => row.definition.site?.module.file === module.file)
    }
    return this.modules.get(module.file) === module
  }

  private drop(isGone: (row: Row) => boolean): void {
    for (const [key, row] of this.byKey) if ((row.isDropped = isGone(row))) this.byKey.delete(key)
    for (const { inputs } of this.byKey.values())
      for (const input of inputs) if (input.isDropped) inputs.delete(input)
  }
}
