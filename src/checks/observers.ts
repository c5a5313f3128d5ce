import { sharedValue } from '../support/shared'
import type { UnknownFunction, Values } from '../support/values'

/* The one hook between the core and `sameref/devtools`. It is silent in production. */

export interface SelectorInfo {
  name(): string
  cacheSize(): number
  /** The same object for all instances from one factory. */
  readonly definition: object
  readonly kind: 'selector' | 'item'
}

/** One value that a computation depended on. */
export interface Read {
  selector: UnknownFunction
  args: Values
  value: unknown
}

export interface Recomputation {
  selector: SelectorInfo
  state: unknown
  args: Values
  /** For an item selector, the first is the item, under the collection's selector. */
  reads: readonly Read[]
  /** For each read, the memoized selector that its value came from, if any. */
  sources: readonly (SelectorInfo | undefined)[]
  /** What the key had before; `undefined` on its first computation. */
  previous: { values: Values; result: unknown } | undefined
  changedInputs: number[]
  result: unknown
  durationMs: number
}

export interface Observer {
  called?(selector: SelectorInfo, caller: SelectorInfo | undefined): void
  recomputed(event: Recomputation): void
}

export const observers = (): Set<Observer> => sharedValue('observers', () => new Set())

const infos = (): WeakMap<object, SelectorInfo> => sharedValue('selectors', () => new WeakMap())

export const infoOf = (selector: object): SelectorInfo | undefined => infos().get(selector)

export function register(selector: object, info: SelectorInfo): void {
  infos().set(selector, info)
}
