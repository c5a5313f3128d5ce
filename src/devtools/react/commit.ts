import type { ChangeKeeper, HookInfo } from '../../instrument/events'
import { differingProps, type Fiber } from './fibers'

/* What rendered in one of React's commits, and why. */

/** A value that a component got anew. A prop has a `name`, and a hook's value a `monitor`. */
export interface Change {
  name?: string
  previous: unknown
  value: unknown
  monitor?: ChangeKeeper
}

/** The props that are other references than before the commit at hand. */
export function changedProps({ memoizedProps: after, alternate }: Fiber): Change[] {
  const before = alternate!.memoizedProps
  return differingProps(before, after).map((name) => ({
    name,
    previous: before[name],
    value: after[name],
  }))
}

/*
 * Causes and renders are classes for speed. All of a commit's are alive at once, and V8 then makes
 * the later objects of such a literal in its old space, which takes four times as long.
 */

/** One hook or one `connect`, in one component, that asked for a render in this commit. */
export class Cause {
  /**
   * Whether a render that it led to changed the DOM. `maybe` is for one that had other causes too, that
   * will show its result later, or that only replaced a component by one of the same name, as any
   * render does that declares it.
   */
  changedDom: 'no' | 'maybe' | 'yes' = 'no'

  constructor(
    readonly hook: HookInfo,
    readonly changes: Change[],
    /** A render that was not measured has none. */
    readonly fiber?: Fiber,
    /** For `connect`: the component inside the one that it wraps. */
    readonly inner?: Fiber,
  ) {}
}

const NO_CAUSES: readonly Cause[] = []

export class Render {
  /** Its own time, with that of its elements and without that of selectors. */
  ms = 0
  causes: readonly Cause[]
  /** Whether it would have rendered anyway, as for state of its own. */
  hasOtherCause: boolean
  /** React changed no DOM in it, or in what rendered because of it. */
  isNeedless = true
  /** Whether it would have rendered without its parent: for a context, or for anything at all. */
  readsNewContext = false
  hasOwnCause = false
  /** The DOM changed in it or below it, where nothing but its parent had asked for a render. */
  isShownForParent = false

  constructor(
    readonly fiber: Fiber,
    /** The render that gave it new props. */
    readonly parent: Render | undefined,
    hasNewProps: boolean,
  ) {
    this.causes = parent ? parent.causes : NO_CAUSES
    this.hasOtherCause = parent ? parent.hasOtherCause : hasNewProps
  }
}
