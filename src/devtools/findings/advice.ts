import type { RenderLoss } from '../record/loss'

/** One change to an app, with the evidence for it. */
export interface Advice {
  /** The time that the change would save. */
  ms: number
  cause: string
  fix: string
  /** The renders that it would end. */
  renders?: RenderLoss
}

/** A habit counts once it has been seen on this many states or commits. */
export const MIN_TIMES = 3

/** As code in a sentence: `a`, `b` and `c`. */
export function listOf(names: string[], most = 3): string {
  const shown = names.slice(0, most).map((name) => `\`${name}\``)
  const last = names.length > most ? 'more' : shown.pop()
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '')
}
