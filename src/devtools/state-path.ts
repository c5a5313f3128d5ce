import type { Read, Recomputation } from '../checks/events'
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

interface Difference {
  path: Path
  before: unknown
  after: unknown
}

/** Goes down for as long as one child accounts for the whole difference. */
function narrow(before: unknown, after: unknown, path: Path = []): Difference {
  if (!isObject(before) || !isObject(after) || path.length >= MAX_DEPTH)
    return { path, before, after }
  const old = new Map(childrenOf(before))
  const now = new Map(childrenOf(after))
  const changed = [...new Set([...now.keys(), ...old.keys()])].filter(
    (key) => !Object.is(old.get(key), now.get(key)),
  )
  const [key] = changed
  return changed.length === 1
    ? narrow(old.get(key), now.get(key), [...path, key])
    : { path, before, after }
}

/** The innermost difference between two values, in words, unless both sides are objects. */
export function describeDifference(older: unknown, newer: unknown): string | undefined {
  const { before, after } = narrow(older, newer)
  return isObject(before) && isObject(after)
    ? undefined
    : `from ${preview(before)} to ${preview(after)}`
}

const format = (path: Path): string => `state${path.map(formatStep).join('')}`

/** The path that a read's value has in the state, and the deepest path under it that covers the change. */
export function findChange(
  { state, rootState }: Pick<Recomputation, 'state' | 'rootState'>,
  read: Read,
  args: Path,
  before: unknown,
): { read: string; changed: string } | undefined {
  const within = locate(state, read, args)
  if (!within) return undefined
  // Redux Toolkit calls the selectors of a slice or an adapter with that part of the state alone.
  const [part = []] = isObject(state) ? search(rootState, state, 1, () => true) : []
  const path = [...part, ...within]
  return { read: format(path), changed: format([...path, ...narrow(before, read.value).path]) }
}
