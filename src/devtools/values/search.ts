import { isObject } from '../../support/values'
import type { Path } from './compare'
import { childOf, childrenOf, type Walk } from './walk'

const MAX_DEPTH = 12
/** A search in vain takes every step that it is given. */
const MAX_STEPS = 20_000

interface Place {
  value: unknown
  key?: unknown
  parent?: Place
  depth: number
}

const pathTo = ({ parent, key }: Place): Path => (parent ? [...pathTo(parent), key] : [])

/** The places with nothing left below them, when the first `done` had their children looked at. */
function finishedAmong(places: Place[], done: number): Place[] {
  const unfinished = new Set(places.slice(done))
  for (const { parent } of unfinished) if (parent) unfinished.add(parent)
  return places.filter((place) => !unfinished.has(place))
}

/** The paths that lead to `target`, shortest first; through all children, or only under `keys`. */
type Search = (root: unknown, target: unknown, walk: Walk, wanted?: number, keys?: Path) => Path[]

function createSearch(): Search {
  /**
   * The objects that a search in vain has been all the way through. Whatever is below one of them is
   * here too, so a search for any other object can pass them by. They are most of the next state.
   */
  const searched = new WeakSet<object>()

  return (root, target, walk, wanted = 1, keys) => {
    if (Object.is(root, target)) return [[]]
    walk.renew(MAX_STEPS)
    const canPassBy = !keys && isObject(target) && !searched.has(target)
    const found: Path[] = []
    const queue: Place[] = isObject(root) ? [{ value: root, depth: 0 }] : []
    let done = 0
    for (const parent of queue) {
      if (walk.left <= 0 || parent.depth >= MAX_DEPTH) break
      walk.take(keys?.length ?? 0)
      const children =
        keys?.map((key) => [key, childOf(parent.value, key)]) ?? childrenOf(parent.value, walk)
      for (const [key, value] of children) {
        const place = { value, key, parent, depth: parent.depth + 1 }
        const isThere = value !== undefined || !keys
        if (isThere && Object.is(value, target) && found.push(pathTo(place)) >= wanted) return found
        if (isObject(value) && !(canPassBy && searched.has(value))) queue.push(place)
      }
      if (walk.left >= 0) done++
    }
    if (canPassBy) for (const { value } of finishedAmong(queue, done)) searched.add(value as object)
    return found
  }
}

/* They remember apart, since it is the parts of results that are looked for in states. */
export const searchState: Search = /* @__PURE__ */ createSearch()
export const searchResult: Search = /* @__PURE__ */ createSearch()
