import type { HookRun } from '../../instrument/events'
import { isObject } from '../../support/values'
import { isRebuilt } from './compare'
import { Fits, fitsOf, itemsOf, operationsOn, type Operations } from './lists'
import { Allowance, listIn, type Walk } from './look'
import { Loss } from './loss'
import { searchState } from './search'
import { valueAt } from './state-path'

/*
 * A plain function that searches a list runs as often as one that looks a value up, and may give the
 * same. Only time tells them apart. The limits are far from both, and the middle state decides, so
 * neither a slow machine nor a garbage collection does.
 */
const SLOW_RUN_MS = 0.0015
/** What a cache and the inspector can add to a run on a slow machine, for each memoized selector that it calls. */
const MS_PER_CALL = 0.05
const SLOW_STATE_MS = 0.5
const STATES_TO_JUDGE = 21

/** What one hook's selector has spent on runs that changed nothing. */
export class HookWork {
  readonly unchanged = new Loss()
  readonly fits = new Fits()
  operations: Operations | undefined = undefined
  /** For each of the last states: the time of those runs, and what they would take as lookups. */
  private readonly states: { id: number; ms: number; lookupMs: number }[] = []
  private readonly forValues = new Allowance()
  private readonly forState = new Allowance()
  private wasEqual = false

  /** Says whether the run gave what the component already had, or its equal. */
  note(run: HookRun, stateId: number): boolean {
    const { state, previous, value, ownMs, calls, computations, weight } = run
    if (!Object.is(previous, value)) {
      if (!isObject(value)) return false
      this.wasEqual =
        this.forValues.spend((walk) => isRebuilt(previous, value, walk)) ?? this.wasEqual
      if (!this.wasEqual) return false
    }
    this.unchanged.add(stateId, ownMs * weight, weight)
    // Storing, checking and recording a result takes time that is not the hook's.
    if (computations > 0) return true
    let last = this.states[this.states.length - 1]
    if (last?.id !== stateId) {
      if (this.states.push((last = { id: stateId, ms: 0, lookupMs: 0 })) > STATES_TO_JUDGE)
        this.states.shift()
    }
    last.ms += ownMs * weight
    last.lookupMs += (SLOW_RUN_MS + calls * MS_PER_CALL) * weight
    if (isObject(value) && last.ms > Math.max(last.lookupMs, SLOW_STATE_MS))
      this.forState.spend((walk) => this.lookAt(value, state, walk))
    return true
  }

  isSlow(): boolean {
    const slow = this.states.filter(({ ms, lookupMs }) => ms > lookupMs && ms >= SLOW_STATE_MS)
    return slow.length >= 3 && slow.length > this.states.length / 2
  }

  /** Finds the collection that the value, or its first element, is an item of. */
  private lookAt(value: object, state: unknown, walk: Walk): void {
    const list = listIn(value, walk)
    const member = list ? list[0] : value
    if (member === undefined) return
    const [path] = isObject(member) ? searchState(state, member, walk) : []
    const collection = path?.length ? itemsOf(valueAt(state, path.slice(0, -1)), walk) : undefined
    this.fits.add(collection ? fitsOf(collection, value, [], walk) : [])
    this.operations = collection && list && operationsOn(collection.items, list, walk)
  }
}
