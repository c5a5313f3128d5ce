import { ANONYMOUS, nameOfComponent } from '../../instrument/hook-info'
import { isObject } from '../../support/values'

/* What the files in this folder know of React's fibers, which are private. It holds for React 18 and 19. */

export type Props = Record<string, unknown>

export interface HookState {
  memoizedState: unknown
  queue: unknown
  next: HookState | null
}

interface ContextRead {
  context: object
  memoizedValue: unknown
  next: ContextRead | null
}

export interface Fiber {
  tag: number
  key: unknown
  type: unknown
  elementType: unknown
  stateNode: unknown
  flags: number
  /** The renders that it still has to do. */
  lanes: number
  index: number
  return: Fiber | null
  child: Fiber | null
  sibling: Fiber | null
  /** Its version from before this commit. A fiber that has just mounted has none. */
  alternate: Fiber | null
  deletions: Fiber[] | null
  memoizedProps: Props
  memoizedState: unknown
  dependencies: { firstContext: ContextRead | null } | null
  actualStartTime: number
  actualDuration: number
}

export const [FUNCTION, CLASS, ROOT, TEXT, PROVIDER, FORWARD_REF] = [0, 1, 3, 6, 10, 11]
export const [SUSPENSE, MEMO, SIMPLE_MEMO, OFFSCREEN] = [13, 14, 15, 22]
export const PERFORMED_WORK = 1
/** The lanes below this are for urgent renders. */
export const FIRST_TRANSITION_LANE = 64

const names = /* @__PURE__ */ new WeakMap<object, string>()

/** This is asked for each render, and reading a function's name is slow. */
export function nameOf({ type, elementType }: Fiber): string {
  const known = names.get(elementType as object)
  if (known) return known
  const name = nameOfComponent(type) ?? nameOfComponent(elementType) ?? ANONYMOUS
  if (isObject(elementType)) names.set(elementType, name)
  return name
}

/** Whether a component renders only for other props, as with `memo`. */
export function isMemoized({ tag, type, return: parent }: Fiber): boolean {
  const isPure = tag === CLASS && !!(type as { prototype: Props }).prototype.isPureReactComponent
  return tag === SIMPLE_MEMO || parent?.tag === MEMO || isPure
}

export const isComponent = ({ tag }: Fiber): boolean =>
  tag === FUNCTION || tag === SIMPLE_MEMO || tag === CLASS || tag === FORWARD_REF

export const isHost = (fiber: Fiber): boolean => typeof fiber.type === 'string'

/** React detaches what it unmounts. */
export const isMounted = (fiber: Fiber | null): boolean =>
  !!fiber && (fiber.tag === ROOT || isMounted(fiber.return))

/** React has read all of these itself. */
export function differingProps(before: Props, after: Props): string[] {
  const differing: string[] = []
  for (const name in after) if (!Object.is(before[name], after[name])) differing.push(name)
  for (const name in before) if (!(name in after)) differing.push(name)
  return differing
}

/** The first component at or below a fiber, going by first children. */
export function componentFrom(fiber: Fiber | null | undefined): Fiber | undefined {
  if (!fiber) return undefined
  return isComponent(fiber) ? fiber : componentFrom(fiber.child)
}

/** The outermost elements that a fiber shows, or else the one that it is in. */
export function elementsOf(fiber: Fiber): unknown[] {
  const below = (parent: Fiber): unknown[] => {
    if (isHost(parent)) return [parent.stateNode]
    const found: unknown[] = []
    for (let child = parent.child; child; child = child.sibling) found.push(...below(child))
    return found
  }
  const above = (child: Fiber | null): unknown[] =>
    !child ? [] : isHost(child) ? [child.stateNode] : above(child.return)
  const found = below(fiber)
  return found.length > 0 ? found : above(fiber)
}
