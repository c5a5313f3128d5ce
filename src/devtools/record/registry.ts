import type { HookInfo, SelectorInfo, Site } from '../../instrument/events'
import { ANONYMOUS, type Connected } from './commit'
import type { Path } from './compare'
import {
  addInstance,
  createStateRow,
  textOf,
  type StateRow,
  createHookRow,
  createSelectorRow,
  type HookRow,
  type Row,
  type SelectorRow,
} from './rows'

const MAX_ROWS = 1000

const wasteOf = (row: Row): number[] =>
  row.kind === 'hook'
    ? [row.equalRenders, row.needlessRenders, row.renders, row.runs]
    : row.kind === 'state'
      ? [row.wastedRenders, 0, 0, 0]
      : [row.wasted, row.wastedMs, row.recomputations, row.calls]

function byWaste(a: Row, b: Row): number {
  const others = wasteOf(b)
  return (
    wasteOf(a)
      .map((figure, index) => others[index]! - figure)
      .find(Boolean) ?? 0
  )
}

const keyOfSite = ({ module, line, name }: Site): string => `${module.file}:${line} ${name}`

/**
 * Decides what is one row. A place from the plugin decides first, then a given name, and then the
 * source. So instances share a row, and a selector that a hot reload makes anew takes its old one's.
 */
export class Registry {
  private readonly byKey = new Map<string, Row>()
  private readonly byId = new Map<number, Row>()
  private readonly known = new WeakMap<object, { row: Row; name: string | undefined }>()
  /** The latest load of each file. */
  private readonly modules = new Map<string, Site['module']>()
  private lastId = 0

  /** The most wasteful first. */
  rows(): Row[] {
    return [...this.byId.values()].sort(byWaste)
  }

  get(id: number): Row | undefined {
    return this.byId.get(id)
  }

  find(info: object): Row | undefined {
    const row = this.known.get(info)?.row
    return row?.isDropped ? undefined : row
  }

  selectorRow(info: SelectorInfo): SelectorRow {
    const { name } = info.definition
    // This is asked on every call.
    const seen = this.known.get(info)
    if (seen && !seen.row.isDropped && seen.name === name) return seen.row as SelectorRow
    return this.placeSelector(info)
  }

  private placeSelector(info: SelectorInfo): SelectorRow {
    const { name, site } = info.definition
    const known = this.find(info) as SelectorRow | undefined
    // It has been given a name since. Its row goes on under that.
    if (known?.definition === info.definition) this.drop((row) => row === known)

    const text = textOf(info)
    const key = site ? keyOfSite(site) : name === undefined ? text : `name ${name}`
    // Without the plugin, a name that comes with new source is the only sign of a hot reload.
    const old = this.byKey.get(key) as SelectorRow | undefined
    if (!site && old && old.text !== text) this.drop((row) => row === old)

    const create = (id: number): SelectorRow =>
      known?.definition === info.definition ? known : createSelectorRow(id, info)
    const row = this.place(info, key, create)
    if (row !== known) addInstance(row, info)
    return row
  }

  hookRow(info: HookInfo): HookRow {
    const known = this.find(info) as HookRow | undefined
    if (known) return known
    const { site } = info.definition
    const key = `hook ${site ? keyOfSite(site) : ''} ${info.selectorName} ${info.text}`
    return this.place(info, key, (id) =>
      createHookRow(id, info.selectorName, info.definition, info),
    )
  }

  /** Wrappers give many components one name, so those rows also say what is inside. */
  connectRow({ type, name, innerName, site }: Connected): HookRow {
    const known = this.find(type) as HookRow | undefined
    if (known) return known
    const isCurrent = !!site && this.isCurrent(site.module)
    const isTaken = this.byKey.has(`connect ${name}`)
    const isWrapper = isTaken || name === ANONYMOUS || /^with|Wrapper$/i.test(name)
    const label = `connect(${name})${isWrapper && innerName ? ` around ${innerName}` : ''}`
    const key = isTaken ? `connect ${name} ${this.lastId}` : `connect ${name}`
    const row = this.add(key, (id) => createHookRow(id, label, isCurrent ? { site } : {}))
    this.known.set(type, { row, name })
    return row
  }

  /** There is one for each slice. */
  stateRow(path: Path): StateRow {
    const key = `state ${String(path[0])}`
    const row =
      (this.byKey.get(key) as StateRow | undefined) ??
      this.add(key, (id) => createStateRow(id, path))
    const end = row.path.findIndex((step, index) => step !== path[index])
    if (end >= 0) row.path = row.path.slice(0, end)
    return row
  }

  clear(): void {
    this.drop(() => true)
  }

  private place<Kind extends Row>(
    info: SelectorInfo | HookInfo,
    key: string,
    create: (id: number) => Kind,
  ): Kind {
    const { name, site } = info.definition
    const isCurrent = !site || this.isCurrent(site.module)
    // What an earlier load of a file made may still be in use, and counts towards its successor.
    let row = (isCurrent ? this.byKey.get(key) : this.successorOf(info, site)) as Kind | undefined
    if (!row) {
      row = this.add(isCurrent ? key : `replaced ${this.lastId}`, create)
      if (!isCurrent) row.site = undefined
    }
    this.known.set(info, { row, name })
    return row
  }

  private add<Kind extends Row>(key: string, create: (id: number) => Kind): Kind {
    if (this.byId.size >= MAX_ROWS) {
      const dull = new Set(this.rows().slice(MAX_ROWS * 0.75))
      this.drop((row) => dull.has(row))
    }
    const row = create(++this.lastId)
    row.isDropped = false
    this.byKey.set(key, row)
    this.byId.set(row.id, row)
    return row
  }

  private successorOf(info: SelectorInfo | HookInfo, { module, name }: Site): Row | undefined {
    return [...this.byId.values()].find(
      ({ kind, definition: { site } }) =>
        (kind !== 'hook') === 'kind' in info &&
        site?.module.file === module.file &&
        site.name === name,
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
    for (const [key, row] of this.byKey) {
      if (!isGone(row)) continue
      row.isDropped = true
      this.byKey.delete(key)
      this.byId.delete(row.id)
    }
    for (const { inputs } of this.byId.values()) {
      for (const input of inputs) if (!this.byId.has(input)) inputs.delete(input)
    }
  }
}
