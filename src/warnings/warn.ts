import type { Subject } from '../instrument/checks'
import { nameOf } from '../instrument/definition'
import type { Read } from '../instrument/events'
import type { CheckName } from '../instrument/settings'
import { frequencyOf } from './settings'

/** For a check that looks at one run: with `once`, only the first. */
export function shouldSample(subject: Subject, check: CheckName, isFirst: boolean): boolean {
  const frequency = frequencyOf(subject, check)
  return frequency === 'always' || (frequency === 'once' && isFirst)
}

/** For a check that has to keep looking: with `once`, until it has warned. */
export function shouldWatch(subject: Subject, check: CheckName): boolean {
  const frequency = frequencyOf(subject, check)
  return frequency === 'always' || (frequency === 'once' && !subject.warned().has(check))
}

export function warn(subject: Subject, check: CheckName, message: string): void {
  if (!shouldWatch(subject, check)) return
  subject.warned().add(check)
  console.warn(`sameref: ${subject.title()}: ${message} (${check})`)
}

export const labelOf = ({ selector }: Read, index: number): string =>
  `input ${index}${nameOf(selector) ? ` (${nameOf(selector)})` : ''}`
