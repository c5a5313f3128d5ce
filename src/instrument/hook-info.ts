import { fieldOf } from '../support/fields'
import { sharedValue } from '../support/shared'
import { isObject, type UnknownFunction } from '../support/values'
import { describeFunction, infoOf, shorten, sourceAt, sourceOf } from './definition'
import { connectedSites, type HookInfo, type Site } from './events'
import { Sampler } from './sampler'

/* Decides which hooks and connected components are one place in the source. */

type Selector = UnknownFunction & { sameref?: { select: UnknownFunction } }

/** By its site, or by the component that `connect` returned. */
const byPlace = /* @__PURE__ */ sharedValue('places', () => new WeakMap<object, HookInfo>())
const byText = /* @__PURE__ */ new Map<string, HookInfo>()

const createInfo = (kind: HookInfo['kind'], label: string, site: Site | undefined): HookInfo => ({
  definition: { site },
  kind,
  label,
  text: '',
  mounted: 0,
  storeRuns: new Sampler(),
  renderRuns: new Sampler(),
})

export function hookInfoFor(
  selector: Selector,
  site: Site | undefined,
  isBridge = false,
): HookInfo {
  if (site && byPlace.has(site)) return byPlace.get(site)!
  const memoized = infoOf(selector.sameref?.select ?? selector)
  const written = sourceAt(site)?.args[0]
  const label = memoized?.name() ?? (written ? shorten(written) : describeFunction(selector))
  // Where the runtime hides a function's source, only the stack tells one hook from another.
  const source = memoized ? '' : (sourceOf(selector) ?? written)
  const text = source === undefined || label === 'anonymous' ? `/* ${new Error().stack} */` : source
  const key = `${isBridge} ${label} ${text}`
  if (!site && byText.has(key)) return byText.get(key)!
  const info = { ...createInfo('hook', label, site), text, isBridge }
  if (site) byPlace.set(site, info)
  else byText.set(key, info)
  return info
}

export const ANONYMOUS = 'Anonymous'

/** A component's name, also through `memo` and `forwardRef`. */
export function nameOfComponent(type: unknown): string | undefined {
  if (!isObject(type)) return undefined
  // On what `memo` and `forwardRef` return, `displayName` is a getter of React's.
  const name = (type as { displayName?: unknown }).displayName || fieldOf(type, 'name')
  if (name && typeof name === 'string') return name
  return nameOfComponent(fieldOf(type, 'render') ?? fieldOf(type, 'type'))
}

export function connectInfoFor(connected: object): HookInfo {
  if (!byPlace.has(connected)) {
    const site = connectedSites.get(connected)
    const name = nameOfComponent(fieldOf(connected, 'WrappedComponent')) ?? site?.name ?? ANONYMOUS
    byPlace.set(connected, createInfo('connect', name, site))
  }
  return byPlace.get(connected)!
}
