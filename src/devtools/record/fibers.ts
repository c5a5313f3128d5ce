import {
  connectedSites,
  monitorsByRef,
  type ProviderInfo,
  type Site,
} from '../../instrument/events'
import { fieldOf } from '../../support/fields'
import { isObject } from '../../support/values'
import { ANONYMOUS, Cause, NO_CAUSES, Render, type Change, type Commit } from './commit'

/* All that is known here of React's fibers, which are private. It holds for React 18 and 19. */

type Props = Record<string, unknown>

interface HookState {
  memoizedState: unknown
  queue: unknown
  next: HookState | null
}

interface ContextRead {
  context: object
  memoizedValue: unknown
  next: ContextRead | null
}

interface Fiber {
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
  actualDuration: number
}

const [FUNCTION, CLASS, ROOT, TEXT, PROVIDER, FORWARD_REF] = [0, 1, 3, 6, 10, 11]
const [SUSPENSE, MEMO, SIMPLE_MEMO, OFFSCREEN] = [13, 14, 15, 22]
const PERFORMED_WORK = 1
/** The lanes below this are for urgent renders. */
const FIRST_TRANSITION_LANE = 64

function nameOfType(type: unknown): string | undefined {
  if (!isObject(type)) return undefined
  const name = fieldOf(type, 'displayName') || fieldOf(type, 'name')
  if (name && typeof name === 'string') return name
  return nameOfType(fieldOf(type, 'render') ?? fieldOf(type, 'type'))
}

const names = /* @__PURE__ */ new WeakMap<object, string>()

function nameOf({ type, elementType }: Fiber): string {
  const known = names.get(elementType as object)
  if (known) return known
  const name = nameOfType(type) ?? nameOfType(elementType) ?? ANONYMOUS
  if (isObject(elementType)) names.set(elementType, name)
  return name
}

/** A component with no name of its own goes by the variable that the plugin saw. */
function nameAt(fiber: Fiber | undefined, site: Site | undefined): string {
  const name = fiber ? nameOf(fiber) : ANONYMOUS
  return (name === ANONYMOUS && site?.name) || name
}

/** The name of the component that rendered, or that a cause is in. */
export const componentOf = ({ fiber, hook, connected }: Partial<Cause>): string =>
  connected?.name ?? nameAt(fiber as Fiber | undefined, hook?.hook.definition.site)

/** Whether a component renders only for other props, as with `memo`. */
export function isMemoized(render: Render): boolean {
  const { tag, type, return: parent } = render.fiber as Fiber
  const isPure = tag === CLASS && !!(type as { prototype: Props }).prototype.isPureReactComponent
  return tag === SIMPLE_MEMO || parent?.tag === MEMO || isPure
}

const isComponent = ({ tag }: Fiber): boolean =>
  tag === FUNCTION || tag === SIMPLE_MEMO || tag === CLASS || tag === FORWARD_REF

const isHost = (fiber: Fiber): boolean => typeof fiber.type === 'string'

const isText = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number'

function sameFields(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return false
  return differingProps(a as Props, b as Props).length === 0
}

/** React has read all of these itself. */
function differingProps(before: Props, after: Props): string[] {
  const differing: string[] = []
  for (const name in after) if (!Object.is(before[name], after[name])) differing.push(name)
  for (const name in before) if (!(name in after)) differing.push(name)
  return differing
}

/** A swapped handler is no change. A canvas that rendered is taken to have been drawn on. */
function hostChanged(
  { tag, type, memoizedProps: after }: Fiber,
  { memoizedProps: before }: Fiber,
): boolean {
  if (before === after) return false
  if (tag === TEXT || type === 'canvas') return true
  return differingProps(before, after).some((name) => {
    const [older, newer] = [before[name], after[name]]
    if (name === 'children') return isText(older) || isText(newer)
    if (name === 'style' || name === 'dangerouslySetInnerHTML') return !sameFields(older, newer)
    return name !== 'ref' && (typeof older !== 'function' || typeof newer !== 'function')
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
function onlyRemounts({ child: first, deletions }: Fiber): boolean {
  let count = 0
  for (let child = first; child; child = child.sibling) {
    const gone = deletions![count]
    if (child.alternate) continue
    if (!gone || !replaces(child, gone)) return false
    count++
  }
  return count === deletions!.length
}

function isChanged(fiber: Fiber, old: Fiber): boolean {
  if (fiber.tag === OFFSCREEN) return !fiber.memoizedState !== !old.memoizedState
  return (fiber.tag === TEXT || isHost(fiber)) && hostChanged(fiber, old)
}

/** Whether what it was given shows later: it is suspended or hidden, or has put off a render, as `useDeferredValue` does. */
const isWaiting = ({ tag, memoizedState, lanes }: Fiber): boolean =>
  tag === SUSPENSE || tag === OFFSCREEN ? !!memoizedState : lanes >= FIRST_TRANSITION_LANE

/** The first component at or below a fiber, going by first children. */
function componentFrom(fiber: Fiber | null | undefined): Fiber | undefined {
  if (!fiber) return undefined
  return isComponent(fiber) ? fiber : componentFrom(fiber.child)
}

/** With the option `forwardRef`, `connect` gives a wrapper of the component that subscribes. */
const siteOf = ({ elementType, return: parent }: Fiber): Site | undefined =>
  connectedSites.get(elementType as object) ??
  (parent?.tag === FORWARD_REF ? connectedSites.get(parent.elementType as object) : undefined)

/** The props that `connect` changed by itself, and did not just hand on. */
function connectCause(index: number, fiber: Fiber): Cause | undefined {
  const wrapped = fiber.child?.tag === PROVIDER ? fiber.child.child : fiber.child
  const isVisited =
    fiber.child !== fiber.alternate!.child && wrapped !== fiber.child?.alternate?.child
  if (!wrapped?.alternate || !isVisited) return undefined
  const [before, after] = [wrapped.alternate.memoizedProps, wrapped.memoizedProps]
  const [oldOwn, own] = [fiber.alternate!.memoizedProps, fiber.memoizedProps]
  const newOwn = differingProps(oldOwn, own)
  const isFromParent = (name: string): boolean =>
    newOwn.some((from) => before[name] === oldOwn[from] && after[name] === own[from]) ||
    // `mapDispatchToProps` makes its functions again for new own props.
    (newOwn.length > 0 && typeof after[name] === 'function')
  const changes = differingProps(before, after)
    .filter((name) => name !== 'ref' && !isFromParent(name))
    .map((name) => ({ name, previous: before[name], value: after[name] }))
  const [site, inner] = [siteOf(fiber), componentFrom(wrapped.child)]
  const connected = {
    type: fiber.elementType as object,
    name: nameAt(wrapped, site),
    innerName: inner && nameOf(inner),
    site,
    changes,
  }
  return changes.length > 0 ? new Cause(index, fiber, undefined, connected) : undefined
}

/** What a fiber's subtree did to the DOM: nothing, something for causes of its own, or something for its props. */
type Effect = 'none' | 'apart' | 'passed on'

function noteDomChange(render: Render, isCertain: boolean): void {
  const { causes, hasOtherCause } = render
  const isAlone = causes.length === 1 && !hasOtherCause && isCertain
  for (const cause of causes)
    if (cause.changedDom !== 'yes') cause.changedDom = isAlone ? 'yes' : 'maybe'
  let above = isCertain ? render : undefined
  for (; above && !above.hasOwnCause && !above.isShownForParent; above = above.parent)
    above.isShownForParent = true
}

function addCauses(render: Render, causes: readonly Cause[]): void {
  const known = render.causes
  render.hasOwnCause ||= causes.length > 0
  if (causes.length === 0 || causes === known) return
  render.causes =
    known.length === 0 ? causes : [...known, ...causes.filter((cause) => !known.includes(cause))]
}

/** This runs for every fiber that React worked on, so it makes few objects and no functions. */
class CommitReader {
  readonly renders: Render[] = []
  private causes = 0
  /** For each context whose value has changed above the fiber at hand: the render that changed it. */
  private readonly providers = new Map<unknown, Render | undefined>()

  constructor(private readonly hasStateChanged: boolean) {}

  /** `above` is the render whose output this fiber is part of. */
  visit(fiber: Fiber, above: Render | undefined, isInRemount: boolean): Effect {
    const old = fiber.alternate
    const hasNewProps = !old || fiber.memoizedProps !== old.memoizedProps
    const hasRendered = !!(fiber.flags & PERFORMED_WORK)
    const followsAbove = hasNewProps && (hasRendered || !(isComponent(fiber) || fiber.tag === MEMO))
    const from = followsAbove ? above : undefined
    const render =
      hasRendered && isComponent(fiber) ? this.renderOf(fiber, from, hasNewProps) : from

    const isNewContext =
      fiber.tag === PROVIDER && !Object.is(fiber.memoizedProps.value, old?.memoizedProps.value)
    const context = isNewContext && (fieldOf(fiber.type as object, '_context') ?? fiber.type)
    const outer = isNewContext ? this.providers.get(context) : undefined
    if (isNewContext) this.providers.set(context, render)

    const remounts = old ? !!fiber.deletions && onlyRemounts(fiber) : isInRemount
    let hasChangedHere = old ? isChanged(fiber, old) || (!!fiber.deletions && !remounts) : !remounts
    let hasChanged = remounts
    let hasChangedApart = false
    let ownMs = fiber.actualDuration
    for (
      let child = fiber.child !== old?.child ? fiber.child : null;
      child;
      child = child.sibling
    ) {
      const effect = this.visit(child, render, remounts)
      hasChangedHere ||= !!child.alternate && child.index !== child.alternate.index
      hasChanged ||= effect === 'passed on' || (isNewContext && effect === 'apart')
      hasChangedApart ||= effect === 'apart'
      ownMs -= child.actualDuration
    }
    if (isNewContext) this.providers.set(context, outer)

    // Finding that a child can be skipped is part of its parent's time.
    const payer = render ?? above
    if (payer) payer.ms += Math.max(0, ownMs)
    hasChanged ||= hasChangedHere
    if (hasChanged && render) render.isNeedless = false
    if (render && (hasChangedHere || remounts || isWaiting(fiber)))
      noteDomChange(render, hasChangedHere)
    if (hasChanged && followsAbove) return 'passed on'
    return hasChanged || hasChangedApart ? 'apart' : 'none'
  }

  private renderOf(fiber: Fiber, parent: Render | undefined, hasNewProps: boolean): Render {
    const { tag, type, alternate: old } = fiber
    const render = new Render(this.renders.length, fiber, parent, hasNewProps)
    this.renders.push(render)
    if (!old) return render

    this.readContexts(render, fiber, old)
    if (tag === CLASS) {
      const isDerived = hasNewProps && 'getDerivedStateFromProps' in (type as object)
      if (fiber.memoizedState !== old.memoizedState && !isDerived)
        render.hasOwnCause = render.hasOtherCause = true
    } else if (isConnect(fiber)) {
      const cause = (!hasNewProps || this.hasStateChanged) && connectCause(this.causes++, fiber)
      if (cause) addCauses(render, [cause])
    } else this.readHooks(render, fiber, hasNewProps)
    render.hasOtherCause ||= render.causes.length === 0
    return render
  }

  private readContexts(render: Render, fiber: Fiber, { dependencies }: Fiber): void {
    let old = dependencies?.firstContext
    for (
      let read = fiber.dependencies?.firstContext;
      read && old;
      read = read.next, old = old.next
    ) {
      if (Object.is(read.memoizedValue, old.memoizedValue)) continue
      render.readsNewContext = render.hasOwnCause = true
      const provider = this.providers.get(read.context)
      if (provider) addCauses(render, provider.causes)
      render.hasOtherCause ||= provider?.hasOtherCause ?? true
    }
  }

  /** One of ours is known by its ref. The next hook with state is then its own. */
  private readHooks(render: Render, fiber: Fiber, hasNewProps: boolean): void {
    let own = NO_CAUSES
    let hasOthers = false
    let isOurs = false
    let old = fiber.alternate!.memoizedState as HookState | null
    for (
      let hook = fiber.memoizedState as HookState | null;
      hook && old;
      hook = hook.next, old = old.next
    ) {
      const isSame = Object.is(hook.memoizedState, old.memoizedState)
      if (hook.queue) {
        hasOthers ||= !isOurs && !isSame
        isOurs = false
      } else if (isSame) {
        const monitor = monitorsByRef.get(hook.memoizedState as object)
        isOurs ||= !!monitor
        const change = monitor?.takeChange()
        if (!change) continue
        own = [...own, new Cause(this.causes++, fiber, change, undefined)]
      }
    }
    // A value that only followed new props or state did not cause this render.
    if (own.length > 0) addCauses(render, hasNewProps || hasOthers ? own.filter(isFromStore) : own)
    if (hasOthers) render.hasOwnCause = render.hasOtherCause = true
  }
}

const isFromStore = ({ hook }: Cause): boolean => hook!.isFromStore

/** Other wrappers have a `WrappedComponent` too, and may have copied it from the one that they wrap. */
const isConnect = ({ tag, type, elementType }: Fiber): boolean =>
  isObject(elementType) &&
  'WrappedComponent' in elementType &&
  tag !== FORWARD_REF &&
  /^Connect/.test(`${fieldOf(type as object, 'name') as string}`)

/** The version of a fiber that is in the committed tree. `return` may lead through either. */
function currentOf(fiber: Fiber): Fiber | undefined {
  if (fiber.tag === ROOT) return (fiber.stateNode as { current: Fiber }).current
  let child = fiber.return && currentOf(fiber.return)?.child
  while (child && child !== fiber && child !== fiber.alternate) child = child.sibling
  return child ?? undefined
}

const isProviderAbove = (fiber: Fiber | null): boolean =>
  !!fiber &&
  ((fiber.tag === CLASS && 'isSamerefProvider' in (fiber.stateNode as object)) ||
    isProviderAbove(fiber.return))

/**
 * Reads the commit that is under way below a provider. Gives nothing for one that is inside another,
 * which reads all of it. Throws where this React's fibers are not as expected.
 */
export function readCommit(provider: ProviderInfo, hasStateChanged: boolean): Commit | undefined {
  const own = fieldOf(provider, '_reactInternals') as Fiber
  if (isProviderAbove(own.return)) return undefined
  const profiler = currentOf(own)!.child!
  if (typeof profiler.actualDuration !== 'number' || typeof profiler.flags !== 'number')
    throw new TypeError('sameref: these fibers have no durations')
  const reader = new CommitReader(hasStateChanged)
  reader.visit(profiler, undefined, false)
  return { renderMs: profiler.actualDuration, renders: reader.renders }
}

/** Whether a component that was there before has been given just what it had. */
export function hasSameProps({ fiber }: Render): boolean {
  const { memoizedProps, alternate } = fiber as Fiber
  return !!alternate && sameFields(alternate.memoizedProps, memoizedProps)
}

/** The props of a render in the commit at hand that are other references than before. */
export function changedProps({ fiber }: Render): Change[] {
  const { memoizedProps: after, alternate } = fiber as Fiber
  const before = alternate!.memoizedProps
  return differingProps(before, after).map((name) => ({
    name,
    previous: before[name],
    value: after[name],
  }))
}

function dependenciesOf(fiber: Fiber): unknown[] {
  const found: unknown[] = []
  for (let hook = fiber.memoizedState as HookState | null; hook; hook = hook.next) {
    const effect = !hook.queue && isObject(hook.memoizedState) && hook.memoizedState
    const dependencies = effect && fieldOf(effect, 'create') && fieldOf(effect, 'deps')
    if (Array.isArray(dependencies)) found.push(...(dependencies as unknown[]))
  }
  return found
}

/** Whether an effect runs for one of these values, or for a primitive that may come from them. */
function hasEffectFor(fiber: Fiber, values: readonly unknown[]): boolean {
  const before = fiber.alternate ? dependenciesOf(fiber.alternate) : []
  return dependenciesOf(fiber).some(
    (value, index) =>
      values.includes(value) || (!isObject(value) && !Object.is(value, before[index])),
  )
}

/**
 * Whether an effect may have been waiting for one of these new values, in the component of a cause or
 * in the wrappers' children that it was handed to. A class does not say what its effects depend on.
 */
export function feedsEffect(cause: Cause, values: readonly unknown[]): boolean {
  for (let fiber = cause.fiber as Fiber | undefined; fiber; fiber = componentFrom(fiber.child)) {
    const props = fiber.memoizedProps
    const hasValue = Object.keys(props).some((name) => values.includes(fieldOf(props, name)))
    if (fiber !== cause.fiber && !hasValue) return false
    const isFed =
      fiber.tag === CLASS
        ? ['componentDidUpdate', 'UNSAFE_componentWillReceiveProps'].some(
            (name) => name in (fiber.stateNode as object),
          )
        : hasEffectFor(fiber, values)
    if (isFed && (hasValue || cause.hook)) return true
  }
  return false
}

/** The outermost elements that a fiber shows, or else the one that it is in. */
export function elementsOf(fiber: object): unknown[] {
  const below = (parent: Fiber): unknown[] => {
    if (isHost(parent)) return [parent.stateNode]
    const found: unknown[] = []
    for (let child = parent.child; child; child = child.sibling) found.push(...below(child))
    return found
  }
  const above = (child: Fiber | null): unknown[] =>
    !child ? [] : isHost(child) ? [child.stateNode] : above(child.return)
  const found = below(fiber as Fiber)
  return found.length > 0 ? found : above(fiber as Fiber)
}
