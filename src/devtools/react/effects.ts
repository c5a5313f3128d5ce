import { fieldOf } from '../../support/fields'
import { isObject } from '../../support/values'
import { differingChildren } from '../values/compare'
import { shapeOf, type Walk } from '../values/walk'
import type { Cause, Change } from './commit'
import { CLASS, componentFrom, type Fiber, type HookState } from './fibers'

/** Stands for the dependencies of an effect that lists none. `connect` has such an effect of its own. */
const EVERY_RENDER = {}

function dependenciesOf(fiber: Fiber, isConnect: boolean): unknown[] {
  const found: unknown[] = []
  for (let hook = fiber.memoizedState as HookState | null; hook; hook = hook.next) {
    const effect = !hook.queue && isObject(hook.memoizedState) && hook.memoizedState
    const dependencies = effect && fieldOf(effect, 'create') && fieldOf(effect, 'deps')
    if (Array.isArray(dependencies)) found.push(...(dependencies as unknown[]))
    else if (dependencies === null && !isConnect) found.push(EVERY_RENDER)
  }
  return found
}

/** Whether an effect runs for one of these values, or for a primitive that may come from them. */
function hasEffectFor(fiber: Fiber, values: readonly unknown[], isConnect: boolean): boolean {
  const before = fiber.alternate ? dependenciesOf(fiber.alternate, isConnect) : []
  return dependenciesOf(fiber, isConnect).some(
    (value, index) =>
      values.includes(value) || (!isObject(value) && !Object.is(value, before[index])),
  )
}

/**
 * Whether an effect may have been waiting for a new value or a field of it, in the component of a cause or
 * in the wrappers' children that it was handed to. A class does not say what its effects depend on.
 */
export function feedsEffect(cause: Cause, { previous, value }: Change, walk: Walk): boolean {
  const fields = shapeOf(value) === 'object' && differingChildren(previous, value, walk.renew())
  const values = [EVERY_RENDER, value, ...(fields || []).map(([, , field]) => field)]
  for (let fiber = cause.fiber; fiber; fiber = componentFrom(fiber.child)) {
    const props = fiber.memoizedProps
    const hasValue = Object.keys(props).some((name) => values.includes(fieldOf(props, name)))
    if (fiber !== cause.fiber && !hasValue) return false
    const isFed =
      fiber.tag === CLASS
        ? ['componentDidUpdate', 'UNSAFE_componentWillReceiveProps'].some(
            (name) => name in (fiber.stateNode as object),
          )
        : hasEffectFor(fiber, values, fiber === cause.fiber && cause.hook.kind === 'connect')
    if (isFed) return true
  }
  return false
}
