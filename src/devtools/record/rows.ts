import type {
  Definition,
  HookInfo,
  SelectorInfo,
  SelectorKind,
  Site,
} from '../../instrument/events'
import { hold, type Held } from '../../support/values'
import type { Path } from './compare'
import type { Digest } from './digest'
import { Habits } from './habits'
import { HookWork } from './hook-work'
import { Allowance } from './look'
import { Loss, type RenderLoss } from './loss'
import { formatPath } from './state-path'

/** Why some renders changed no DOM. It holds no value of the app's. */
export interface Verdict {
  /**
   * `copy`: the value is a new but equal one, or has such parts. `unread`: only fields changed that
   * the component's source does not read. `unshown`: it did change, and no DOM came of that. `child`:
   * the change was shown, and took along a child that had no part in it.
   */
  kind: 'copy' | 'unread' | 'unshown' | 'child'
  /** The row to blame. */
  culprit: number
  /** What changed: paths in the value, or the names of props. */
  changes: string[]
  /**
   * For a copy. `built-in` is a shallow one of a Map, Set or Date. `part` is for a value that did
   * change, and whose other parts were copied too.
   */
  depth?: 'empty' | 'shallow' | 'built-in' | 'deep' | 'instances' | 'function' | 'part'
  /** The props that were made anew beside those, and which need a fix of their own. */
  otherCopies?: string[]
  /** For a copy: the steps that it took to compare, as it would for `share`. */
  steps?: number
  /** For a copy that a hook is to blame for: whether its selector builds it on every call. */
  isBuiltByHook?: boolean
  /** For a change that was not shown: what the value is. */
  value?: 'primitive' | 'fields' | 'collection' | 'other'
  /** For a child, or a copied part: the component that it reached, and whether that is under `memo`. */
  child?: string
  isMemo?: boolean
}

interface BaseRow {
  readonly id: number
  isDropped: boolean
  definition: Definition
  /** Its name when it was first seen. */
  firstName: string
  /** Unset once a hot reload has replaced the file, when the line may no longer be right. */
  site: Site | undefined
  /** The ids of the selectors that it reads. */
  readonly inputs: Set<number>
  timeMs: number
  /** The needless renders that it is to blame for, by what would end them. */
  readonly losses: Map<string, [Verdict, RenderLoss]>
  /** The computations of other selectors that its equal results caused. */
  readonly downstream: Loss
  /** The renders for an equal value that it is to blame for. */
  wastedRenders: number
  readonly forValues: Allowance
}

/** What is known of one selector, or of all the instances of one. */
export interface SelectorRow extends BaseRow {
  readonly kind: SelectorKind
  /** The source of its functions, which tells one anonymous selector from another. */
  readonly text: string
  calls: number
  recomputations: number
  wasted: number
  wastedMs: number
  /** Whether the last result that was looked at was an equal copy. */
  wasWasted: boolean
  instances: Set<Held<SelectorInfo>>
  readonly habits: Habits
  readonly forDigests: Allowance
  last: Digest | undefined
}

/** What is known of one `useSelector` call in all the components that make it, or of one `connect`. */
export interface HookRow extends BaseRow {
  readonly kind: 'hook'
  /** A `connect` has none. */
  readonly info: HookInfo | undefined
  runs: number
  readonly work: HookWork
  /** The renders that it asked for, and those of them for an equal value, whoever is to blame. */
  renders: number
  equalRenders: number
  mostAtOnce: number
  /** With all that rendered below them. Time that had several causes is split. */
  renderMs: number
  needlessRenders: number
  needlessMs: number
  /** What the last look at a changed value found. */
  lastVerdicts: Verdict[]
  /** The same for each kind of child that rendered along with it. */
  readonly childVerdicts: Map<string, Verdict | undefined>
  /** The children that showed something new for the same props, which `memo` would make stale. */
  readonly impureChildren: Set<string>
  readonly forVerdicts: Allowance
  readonly forChildren: Allowance
  /** The action before its last render. */
  lastAction: string | undefined
}

/** A slice of the state in which reducers replace objects by equal ones. */
export interface StateRow extends BaseRow {
  readonly kind: 'state'
  /** The longest path that all of them are under. */
  path: Path
  action: string | undefined
}

export type Row = SelectorRow | HookRow | StateRow

export const isHookRow = (row: Row): row is HookRow => row.kind === 'hook'
export const isSelectorRow = (row: Row): row is SelectorRow =>
  row.kind !== 'hook' && row.kind !== 'state'
export const isWasteful = (row: Row): boolean =>
  (isHookRow(row) ? row.equalRenders : isSelectorRow(row) ? row.wasted : 0) > 0

export function nameOf(row: Row): string {
  if (row.kind === 'state') return formatPath('state', row.path)
  if (row.kind !== 'hook' || !row.info) return row.definition.name ?? row.firstName
  const component = row.definition.site?.name
  return `useSelector(${row.firstName})${component ? ` in ${component}` : ''}`
}

export const placeOf = ({ site, definition }: Row): string | undefined =>
  site ? `${site.module.file}:${site.line}` : definition.site ? undefined : definition.package

export function cacheSizeOf(row: SelectorRow): number {
  let size = 0
  for (const instance of row.instances) {
    const info = instance.deref()
    if (info) size += info.cacheSize()
    else row.instances.delete(instance)
  }
  return size
}

const baseRow = (id: number, definition: Definition, firstName: string): BaseRow => ({
  id,
  isDropped: false,
  definition,
  firstName,
  site: definition.site,
  inputs: new Set(),
  timeMs: 0,
  losses: new Map(),
  downstream: new Loss(),
  wastedRenders: 0,
  forValues: new Allowance(),
})

export const textOf = (info: SelectorInfo): string => `${info.inputsText()}\n${info.computeText()}`

export const createSelectorRow = (id: number, info: SelectorInfo): SelectorRow => ({
  ...baseRow(id, info.definition, info.name()),
  kind: info.kind,
  text: textOf(info),
  calls: 0,
  recomputations: 0,
  wasted: 0,
  wastedMs: 0,
  wasWasted: false,
  instances: new Set(),
  habits: new Habits(),
  forDigests: new Allowance(),
  last: undefined,
})

export const createHookRow = (
  id: number,
  name: string,
  definition: Definition,
  info?: HookInfo,
): HookRow => ({
  ...baseRow(id, definition, name),
  kind: 'hook',
  info,
  runs: 0,
  work: new HookWork(),
  renders: 0,
  equalRenders: 0,
  mostAtOnce: 0,
  renderMs: 0,
  needlessRenders: 0,
  needlessMs: 0,
  lastVerdicts: [],
  childVerdicts: new Map(),
  impureChildren: new Set(),
  forVerdicts: new Allowance(),
  forChildren: new Allowance(),
  lastAction: undefined,
})

export const createStateRow = (id: number, path: Path): StateRow => ({
  ...baseRow(id, {}, ''),
  kind: 'state',
  path,
  action: undefined,
})

const MAX_INSTANCES = 20_000

export function addInstance(row: SelectorRow, info: SelectorInfo): void {
  row.instances.add(hold(info))
  if (row.instances.size > MAX_INSTANCES)
    row.instances = new Set([...row.instances].slice(MAX_INSTANCES / 4))
}
