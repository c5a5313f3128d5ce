import { stateIdOf } from '../cache/state-id'
import { probe } from '../instrument/probe'
import { NO_ARGUMENTS, type UnknownFunction } from '../support/values'
import { Memo } from './memo'
import { bindArguments, type RowSelector } from './rows'

export interface Memoized {
  (state: unknown, ...args: unknown[]): unknown
  for(...args: unknown[]): RowSelector
  recomputations(): number
  forget(state: unknown, ...args: unknown[]): void
  clear(): void
  resultFunc: UnknownFunction
}

/** Calls a selector without arguments. On the state that it last saw, that is one comparison. */
export const callMemo = <Inputs>(memo: Memo<Inputs>, state: unknown): unknown => {
  const stateId = stateIdOf(state)
  const entry = memo.plainEntry
  return entry?.stateId === stateId ? entry.result : memo.call(state, NO_ARGUMENTS, stateId)
}

/** The function that users call, with its methods. */
export const selectorOn = <Inputs>(memo: Memo<Inputs>): Memoized => {
  // A rest parameter would make an array for every call, and make a hit nearly twice as slow. The
  // second parameter also tells react-redux's `connect` to pass props.
  let select = function (state: unknown, arg?: unknown): unknown {
    const count = arguments.length
    if (count < 2) return callMemo(memo, state)
    // eslint-disable-next-line prefer-rest-params
    return memo.call(state, count < 3 ? [arg] : [].slice.call(arguments, 1), stateIdOf(state))
  }
  if (probe) select = (memo.monitor = probe.monitorSelector(memo)).wrapCall(select)

  // Named first, since V8 allocates `a.b = () => ...` as long-lived, with all that it holds.
  // Object.assign avoids that too, but makes creating a selector half again as slow.
  const bindTo = (...args: unknown[]): RowSelector => bindArguments(select, args)
  const selector = select as Memoized
  selector.for = bindTo
  selector.recomputations = memo.recomputations.bind(memo)
  selector.forget = memo.forget.bind(memo)
  selector.clear = memo.clear.bind(memo)
  selector.resultFunc = memo.resultFunc
  return selector
}

export const memoize = <Inputs>(...args: ConstructorParameters<typeof Memo<Inputs>>): Memoized =>
  selectorOn(new Memo(...args))
