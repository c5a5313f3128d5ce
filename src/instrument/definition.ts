import type { UnknownFunction } from '../support/values'
import type { Definition, SelectorInfo, Site } from './events'

/** Enumerable, so that they are copied to the wrappers that Redux Toolkit makes with Object.assign. */
const INFO = /* @__PURE__ */ Symbol.for('sameref.info')
/** The plugin's code looks for this one, and sets the `site` of what it finds. */
const DEFINITION = /* @__PURE__ */ Symbol.for('sameref.definition')

interface Marked {
  [INFO]?: SelectorInfo
  [DEFINITION]?: Definition
  /** Set by `createSlice` on its selectors. */
  unwrapped?: unknown
}

export function mark(selector: object, info: SelectorInfo): void {
  const marked = selector as Marked
  marked[INFO] = info
  marked[DEFINITION] = info.definition
}

export function infoOf(selector: unknown): SelectorInfo | undefined {
  if (typeof selector !== 'function') return undefined
  const marked = selector as Marked
  return marked[INFO] ?? infoOf(marked.unwrapped)
}

/** The definition of a selector, or of the selectors that a factory makes. */
export const definitionOf = (value: unknown): Definition | undefined =>
  typeof value === 'function'
    ? (infoOf(value)?.definition ?? (value as Marked)[DEFINITION])
    : undefined

/** Gives a factory, and each selector that is made with these options, one definition. */
export function shareDefinition(factory: object, options: { name?: string }): void {
  ;(factory as Marked)[DEFINITION] = (options as Marked)[DEFINITION] = { name: options.name }
}

export const definitionFor = (options: { name?: string }): Definition =>
  (options as Marked)[DEFINITION] ?? { name: options.name }

/** The plugin's code calls this method of a hook, and uses the function that it gives in its place. */
const AT = /* @__PURE__ */ Symbol.for('sameref.at')
/** Before a call of any other hook, it leaves the place here. That hook may hand its selector on. */
const CALLER = /* @__PURE__ */ Symbol.for('sameref.caller')

let hookSite: Site | undefined

/** The place of the hook call that is under way, if the plugin gave one. */
export const currentHookSite = (): Site | undefined => hookSite

/** Lets the plugin's code tell a hook where it is called. */
export function acceptSites(hook: (...args: never[]) => unknown): void {
  const shared = globalThis as { [CALLER]?: Site }
  const calledAt = (site: Site) =>
    function useAt(...args: never[]): unknown {
      hookSite = (site.handsOn && shared[CALLER]) || site
      shared[CALLER] = undefined
      try {
        return hook(...args)
      } finally {
        hookSite = undefined
      }
    }
  // Not enumerable, or a wrapper that copies the hook's fields would be passed over.
  Object.defineProperty(hook, AT, { value: calledAt })
}

const MAX_SHOWN = 80

/** A function's name, or else the start of its source: unlike a line from a stack, that is never wrong. */
export function describeFunction(fn: UnknownFunction): string {
  if (fn.name) return fn.name
  const source = String(fn).replace(/\s+/g, ' ')
  return source.length > MAX_SHOWN ? `${source.slice(0, MAX_SHOWN)}…` : source
}
