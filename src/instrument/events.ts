import { sharedValue } from '../support/shared'
import type { UnknownFunction, Values } from '../support/values'
import type { Sampler } from './sampler'
import type { CheckName } from './settings'

/* What monitors tell `sameref/devtools`. None of it exists in production. */

export type SelectorKind =
  'selector' | 'dynamic' | 'join' | 'item' | 'filter' | 'sort' | 'group' | 'total'

/** A place in an app's source, as the plugin saw it. */
export interface Site {
  /** The variable of a selector or connected component, or a hook's component. */
  name: string
  line: number
  /** A new object, with a higher number, each time that the file is loaded. */
  module: { file: string; loadedAt: number }
  /** For a hook: whether it only hands on the parameter of the hook that it is in. */
  handsOn?: boolean
  /** For a hook: the fields that are read from its result, if that is used in no other way. */
  fields?: string[]
}

/** What a user sees as one selector or hook, however many instances there are. */
export interface Definition {
  name?: string
  site?: Site
  /** The installed package that imported its creator, where the plugin said. */
  package?: string
  warned?: Set<CheckName>
}

export interface Timing {
  durationMs: number
  /** The part of `durationMs` that was not spent in other selectors' computations. */
  ownMs: number
}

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
  /** Which of its runs are timed: those for a new state, and those while a component renders. */
  readonly storeRuns: Sampler
  readonly renderRuns: Sampler
}

/** One value that a computation depended on. */
export interface Read {
  selector: UnknownFunction
  args: Values
  value: unknown
}

export interface Recomputation extends Timing {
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
}

export interface HookRun extends Timing {
  hook: HookInfo
  state: unknown
  /** What the component last rendered. */
  previous: unknown
  value: unknown
  /** How many calls of memoized selectors it made, at any depth, and how many of them computed. */
  calls: number
  computations: number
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
  monitor: ChangeKeeper
}

/** The part of a hook's monitor that is asked when a commit is read. */
export interface ChangeKeeper {
  /** What has changed in the render that is being committed. */
  takeChange(): HookChange | undefined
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
  /** From before any observer took its time. */
  endedAt: number
  /** What the first observer found in it. */
  reading?: unknown
}

export interface Observer {
  called?(selector: SelectorInfo, caller: SelectorInfo | HookInfo | undefined): void
  recomputed?(event: Recomputation): void
  /** Whether it is content to count this selector's further computations that give a key what it had. */
  hasSeenRepeats?(selector: SelectorInfo, stateId: number): boolean
  repeated?(selector: SelectorInfo, stateId: number, timing: Timing): void
  hookRan?(event: HookRun): void
  /** A run that was not timed. */
  hookCounted?(hook: HookInfo): void
  /** For a store whose commits are not read. */
  hookRendered?(change: HookChange, state: unknown): void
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

/** The stores whose hooks' changes are found in React's commits. */
export const measuredStores: WeakSet<object> = /* @__PURE__ */ sharedValue(
  'stores',
  () => new WeakSet(),
)

/** By the ref that a hook keeps in its component, from the first change that an observer was there for. */
export const monitorsByRef: WeakMap<object, ChangeKeeper> = /* @__PURE__ */ sharedValue(
  'monitors',
  () => new WeakMap(),
)

/** The plugin's code notes here where each connected component was made. */
export const connectedSites: WeakMap<object, Site> = /* @__PURE__ */ sharedValue(
  'connected',
  () => new WeakMap(),
)
