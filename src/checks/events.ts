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
  /** The source of a plain selector. */
  readonly text: string
  mounted: number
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
}

/** A render that a hook asked for, because its value had changed. */
export interface HookRender {
  hook: HookInfo
  state: unknown
  previous: unknown
  value: unknown
}

export interface Observer {
  called?(selector: SelectorInfo, caller: SelectorInfo | HookInfo | undefined): void
  recomputed?(event: Recomputation): void
  hookRan?(event: HookRun): void
  hookRendered?(event: HookRender): void
  /** A mounted hook was given another instance of the selector that it had. */
  recreated?(selector: SelectorInfo, state: unknown): void
}

export const observers: Set<Observer> = /* @__PURE__ */ sharedValue('observers', () => new Set())

export const mountedHooks: Set<HookInfo> = /* @__PURE__ */ sharedValue('hooks', () => new Set())
