import { infoOf } from '../checks/definition'
import {
  mountedHooks,
  type HookRender,
  type HookRun,
  type Recomputation,
  type SelectorInfo,
} from '../checks/events'
import { deepEqual, shallowEqual } from '../equality/equal'
import { isObject } from '../support/values'
import { latestAction } from './actions'
import { digest } from './digest'
import { noteHabits } from './habits'
import { Registry } from './registry'
import { nameOf, type Row, type SelectorRow } from './rows'
import { isRebuilt, isWasted, observe } from './trace'

/** Turns what monitors report into rows. It holds no state and no selector. */
export class Recorder {
  private readonly registry = new Registry()
  /** For a new but equal result: the id of the selector where the needless change began. */
  private readonly blame = new WeakMap<object, number>()
  /** Events hold states, so each row's latest is digested as soon as the running task lets go. */
  private readonly pending = new Map<SelectorRow, [Recomputation, action: string | undefined]>()

  readonly stop = observe({
    called: (selector, caller) => {
      const row = this.registry.selectorRow(selector)
      row.calls++
      if (!caller) return
      const reader =
        'kind' in caller ? this.registry.selectorRow(caller) : this.registry.hookRow(caller)
      reader.inputs.add(row.id)
    },
    recomputed: (event) => this.recomputed(event),
    hookRan: (event) => this.hookRan(event),
    hookRendered: (event) => this.hookRendered(event),
    recreated: (selector, state) =>
      this.registry.selectorRow(selector).habits.recreated.add(state, 0),
  })

  /** The most wasteful first. A mounted hook is there even if it has not run. */
  rows(): Row[] {
    for (const hook of mountedHooks) this.registry.hookRow(hook)
    return this.registry.rows()
  }

  /** A row with its last computation at hand. */
  get(id: number): Row | undefined {
    this.flush()
    return this.registry.get(id)
  }

  /** The row of a selector, or of a selector's name. */
  find(selector: object | string): Row | undefined {
    if (typeof selector === 'string') return this.rows().find((row) => nameOf(row) === selector)
    const info = infoOf(selector)
    return info && this.registry.find(info)
  }

  reset(): void {
    this.registry.clear()
    this.pending.clear()
  }

  private blamedFor(value: unknown): SelectorRow | undefined {
    const id = isObject(value) ? this.blame.get(value) : undefined
    return id === undefined ? undefined : (this.registry.get(id) as SelectorRow | undefined)
  }

  private recomputed(event: Recomputation): void {
    const row = this.registry.selectorRow(event.selector)
    const { result, reads, changedInputs, previous } = event
    row.recomputations++
    row.timeMs += event.durationMs
    noteHabits(row.habits, event)
    if (isWasted(event)) {
      row.wasted++
      row.wastedMs += event.durationMs
      const causes = changedInputs.map((index) => this.blamedFor(reads[index]!.value))
      const culprit = (causes.every(Boolean) && causes[0]) || row
      culprit.habits.equalResult.add(event.state, culprit === row ? 0 : event.ownMs)
      if (isObject(result)) this.blame.set(result, culprit.id)
      if (culprit === row) {
        row.habits.isStateReplaced = changedInputs.every((index) =>
          isRebuilt(previous?.values[index], reads[index]!.value),
        )
      }
    } else if (
      !previous &&
      isObject(result) &&
      (event.rebuiltArgument || row.habits.recreated.runs > 0)
    ) {
      // There is no previous result to hold it against, but a hook will find if it is equal.
      this.blame.set(result, row.id)
    }
    if (this.pending.size === 0) void Promise.resolve().then(() => this.flush())
    this.pending.set(row, [event, latestAction().type])
  }

  private hookRan({ hook, state, previous, value, durationMs, ownMs }: HookRun): void {
    const row = this.registry.hookRow(hook)
    row.runs++
    row.timeMs += durationMs
    row.givesArrays ||= Array.isArray(value)
    if (deepEqual(previous, value)) row.unchanged.add(state, ownMs)
  }

  private hookRendered({ hook, state, previous, value }: HookRender): void {
    const row = this.registry.hookRow(hook)
    row.renders++
    row.lastAction = latestAction().type
    if (!isRebuilt(previous, value)) return
    row.equalRenders++
    const culprit = this.blamedFor(value) ?? row
    culprit.wastedRenders.add(state, 0)
    if (culprit === row) row.isShallow &&= shallowEqual(previous, value)
  }

  private flush(): void {
    const idOf = (source: SelectorInfo): number | undefined => this.registry.find(source)?.id
    for (const [row, [event, action]] of this.pending) {
      this.pending.delete(row)
      row.last = digest(event, action, idOf)
    }
  }
}
