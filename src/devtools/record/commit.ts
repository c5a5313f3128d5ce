import type { HookChange, Site } from '../../instrument/events'

/* What rendered in one of React's commits, and why. */

/** A value that a component was given anew. For `connect`, `name` is the prop's. */
export interface Change {
  name?: string
  previous: unknown
  value: unknown
}

export const ANONYMOUS = 'Anonymous'

export interface Connected {
  type: object
  name: string
  innerName: string | undefined
  site: Site | undefined
  changes: Change[]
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
    /** Its place among the commit's causes. */
    readonly index: number,
    /** A render that was not measured has none. */
    readonly fiber: object | undefined,
    readonly hook: HookChange | undefined,
    readonly connected: Connected | undefined,
  ) {}

  get changes(): Change[] {
    return this.hook ? [this.hook] : this.connected!.changes
  }
}

export class Render {
  /** Its own time, with that of its elements. */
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
    /** Its place among the commit's renders. */
    readonly index: number,
    readonly fiber: object,
    /** The render that gave it new props. */
    readonly parent: Render | undefined,
    hasNewProps: boolean,
  ) {
    this.causes = parent ? parent.causes : NO_CAUSES
    this.hasOtherCause = parent ? parent.hasOtherCause : hasNewProps
  }
}

export const NO_CAUSES: readonly Cause[] = []

export interface Commit {
  renderMs: number
  /** Parents come before their children. */
  renders: Render[]
}
