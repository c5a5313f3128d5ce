import { sourceOf } from '../../instrument/definition'
import type { Read } from '../../instrument/events'
import { isObject } from '../../support/values'
import { narrow, type Path } from './compare'
import { searchState } from './search'
import { childOf, type Walk } from './walk'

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

/** It ends at the insides of an Immutable.js collection, whose names its users do not know. */
export const formatPath = (start: string, path: Path): string =>
  `${start}${path.map(formatStep).join('')}`.replace(/^\.|\._(root|tail)\b.*/g, '')

export const valueAt = (state: unknown, path: Path): unknown => path.reduce(childOf, state)

/** The paths at which two values differ. More than a few are named by what holds them. */
export function changedPaths(start: string, before: unknown, after: unknown, walk: Walk): string[] {
  const { path, keys } = narrow(before, after, walk.renew())
  const paths = keys.length > 0 && keys.length <= 3 ? keys.map((key) => [...path, key]) : [path]
  return paths.map((path) => formatPath(start, path).replace(/^\[/, 'value[')).filter(Boolean)
}

/**
 * Where in the state a read's value is. Selectors see the real state, so nothing recorded their
 * way through it. The keys that the selector's source or arguments mention are tried first, and an
 * entity state's. A value such as `true` is in many places, so elsewhere a primitive counts only if
 * it is in one.
 */
export function locate(state: unknown, read: Read, args: Path, walk: Walk): Path | undefined {
  const words = (sourceOf(read.selector) ?? '').split(/[^\w$]+/)
  const mentioned = [
    ...new Set([...words.slice(0, 50), ...args.filter((arg) => !isObject(arg)), 'entities']),
  ]
  const [guided] = searchState(state, read.value, walk, 1, mentioned)
  if (guided) return guided
  const anywhere = searchState(state, read.value, walk, isObject(read.value) ? 1 : 2)
  return anywhere.length === 1 && (isObject(read.value) || walk.left > 0) ? anywhere[0] : undefined
}
