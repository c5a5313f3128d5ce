import type { Equal, UnknownFunction, Values } from '../support/values'
import type { Computation, SelectorInfo, SelectorKind } from './events'
import type { CheckFrequency, CheckName, DevModeChecks } from './settings'

/* What monitors tell the checks in `warnings/`, which register here. */

/** A selector or a hook, as a warning sees it. */
export interface Subject {
  /** Its name, with its place if that is known. */
  title(): string
  /** How often it, or its provider, says that a check should run. */
  settingOf(check: CheckName): CheckFrequency | undefined
  /** Shared by everything that a user sees as one selector, such as a list's rows. */
  warned(): Set<CheckName>
}

export interface MonitorOptions {
  name?: string
  cache?: { maxSize?: number }
  inputEqual?: Equal
  resultEqual?: unknown
  reconcile?: unknown
  id?: UnknownFunction
  many?: boolean
  devModeChecks?: DevModeChecks
}

export interface CheckedSelector extends SelectorInfo, Subject {
  readonly options: MonitorOptions
  /** What each check remembers about this selector. */
  readonly notes: { [Name in CheckName]?: unknown }
  /** A call's key, and the input values behind the result that is cached for it, if there is one. */
  cachedFor(state: unknown, args: Values): [key: Values, values: Values | undefined]
}

/** What a hook's selector has returned on a new state. */
export interface HookReading {
  readonly selector: (state: unknown) => unknown
  readonly selected: unknown
  readonly shown: unknown
  readonly compared: unknown
  readonly equal: Equal
  readonly pick: unknown
}

export interface Listable {
  readonly array?: Values
  listItems(): readonly [items: Values, ids?: Values]
}

/** A check listens to any of these. */
export interface Check {
  created(kind: SelectorKind, options: unknown, inputs: [unknown] | undefined): void
  /** A sort is being created with this comparator, or these keys. */
  sorting(how: unknown, options: { name?: string } | undefined): void
  configured(settings: DevModeChecks | undefined): void
  /** Asked on every call, so it must be quick. If any check says yes, each is told of the call. */
  watchesCalls(selector: CheckedSelector): boolean
  called(selector: CheckedSelector, state: unknown, args: Values): void
  /** Its compute function is about to run. Only told while calls are watched. */
  computing(selector: CheckedSelector, values: Values): void
  computed(selector: CheckedSelector, computation: Computation): void
  forgot(selector: CheckedSelector, key: Values): void
  lookedUp(selector: CheckedSelector, collection: Listable, id: unknown): void
  gotExtraArguments(selector: CheckedSelector): void
  madeGroupKey(selector: CheckedSelector, key: unknown, item: unknown, params: Values): void
  /** A store has a new state, and rows of this collection are mounted. Only told while calls are watched. */
  sawCollection(selector: CheckedSelector, collection: unknown): void
  hookRead(hook: Subject, reading: HookReading, getState: () => unknown, isFirst: boolean): void
}

export const listeners: { [Event in keyof Check]: Check[Event][] } = {
  created: [],
  sorting: [],
  configured: [],
  watchesCalls: [],
  called: [],
  computing: [],
  computed: [],
  forgot: [],
  lookedUp: [],
  gotExtraArguments: [],
  madeGroupKey: [],
  sawCollection: [],
  hookRead: [],
}

export function register(check: Partial<Check>): void {
  for (const [event, listener] of Object.entries(check)) {
    const list: unknown[] = listeners[event as keyof Check]
    if (!list.includes(listener)) list.push(listener)
  }
}
