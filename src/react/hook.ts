import { sameSelector, type RowSelector } from '../engine/rows'
import { probe } from '../instrument/probe'
import type { Loop } from '../store/loop'
import { Subscriber, UNREAD, type Reading } from '../store/subscriber'
import { NONE, type Equal } from '../support/values'

export type Picker = (selected: unknown) => unknown

/** One render's selector and value. A render that is thrown away takes its reading with it. */
export interface HookReading extends Reading {
  readonly equal: Equal
  /** Where the component gets only a part of `selected`: takes that. */
  readonly pick: Picker | undefined
  /** What the component gets: `selected`, or an earlier value that is equal to it. */
  shown: unknown
  /** The `selected` that `shown` was last held against. */
  compared: unknown
}

export const valueOf = (reading: HookReading): unknown => {
  const { selected, shown, equal, pick } = reading
  if (!Object.is(selected, reading.compared)) {
    if (shown === NONE || !equal(shown, selected)) reading.shown = pick ? pick(selected) : selected
    reading.compared = selected
  }
  return reading.shown
}

/** React keeps the render before the last, whose reading must not hold all of what it picked from. */
const release = (reading: HookReading): void => {
  reading.version = UNREAD
  reading.selected = reading.compared = NONE
}

/**
 * What lasts of one `useSelector` from one render to the next.
 *
 * The loop must follow the selector of the render that is on the page. An effect could say which that
 * is, at a quarter of a hook's cost. But React already knows: when it is told of a change, it calls
 * that render's `getSnapshot`. So a hook that sees another selector leaves its source, is notified by the
 * next state, and follows whichever reading React then asks for.
 */
export class Hook extends Subscriber {
  /** Set while React renders it, when a read says nothing about what is on the page. */
  isRendering = false
  private committed: HookReading | undefined = undefined
  private tellReact: (() => void) | undefined = undefined
  /** Set from when React is told until it reads. */
  private isTelling = false
  /** Whether its selector has been another one on each of its last renders. */
  private isInline = false

  /**
   * React also reads a render that it may yet throw away. That is harmless, unless the next value is
   * held against this one by an equality function. Such a hook `hasEffect`, which calls `commit`.
   */
  constructor(
    readonly loop: Loop,
    readonly hasEffect: boolean,
  ) {
    super()
    if (probe) this.monitor = probe.monitorHook(loop.store)
  }

  readonly subscribe = (tellReact: () => void): (() => void) => {
    this.tellReact = tellReact
    this.isInline = false
    this.loop.admit(this)
    this.monitor?.mounted(true)
    this.notify()
    // With a new store, React still asks the hook of the old one.
    if (!this.selector) this.loop.park(this)
    return () => {
      this.loop.leave(this)
      this.monitor?.mounted(false)
    }
  }

  notify(): void {
    this.isTelling = true
    this.tellReact!()
    this.isTelling = false
  }

  readingFor(selector: RowSelector, equal: Equal, pick: Picker | undefined): HookReading {
    const { committed } = this
    const kept = committed && sameSelector(committed.selector, selector) ? committed : undefined
    this.isInline = !!committed && !kept
    if (kept?.equal === equal) return kept
    // Where only the equality function is new, the selector need not run again.
    return {
      selector,
      version: kept ? kept.version : UNREAD,
      selected: kept?.selected,
      equal,
      pick,
      shown: committed ? committed.shown : NONE,
      compared: NONE,
    }
  }

  /** React's `getSnapshot`: returns a reading's value on the store's current state. */
  snapshot(reading: HookReading): unknown {
    if (this.isRendering) return this.read(reading)
    const { isTelling, selector } = this
    this.isTelling = false
    if (isTelling || !this.hasEffect) this.commit(reading)
    if (!this.isInLoop || (selector && sameSelector(selector, reading.selector)))
      return this.read(reading)

    if (selector) this.loop.park(this)
    try {
      const { shown } = reading
      const value = this.read(reading)
      // An inline selector whose value has changed is about to be replaced, so a source would be wasted.
      if (isTelling && (!this.isInline || Object.is(value, shown))) this.loop.follow(this, reading)
      return value
    } finally {
      if (!this.selector) this.loop.park(this)
    }
  }

  commit(reading: HookReading): void {
    if (this.committed?.pick && this.committed !== reading) release(this.committed)
    this.committed = reading
  }

  private read(reading: HookReading): unknown {
    const { version } = reading
    this.loop.refresh(this, reading)
    const value = this.monitor ? this.monitor.compare(valueOf, reading) : valueOf(reading)
    if (probe && reading.version !== version)
      this.monitor?.read(reading, !this.isRendering || !this.isInline)
    return value
  }
}
