import type { Definition, Site } from '../checks/definition'
import type { HookInfo, SelectorInfo, SelectorKind } from '../checks/events'
import { hold, type Held } from '../support/values'
import type { Digest } from './digest'
import { createHabits, type Habits } from './habits'
import { Loss } from './loss'

interface BaseRow {
  readonly id: number
  definition: Definition
  /** Its name when it was first seen. */
  readonly firstName: string
  /** Unset once a hot reload has replaced the file, when the line may no longer be right. */
  site: Site | undefined
  /** The source of what runs on every call: a hook's selector, or a selector's inputs. */
  readonly inputsText: string
  /** The ids of the selectors that it reads. */
  readonly inputs: Set<number>
  timeMs: number
  /** The renders for an equal value that it is to blame for. */
  readonly wastedRenders: Loss
}

/** What is known of one selector, or of all the instances of one. */
export interface SelectorRow extends BaseRow {
  readonly kind: SelectorKind
  readonly computeText: string
  calls: number
  recomputations: number
  wasted: number
  wastedMs: number
  instances: Set<Held<SelectorInfo>>
  readonly habits: Habits
  last: Digest | undefined
}

/** What is known of one `useSelector` call, in all the components that make it. */
export interface HookRow extends BaseRow {
  readonly kind: 'hook'
  info: HookInfo
  runs: number
  renders: number
  /** Renders for an equal value, whoever is to blame. */
  equalRenders: number
  /** Whether each value that it is to blame for was equal at the first level already. */
  isShallow: boolean
  givesArrays: boolean
  /** The runs that gave what the component already had, or its equal. */
  readonly unchanged: Loss
  /** The action before its last render. */
  lastAction: string | undefined
}

export type Row = SelectorRow | HookRow

export const isHookRow = (row: Row): row is HookRow => row.kind === 'hook'
export const isSelectorRow = (row: Row): row is SelectorRow => row.kind !== 'hook'
export const isWasteful = (row: Row): boolean =>
  (row.kind === 'hook' ? row.equalRenders : row.wasted) > 0

export function nameOf(row: Row): string {
  if (row.kind !== 'hook') return row.definition.name ?? row.firstName
  const component = row.definition.site?.name
  return `useSelector(${row.firstName})${component ? ` in ${component}` : ''}`
}

export const placeOf = ({ site }: Row): string | undefined =>
  site && `${site.module.file}:${site.line}`

export function cacheSizeOf(row: SelectorRow): number {
  let size = 0
  for (const instance of row.instances) {
    const info = instance.deref()
    if (info) size += info.cacheSize()
    else row.instances.delete(instance)
  }
  return size
}

const baseRow = (
  id: number,
  definition: Definition,
  firstName: string,
  inputsText: string,
): BaseRow => ({
  id,
  definition,
  firstName,
  site: definition.site,
  inputsText,
  inputs: new Set(),
  timeMs: 0,
  wastedRenders: new Loss(),
})

export const createSelectorRow = (id: number, info: SelectorInfo): SelectorRow => ({
  ...baseRow(id, info.definition, info.name(), info.inputsText()),
  kind: info.kind,
  computeText: info.computeText(),
  calls: 0,
  recomputations: 0,
  wasted: 0,
  wastedMs: 0,
  instances: new Set(),
  habits: createHabits(),
  last: undefined,
})

export const createHookRow = (id: number, info: HookInfo): HookRow => ({
  ...baseRow(id, info.definition, info.selectorName, info.text),
  kind: 'hook',
  info,
  runs: 0,
  renders: 0,
  equalRenders: 0,
  isShallow: true,
  givesArrays: false,
  unchanged: new Loss(),
  lastAction: undefined,
})

const MAX_INSTANCES = 20_000

export function addInstance(row: SelectorRow, info: SelectorInfo): void {
  row.instances.add(hold(info))
  if (row.instances.size > MAX_INSTANCES)
    row.instances = new Set([...row.instances].slice(MAX_INSTANCES / 4))
}
