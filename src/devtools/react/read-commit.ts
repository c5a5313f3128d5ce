import { monitorsByRef, type HookChange, type ProviderInfo } from '../../instrument/events'
import { connectInfoFor } from '../../instrument/hook-info'
import { withoutSelectors } from '../../instrument/timing'
import { fieldOf } from '../../support/fields'
import { isObject } from '../../support/values'
import { Cause, Render, changedProps } from './commit'
import { isChanged, isWaiting, onlyRemounts } from './dom-changes'
import { CLASS, FORWARD_REF, MEMO, PERFORMED_WORK, PROVIDER, ROOT } from './fibers'
import { componentFrom, isComponent, type Fiber, type HookState } from './fibers'

/** Other wrappers have a `WrappedComponent` too, and may have copied it from the one that they wrap. */
const isConnect = ({ tag, type, elementType }: Fiber): boolean =>
  isObject(elementType) &&
  'WrappedComponent' in elementType &&
  tag !== FORWARD_REF &&
  /^Connect/.test(`${fieldOf(type as object, 'name') as string}`)

/** The props that `connect` changed by itself, and did not just hand on. */
function connectCause(fiber: Fiber): Cause | undefined {
  const wrapped = fiber.child?.tag === PROVIDER ? fiber.child.child : fiber.child
  const isVisited =
    fiber.child !== fiber.alternate!.child && wrapped !== fiber.child?.alternate?.child
  if (!wrapped?.alternate || !isVisited) return undefined
  const own = changedProps(fiber)
  const changes = changedProps(wrapped).filter(
    ({ name, previous, value }) =>
      name !== 'ref' &&
      // `mapDispatchToProps` makes its functions again for new own props.
      !own.some(
        (from) =>
          typeof value === 'function' || (from.previous === previous && from.value === value),
      ),
  )
  // With the option `forwardRef`, `connect` returns a wrapper of the component that subscribes.
  const outer = fiber.return!.tag === FORWARD_REF && (fiber.return!.elementType as object)
  const inner = fiber.elementType as object
  const isWrapped =
    outer && fieldOf(outer, 'WrappedComponent') === fieldOf(inner, 'WrappedComponent')
  const info = connectInfoFor(isWrapped ? outer : inner)
  return changes.length > 0
    ? new Cause(info, changes, fiber, componentFrom(wrapped.child))
    : undefined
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

const NO_CHANGES: readonly HookChange[] = []

/** This runs for every fiber that React worked on, so it makes few objects and no functions. */
class CommitReader {
  readonly renders: Render[] = []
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
    if (payer) payer.ms += withoutSelectors(fiber.actualStartTime, ownMs)
    hasChanged ||= hasChangedHere
    if (hasChanged && render) render.isNeedless = false
    if (render && (hasChangedHere || remounts || isWaiting(fiber)))
      noteDomChange(render, hasChangedHere)
    if (hasChanged && followsAbove) return 'passed on'
    return hasChanged || hasChangedApart ? 'apart' : 'none'
  }

  private renderOf(fiber: Fiber, parent: Render | undefined, hasNewProps: boolean): Render {
    const { tag, type, alternate: old } = fiber
    const render = new Render(fiber, parent, hasNewProps)
    this.renders.push(render)
    if (!old) return render

    this.readContexts(render, fiber, old)
    if (tag === CLASS) {
      const isDerived = hasNewProps && 'getDerivedStateFromProps' in (type as object)
      if (fiber.memoizedState !== old.memoizedState && !isDerived)
        render.hasOwnCause = render.hasOtherCause = true
    } else if (isConnect(fiber)) {
      const cause = (!hasNewProps || this.hasStateChanged) && connectCause(fiber)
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
    let own: readonly HookChange[] = NO_CHANGES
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
        if (change) own = [...own, change]
      }
    }
    // A value that only followed new props, state or another hook's value did not cause this render.
    if (own.length > 0) {
      const fromStore = own.filter((change) => change.isFromStore)
      const causes = hasNewProps || hasOthers || fromStore.length > 0 ? fromStore : own
      addCauses(
        render,
        causes.map((change) => new Cause(change.hook, [change], fiber)),
      )
    }
    if (hasOthers) render.hasOwnCause = render.hasOtherCause = true
  }
}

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
 * The renders, parents first, of the commit that is under way below a provider. Returns nothing
 * for one that is inside another, which reads all of it. Throws where this React's fibers are not as expected.
 */
export function readCommit(provider: ProviderInfo, hasStateChanged: boolean): Render[] | undefined {
  const own = fieldOf(provider, '_reactInternals') as Fiber
  if (isProviderAbove(own.return)) return undefined
  const profiler = currentOf(own)!.child!
  if (typeof profiler.actualDuration !== 'number' || typeof profiler.flags !== 'number')
    throw new TypeError('sameref: these fibers have no durations')
  const reader = new CommitReader(hasStateChanged)
  reader.visit(profiler, undefined, false)
  return reader.renders
}
