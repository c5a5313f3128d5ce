import type { RowSelector } from '../engine/rows'
import { createReading, createSubscriber, type Loop, type Subscriber } from '../engine/subscriber'
import { NONE, mapKeyOf } from '../support/values'

type Listener = () => void

/**
 * The joined rows that read one thing, such as the posts of one author. They have one subscriber
 * between them, so the store's loop looks at each author once, however many posts there are.
 */
export interface Audience {
  readonly subscriber: Subscriber
  readonly listeners: Set<Listener>
  /** Where it is found, and under which id. */
  readonly home: Map<unknown, Audience>
  readonly id: unknown
}

const audiences = /* @__PURE__ */ new WeakMap<Loop, WeakMap<object, Map<unknown, Audience>>>()

export const everyState: RowSelector = (state) => state

function audiencesOf(loop: Loop, select: object): Map<unknown, Audience> {
  let bySelector = audiences.get(loop)
  if (!bySelector) audiences.set(loop, (bySelector = new WeakMap()))
  let byId = bySelector.get(select)
  if (!byId) bySelector.set(select, (byId = new Map()))
  return byId
}

/** As in the loop, a listener that throws does not keep the others from being told. */
function tell(listeners: Set<Listener>): void {
  const errors: unknown[] = []
  for (const listener of [...listeners]) {
    try {
      if (listeners.has(listener)) listener()
    } catch (error) {
      errors.push(error)
    }
  }
  if (errors.length > 0) throw errors[0]
}

function subscribe(loop: Loop, source: RowSelector, listeners: Set<Listener>): Subscriber {
  const subscriber = createSubscriber(tell.bind(null, listeners))
  const reading = createReading(source)
  try {
    loop.refresh(subscriber, reading)
  } catch {
    // It is left unread, so the next state wakes it.
  }
  loop.follow(subscriber, reading)
  return subscriber
}

/** Has `listener` called when `source` may differ from what it gives now. It may be there already. */
export function join(loop: Loop, source: RowSelector, listener: Listener): Audience {
  const row = source.sameref
  const home = audiencesOf(loop, row ? row.select : source)
  const id = row ? mapKeyOf(row.id) : NONE
  let audience = home.get(id)
  if (audience) {
    // If this state has not been announced, reading it makes the next announcement wake them all.
    loop.refresh(audience.subscriber, createReading(everyState))
  } else {
    const listeners = new Set<Listener>()
    audience = { subscriber: subscribe(loop, source, listeners), listeners, home, id }
    home.set(id, audience)
  }
  audience.listeners.add(listener)
  return audience
}

export function leave(loop: Loop, audience: Audience, listener: Listener): void {
  const { subscriber, listeners, home, id } = audience
  if (listeners.delete(listener) && listeners.size === 0) {
    home.delete(id)
    loop.leave(subscriber)
  }
}
