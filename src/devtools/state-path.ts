import type { Read } from '../checks/events'
import { isDraft } from '../support/drafts'
import { isObject } from '../support/values'

type Path = readonly unknown[]

/** A search gives up after this many values, so that a huge state cannot freeze the page. */
const MAX_VISITS = 20_000
const MAX_DEPTH = 12

function childrenOf(value: unknown): [key: unknown, child: unknown][] {
  if (typeof value !== 'object' || value === null || isDraft(value)) return []
  return value instanceof Map ? [...value] : Object.entries(value)
}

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

/** The paths that lead to `target`, shortest first, through the keys that `follow` accepts. */
function search(
  state: unknown,
  target: unknown,
  wanted: number,
  follow: (key: unknown) => boolean,
): Path[] {
  const found: Path[] = []
  const queue: [unknown, Path][] = [[state, []]]
  for (const [value, path] of queue) {
    if (Object.is(value, target) && found.push(path) >= wanted) break
    if (queue.length > MAX_VISITS || path.length >= MAX_DEPTH) continue
    for (const [key, child] of childrenOf(value))
      if (follow(key)) queue.push([child, [...path, key]])
  }
  return found
}

/**
 * Where in the state a read's value is. Selectors see the real state, so nothing recorded their
 * way through it. The keys that the selector's source or arguments mention are tried first, since
 * a value such as `true` is in many places; elsewhere a primitive counts only if it is in one.
 */
function locate(state: unknown, { selector, value }: Read, args: Path): Path | undefined {
  const mentioned = new Set([
    ...String(selector).split(/[^\w$]+/),
    ...args.map((arg) => (isObject(arg) ? '' : String(arg))),
  ])
  const [guided] = search(state, value, 1, (key) => !isObject(key) && mentioned.has(String(key)))
  if (guided) return guided
  const anywhere = search(state, value, isObject(value) ? 1 : 2, () => true)
  return anywhere.length === 1 ? anywhere[0] : undefined
}

/** Goes down for as long as one child accounts for the whole difference. */
function narrow(before: unknown, after: unknown, depth = 0): Path {
  if (!isObject(before) || !isObject(after) || depth >= MAX_DEPTH) return []
  const old = new Map(childrenOf(before))
  const now = new Map(childrenOf(after))
  const changed = [...new Set([...now.keys(), ...old.keys()])].filter(
    (key) => !Object.is(old.get(key), now.get(key)),
  )
  const [key] = changed
  return changed.length === 1 ? [key, ...narrow(old.get(key), now.get(key), depth + 1)] : []
}

const format = (path: Path): string => `state${path.map(formatStep).join('')}`

/** The path that a read's value has in the state, and the deepest path under it that covers the change. */
export function findChange(
  state: unknown,
  read: Read,
  args: Path,
  before: unknown,
): { read: string; changed: string } | undefined {
  const path = locate(state, read, args)
  return path && { read: format(path), changed: format([...path, ...narrow(before, read.value)]) }
}
