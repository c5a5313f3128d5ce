import type { Read } from '../../checks/events'
import { isObject } from '../../support/values'
import type { Path } from './compare'
import { childOf, childrenOf, type Walk } from './look'

const MAX_DEPTH = 12

/** A short text for a key or an argument. It never calls into the value. */
export function preview(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)
  if (typeof value === 'function') return 'function'
  return isObject(value) ? (Array.isArray(value) ? '[…]' : '{…}') : String(value)
}

function formatStep(key: unknown): string {
  if (typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key)) return `.${key}`
  return `[${typeof key === 'string' && /^\d+$/.test(key) ? key : preview(key)}]`
}

export const formatPath = (start: string, path: Path): string =>
  `${start}${path.map(formatStep).join('')}`.replace(/^\./, '')

export const valueAt = (state: unknown, path: Path): unknown => path.reduce(childOf, state)

interface Place {
  value: unknown
  key?: unknown
  parent?: Place
  depth: number
}

const pathTo = ({ parent, key }: Place): Path => (parent ? [...pathTo(parent), key] : [])

/** The paths that lead to `target`, shortest first; through all children, or only under `keys`. */
export function search(
  state: unknown,
  target: unknown,
  walk: Walk,
  wanted = 1,
  keys?: Path,
): Path[] {
  if (Object.is(state, target)) return [[]]
  const found: Path[] = []
  const queue: Place[] = [{ value: state, depth: 0 }]
  for (const parent of queue) {
    if (walk.left <= 0 || parent.depth >= MAX_DEPTH) break
    walk.steps += keys?.length ?? 0
    const children =
      keys?.map((key) => [key, childOf(parent.value, key)]) ?? childrenOf(parent.value, walk)
    for (const [key, value] of children) {
      const place = { value, key, parent, depth: parent.depth + 1 }
      const isThere = value !== undefined || !keys
      if (isThere && Object.is(value, target) && found.push(pathTo(place)) >= wanted) return found
      if (isObject(value)) queue.push(place)
    }
  }
  return found
}

/**
 * Where in the state a read's value is. Selectors see the real state, so nothing recorded their
 * way through it. The keys that the selector's source or arguments mention are tried first, and an
 * entity state's. A value such as `true` is in many places, so elsewhere a primitive counts only if
 * it is in one.
 */
export function locate(state: unknown, read: Read, args: Path, walk: Walk): Path | undefined {
  const words = Function.prototype.toString.call(read.selector).split(/[^\w$]+/)
  const mentioned = [
    ...new Set([...words.slice(0, 50), ...args.filter((arg) => !isObject(arg)), 'entities']),
  ]
  const [guided] = search(state, read.value, walk, 1, mentioned)
  if (guided) return guided
  const anywhere = search(state, read.value, walk, isObject(read.value) ? 1 : 2)
  return anywhere.length === 1 && (isObject(read.value) || walk.left > 0) ? anywhere[0] : undefined
}
