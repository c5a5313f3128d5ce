import type { Check, CheckedSelector } from '../instrument/checks'
import { identityText } from './identity-text'
import { shouldWatch, warn } from './warn'

const MAX_KEYS = 200_000
/** An evicted key that comes back adds 1 to the pressure, and a hit takes this much off. */
const RELIEF_PER_HIT = 0.25
const PRESSURE_TO_WARN = 6

interface Lookups {
  /** The keys in order of last use. They are text, and so keep nothing alive. */
  recent: Set<string>
  pressure: number
}

const lookupsOf = (selector: CheckedSelector): Lookups =>
  (selector.notes.cacheThrashCheck ??= { recent: new Set(), pressure: 0 }) as Lookups

const isOn = (selector: CheckedSelector): boolean =>
  selector.options.cache?.maxSize !== undefined && shouldWatch(selector, 'cacheThrashCheck')

/** Watches an LRU cache's lookups. */
export const cacheThrash: Partial<Check> = {
  watchesCalls: isOn,
  called(selector, state, args) {
    if (!isOn(selector)) return
    const lookups = lookupsOf(selector)
    const { recent } = lookups
    const maxSize = selector.options.cache!.maxSize!
    const [key, isHit] = selector.cachedFor(state, args)
    const text = identityText(key)
    if (isHit) lookups.pressure = Math.max(0, lookups.pressure - RELIEF_PER_HIT)
    else if (recent.has(text) && ++lookups.pressure >= PRESSURE_TO_WARN) {
      lookups.pressure = 0
      const needed = recent.size - [...recent].indexOf(text)
      // Within the bound, the miss has another cause, such as a compute that throws.
      if (needed > maxSize) {
        warn(
          selector,
          'cacheThrashCheck',
          `its lruCache holds ${maxSize} of the ${needed} keys in use, so it keeps evicting results that are about to be read. Use maxSize: ${needed} or more, or leave out the cache option.`,
        )
      }
    }
    recent.delete(text)
    recent.add(text)
    if (recent.size > MAX_KEYS) {
      for (const old of [...recent].slice(0, MAX_KEYS / 4)) recent.delete(old)
    }
  },
  /** A key that was forgotten on purpose was not evicted. */
  forgot(selector, key) {
    if (isOn(selector)) lookupsOf(selector).recent.delete(identityText(key))
  },
}
