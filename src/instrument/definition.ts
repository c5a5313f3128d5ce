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
  const definition = { name: options.name, isFactory: true }
  ;(factory as Marked)[DEFINITION] = (options as Marked)[DEFINITION] = definition
}

export const definitionFor = (options: { name?: string }): Definition =>
  (options as Marked)[DEFINITION] ?? { name: options.name }

/** The plugin's code calls this method of a hook, and uses the function that it returns in its place. */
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

/** A function's source. Hermes has none to show, and nor has a bound function. */
export function sourceOf(fn: unknown): string | undefined {
  const source = Function.prototype.toString.call((fn as Marked).unwrapped ?? fn)
  return /\{\s*\[(bytecode|native code)]\s*}$/.test(source) ? undefined : source
}

/** A function's name in the app, if it has one. */
export const nameOf = (fn: unknown): string =>
  infoOf(fn)?.name() ?? (((fn as Marked).unwrapped ?? fn) as UnknownFunction).name

const MAX_SHOWN = 80

export function shorten(source: string): string {
  const line = source.replace(/\s+/g, ' ')
  return line.length > MAX_SHOWN ? `${line.slice(0, MAX_SHOWN)}…` : line
}

/** A function's name, or else the start of its source: unlike a line from a stack, that is never wrong. */
export const describeFunction = (fn: unknown): string =>
  nameOf(fn) || shorten(sourceOf(fn) ?? 'anonymous')

export const placeOf = ({ module, line }: Site): string => `${module.file}:${line}`

/** The source of a call, cut up so that a finding can rewrite it. plugin/source.ts says what each part is. */
export interface Source {
  head: string
  callee: string
  args: string[]
  tail: string
  locals?: string[]
  imports?: string[]
  within?: string
  declaration?: string
}

const decoded = /* @__PURE__ */ new WeakMap<Site, Source>()

export function sourceAt(site: Site | undefined): Source | undefined {
  if (site?.source && !decoded.has(site))
    decoded.set(site, JSON.parse(decodeURIComponent(site.source)) as Source)
  return site && decoded.get(site)
}
