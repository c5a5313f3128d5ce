import { useMemo } from 'react'
import type { RowSelector } from '../engine/rows'
import { probe, type DevModeChecks } from '../instrument/probe'
import { assertFunction } from '../support/errors'
import type { Equal, UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { useSelection, type Source } from './use-selection'

/** A method, so that an annotated one is accepted before an inline selector is inferred. */
export type EqualityFn<Value> = { equal(previous: Value, next: Value): boolean }['equal']

/**
 * The second argument of `useSelector`, in its object form.
 *
 * @example
 * const options: UseSelectorOptions<string[]> = { equalityFn: shallowEqual }
 */
export interface UseSelectorOptions<Value> {
  equalityFn?: EqualityFn<Value>
  devModeChecks?: DevModeChecks
}

/**
 * The type of `useSelector`.
 *
 * @example
 * const useAppSelector: UseSelector<RootState> = useSelector.withTypes()
 */
export interface UseSelector<State = unknown> {
  <Root extends State = State, Value = unknown>(
    selector: (state: Root) => Value,
    options?: EqualityFn<NoInfer<Value>> | UseSelectorOptions<NoInfer<Value>>,
  ): Value
  withTypes<RootState extends State>(): UseSelector<RootState>
}

/**
 * The type of `useSelectorFactory`.
 *
 * @example
 * const useAppSelectorFactory: UseSelectorFactory<RootState> = useSelectorFactory.withTypes()
 */
export interface UseSelectorFactory<State = unknown> {
  <Value, Args extends unknown[], Root extends State = State>(
    makeSelector: () => (state: Root, ...args: Args) => Value,
    ...args: NoInfer<Args>
  ): Value
  withTypes<RootState extends State>(): UseSelectorFactory<RootState>
}

/** Adds to a function the fields that every selector hook has. */
export function asHook<Hook>(hook: (...args: never[]) => unknown): Hook {
  probe?.acceptSites(hook)
  return withTypes(hook)
}

export const createUseSelector = (
  useSource: () => Source,
  defaultEqual: Equal = Object.is,
): UseSelector =>
  asHook(function useSelector(
    selector: RowSelector,
    options?: Equal | UseSelectorOptions<unknown>,
  ) {
    const source = useSource()
    const isOptions = source.takesAnyOptions
      ? typeof options !== 'function'
      : typeof options === 'object'
    const given = isOptions
      ? (options as UseSelectorOptions<unknown>)?.equalityFn
      : (options as Equal)
    const equal =
      typeof given === 'function' && source.adaptEqual ? source.adaptEqual(given) : given
    return useSelection(source, selector, equal || defaultEqual, options)
  })

type Bindable = UnknownFunction & { for?: (...args: unknown[]) => RowSelector }

export function createUseSelectorFactory<State>(
  useSelector: (selector: RowSelector) => unknown,
): UseSelectorFactory<State> {
  return asHook(function useSelectorFactory(makeSelector: () => Bindable, ...args: unknown[]) {
    const select = useMemo(() => {
      assertFunction(makeSelector, 'the factory given to useSelectorFactory')
      const made = makeSelector()
      assertFunction(made, 'what the factory given to useSelectorFactory returned')
      return made
    }, [makeSelector])
    const bind = (): RowSelector => select.for?.(...args) ?? ((state) => select(state, ...args))
    return useSelector(args.length === 0 ? select : bind())
  })
}
