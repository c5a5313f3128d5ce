import { sharedValue } from '../support/shared'
import type { UnknownFunction, Values } from '../support/values'
import type { Sampler } from './sampler'
import type { CheckName } from './settings'
import type { Timing } from './timing'

/* What monitors tell `sameref/devtools`. None of it exists in production. */

export type SelectorKind =
  'selector' | 'dynamic' | 'join' | 'item' | 'filter' | 'sort' | 'group' | 'total'

/** A place in an app's source, as the plugin saw it. */
export interface Site {
  /** The variable of a selector or connected component, or a hook's component. */
  name: string
  line: number
  /** A new object, with a higher number, each time that the file is loaded. */
  module: { file: string; root?: string; loadedAt: number }
  /** The call's source, as percent-encoded JSON. */
  source?: string
  /** Whether it hands on a parameter of the hook or helper that it is in, whose caller is the better place. */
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
  /** Its place is that of a `createSelectorFactory` call. */
  isFactory?: boolean
  /** Its place is a call of the app's own helper, which calls the creator. */
  isFromHelper?: boolean
  warned?: Set<CheckName>
}

export interface SelectorInfo {
  /** The same object for all instances from one factory. */
  readonly definition: Definition
  /** `custom` is a selector that reselect runs, on a memoizer that the app chose. */
  readonly kind: SelectorKind | 'custom'
  /** The user's function that does the work, or words for it where there is none. */
  readonly work: UnknownFunction | string
  /** For a selector of a collection, the first is that collection's. */
  readonly inputs: readonly UnknownFunction[]
  name(): string
  cacheSize(): number
}

/** One place that calls `useSelector` or `connect`, in however many components. */
export interface HookInfo {
  readonly definition: Definition
  readonly kind: 'hook' | 'connect'
  /** The name or the source of the selector, or the name of the connected component. */
  readonly label: string
  /** The source of a plain selector or a `mapStateToProps`. */
  text: string
  isBridge?: boolean
  mounted: number
  /** Which of its runs are timed: those for a new state, and those while a component renders. */
  readonly storeRuns: Sampler
  readonly renderRuns: Sampler
}

export type Owner = SelectorInfo | HookInfo

export const isHook = (owner: Owner): owner is HookInfo =>
  owner.kind === 'hook' || owner.kind === 'connect'

/** One call of a selector, of a hook's selector or of a `mapStateToProps`. */
export interface Call extends Timing {
  readonly owner: Owner
  readonly state: unknown
  readonly caller: Call | undefined
  /** The outermost call, which may be this one. */
  root: Call
  /** How many calls it stands for. Of a long list's calls on one state, only some are timed. */
  readonly weight: number
  /** What a hook's selector or `mapStateToProps` last returned for this component, or `NONE`. */
  readonly previous: unknown
  readonly isInRender: boolean
  /** Its calls of memoized selectors. */
  used: Call[] | undefined
  result: unknown
  computations: number
}

/** One value that a computation depended on. */
export interface Read {
  selector: UnknownFunction
  args: Values
  value: unknown
}

/** One run of a compute function. */
export interface Computation {
  readonly state: unknown
  readonly args: Values
  /** For an item or join selector, the first is the item. */
  readonly values: Values
  /** The same values, with where each came from. It costs more. */
  reads(): readonly Read[]
  readonly result: unknown
  /** The key's earlier input values, where they are still known, and its earlier result or `NONE`. */
  readonly previousValues: Values
  readonly previousResult: unknown
  /** It is this instance's first. */
  readonly isFirst: boolean
  /** A check sets this if a new object among the arguments was equal to an earlier one, and became an input. */
  rebuiltArgument: boolean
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
  /** Whether its selector returns another value each time for one state. */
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
  called?(owner: Owner, caller: Owner | undefined): void
  /** A call that was sampled has returned. */
  timed?(call: Call): void
  computed?(selector: SelectorInfo, computation: Computation, timing: Timing, call?: Call): void
  /** A `connect` has taken this long in `mergeProps` or in a comparison that the app chose. */
  spent?(owner: Owner, ms: number): void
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

/** The plugin's code notes here where each connected component, or what `connect` returned, was made. */
export const connectedSites: WeakMap<object, Site> = /* @__PURE__ */ sharedValue(
  'connected',
  () => new WeakMap(),
)
