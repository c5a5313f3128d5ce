import type { Entry } from '../cache/entry'
import type { History } from '../cache/history'
import { NONE, hold, isObject, sameValues, type Held, type Values } from '../support/values'
import type { SelectorOptions } from './options'

/** A result, and with `inputEqual` the input values that it was computed from. */
export type Outcome = Pick<Entry, 'result' | 'basis'>

export interface Comparer {
  /** Chooses a key's result for new input values. `plainResult` returns compute's result for them. */
  choose(key: Values, entry: Entry | undefined, values: Values, plainResult: () => unknown): Outcome
  /** Called when a generation begins. */
  age(): void
}

/** How many results `inputEqual` searches for a call with a new object among its arguments. */
const SEARCHED_OUTCOMES = 64

const OWN = {}

/**
 * The history's key for the result that one key chose for these input values. The key is identified by
 * its entry, or by its arguments if it has an object, since that entry may go while its result is held.
 */
export const ownValues = (values: Values, key: Values, entry: Entry | undefined): Values =>
  key.some(isObject) ? [...values, OWN, ...key] : [...values, OWN, entry]

/** Applies `inputEqual`, `resultEqual` and `reconcile`, which make a result depend on the previous one. */
export const createComparer = (history: History, options: SelectorOptions): Comparer => {
  const { inputEqual, resultEqual, reconcile } = options
  let searched: Held<Outcome>[] = []
  /** Keeps each searched outcome alive for as long as its result is, or for a primitive, its basis. */
  const anchors = new WeakMap<object, Outcome>()
  let last: [request: Values, outcome: Outcome] | undefined

  const choose: Comparer['choose'] = (key, entry, values, plainResult) => {
    // An input of a keyed selector is called under each of its keys, with the same values each time.
    const previous = entry ? entry.result : NONE
    const request = [...values, previous]
    if (last && sameValues(request, last[0])) return last[1]

    // A new object is a new key each time, so its previous result has to be found by its inputs.
    const isNewObject = !entry && inputEqual && key.some(isObject)
    const fits = (known: Outcome | undefined): boolean =>
      !!known?.basis && sameValues(known.basis, values, inputEqual)
    let outcome: Outcome | undefined
    if (entry && fits(entry)) outcome = { result: entry.result, basis: entry.basis }
    else if (isNewObject) outcome = searched.find((held) => fits(held.deref()))?.deref()
    if (!outcome) {
      // If this key had these inputs before, it returns that result again, unless `previous` is equal.
      const earlier = history.recall(ownValues(values, key, entry))
      let result = earlier === NONE ? plainResult() : earlier
      if (previous !== NONE && resultEqual?.(previous, result)) result = previous
      else if (previous !== NONE && reconcile) {
        const reconciled = reconcile(previous, result)
        if (earlier === NONE || reconciled === previous) result = reconciled
      }
      outcome = { result, basis: inputEqual && values }
      if (isNewObject) {
        searched = [hold(outcome), ...searched.slice(0, SEARCHED_OUTCOMES)]
        anchors.set(isObject(result) ? result : values, outcome)
      }
    }
    last = [request, outcome]
    return outcome
  }
  return { choose, age: () => void (last = undefined) }
}
