import { ANONYMOUS } from '../../instrument/hook-info'
import { isRebuilt } from '../values/compare'
import { Walk } from '../values/walk'
import { FIRST_TRANSITION_LANE, OFFSCREEN, SUSPENSE, TEXT, type Fiber } from './fibers'
import { differingProps, isComponent, isHost, nameOf } from './fibers'

/* Tells from a fiber whether its render changed the DOM, or React Native's views. */

const isText = (value: unknown): boolean => ['string', 'number', 'bigint'].includes(typeof value)

/** A swapped handler is no change, and nor is an equal style. A canvas that rendered is taken to have been drawn on. */
function hostChanged(
  { tag, type, memoizedProps: after }: Fiber,
  { memoizedProps: before }: Fiber,
): boolean {
  if (before === after) return false
  if (tag === TEXT || type === 'canvas') return true
  return differingProps(before, after).some((name) => {
    const [older, newer] = [before[name], after[name]]
    if (name === 'children') return isText(older) || isText(newer)
    if (name === 'ref' || (typeof older === 'function' && typeof newer === 'function')) return false
    return !isRebuilt(older, newer, new Walk(1000))
  })
}

/** A component that is declared in another one is a new type on each render, and so mounts anew. */
const replaces = (fiber: Fiber, gone: Fiber): boolean =>
  !fiber.alternate &&
  isComponent(fiber) &&
  fiber.type !== gone.type &&
  fiber.key === gone.key &&
  nameOf(fiber) !== ANONYMOUS &&
  nameOf(fiber) === nameOf(gone)

/** Whether its children came and went only because their components were declared anew. */
export function onlyRemounts({ child: first, deletions }: Fiber): boolean {
  let count = 0
  for (let child = first; child; child = child.sibling) {
    const gone = deletions![count]
    if (child.alternate) continue
    if (!gone || !replaces(child, gone)) return false
    count++
  }
  return count === deletions!.length
}

export function isChanged(fiber: Fiber, old: Fiber): boolean {
  if (fiber.tag === OFFSCREEN) return !fiber.memoizedState !== !old.memoizedState
  return (fiber.tag === TEXT || isHost(fiber)) && hostChanged(fiber, old)
}

/** Whether what it was given shows later: it is suspended or hidden, or has put off a render, as `useDeferredValue` does. */
export const isWaiting = ({ tag, memoizedState, lanes }: Fiber): boolean =>
  tag === SUSPENSE || tag === OFFSCREEN ? !!memoizedState : lanes >= FIRST_TRANSITION_LANE
