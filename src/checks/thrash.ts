import type { Values } from '../support/values'
import { identityText } from './identity-text'
import type { Warner } from './warner'

const MAX_KEYS = 200_000
/** An evicted key that comes back adds 1 to the pressure, and a hit takes this much off. */
const RELIEF_PER_HIT = 0.25
const PRESSURE_TO_WARN = 6

export interface ThrashCheck {
  lookedUp(key: Values, hit: boolean): void
  forgot(key: Values): void
}

/** Watches an LRU cache's lookups. It remembers keys as text, and so pins none. */
export function createThrashCheck(warner: Warner, maxSize: number): ThrashCheck {
  /** In order of last use. */
  const recent = new Set<string>()
  let pressure = 0

  return {
    lookedUp(key: Values, hit: boolean): void {
      if (!warner.shouldWatch('cacheThrashCheck')) return
      const text = identityText(key)
      if (hit) pressure = Math.max(0, pressure - RELIEF_PER_HIT)
      else if (recent.has(text) && ++pressure >= PRESSURE_TO_WARN) {
        pressure = 0
        const needed = recent.size - [...recent].indexOf(text)
        // Within the bound, the miss has another cause, such as a compute that throws.
        if (needed > maxSize) {
          warner.warn(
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
    forgot(key: Values): void {
      recent.delete(identityText(key))
    },
  }
}
