import { sharedValue } from '../support/shared'
import type { UnknownFunction, Values } from '../support/values'
import type { Definition } from './definition'

/* What monitors tell `sameref/devtools`. None of it exists in production. */

export type SelectorKind = 'selector' | 'dynamic' | 'join' | 'item' | 'filter' | 'sort' | 'group'

export interface SelectorInfo {
  /** The same object for all instances from one factory. */
  readonly definition: Definition
  readonly kind: SelectorKind
  name(): string
  /** The source of its functions, which tells one anonymous selector from another. */
  inputsText(): string
  computeText(): string
  cacheSize(): number
}

/** One place that calls `useSelector`, in however many components. */
export interface HookInfo {
  readonly definition: Definition
  /** The selector's name, or its source. */
  readonly selectorName: string
  /** The source of a plain selector, which tells one call from another. */
  readonly text: string
  readonly isMemoized: boolean
  mounted: number
  /** The state that it last ran on, and how often it has there. */
  stateId: number
  runsOnState: number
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
  /** The state that the outermost hook or selector was called with. */
  rootState: unknown
  args: Values
  /** For an item selector, the first is the item, under the collection's selector. */
  reads: readonly Read[]
  /** For each read, the memoized selector that its value came from, if any. */
  sources: readonly (SelectorInfo | undefined)[]
  /** What the key had before; `undefined` on its first computation. */
  previous: { values: Values; result: unknown } | undefined
  changedInputs: number[]
  /** A new object among the arguments was equal to an earlier one, and became an input. */
  rebuiltArgument: boolean
  /** It is this instance's first computation. */
  isNewInstance: boolean
  /** A hook that was mounted before called it, while its component rendered. */
  isInRerender: boolean
  result: unknown
  durationMs: number
  /** The part of `durationMs` that was not spent in other selectors' computations. */
  ownMs: number
}

export interface HookRun {
  hook: HookInfo
  state: unknown
  /** What the component last rendered. */
  previous: unknown
  value: unknown
  durationMs: number
  /** The part of `durationMs` that was not spent in selectors' computations. */
  ownMs: number
  /** How many calls of memoized selectors it made, at any depth. */
  calls: number
  /** How many runs it stands for. Of a long list's runs on one state, only some are timed. */
  weight: number
}

/** A hook has rendered another value than the one that was on the page. */
export interface HookChange {
  hook: HookInfo
  previous: unknown
  value: unknown
  /** A new state changed it, whatever else did. */
  isFromStore: boolean
  /** Whether its selector gives another value each time for one state. */
  isUnstable(): boolean
}

/** The class instance that a provider puts around its children. */
export interface ProviderInfo {
  readonly props: { store: { getState(): unknown; subscribe(listener: () => void): () => void } }
}

/** React is committing what rendered below a provider. */
export interface CommitEvent {
  provider: ProviderInfo
  startedAt: number
  /** What the first observer found in it. */
  reading?: unknown
}

export interface Observer {
  called?(selector: SelectorInfo, caller: SelectorInfo | HookInfo | undefined): void
  recomputed?(event: Recomputation): void
  hookRan?(event: HookRun): void
  /** A run that was not timed. */
  hookCounted?(hook: HookInfo): void
  /** If it `isMeasured`, the change is also found in the commit. */
  hookRendered?(change: HookChange, state: unknown, isMeasured: boolean): void
  announced?(state: unknown): void
  /** A provider has mounted, unmounted or been given another store. */
  providerChanged?(provider: ProviderInfo): void
  committed?(event: CommitEvent): void
}

export const observers: Set<Observer> = /* @__PURE__ */ sharedValue('observers', () => new Set())

export const mountedHooks: Set<HookInfo> = /* @__PURE__ */ sharedValue('hooks', () => new Set())

export const mountedProviders: Set<ProviderInfo> = /* @__PURE__ */ sharedValue(
  'providers',
  () => new Set(),
)

export const measuredStores: WeakSet<object> = /* @__PURE__ */ sharedValue(
  'stores',
  () => new WeakSet(),
)
