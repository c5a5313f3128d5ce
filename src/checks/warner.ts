import { frequencyOf, type CheckName, type DevModeChecks } from './settings'

export interface Warner {
  /** For a check that looks at one run: with `once`, only the first. */
  shouldSample(check: CheckName): boolean
  /** For a check that has to keep looking: with `once`, until it has warned. */
  shouldWatch(check: CheckName): boolean
  warn(check: CheckName, message: string): void
}

/** `warned` is shared by everything that a user sees as one selector, such as a list's rows. */
export function createWarner(
  name: () => string,
  settings: DevModeChecks | undefined,
  warned: () => Set<CheckName>,
  sampled = new Set<CheckName>(),
): Warner {
  function isDue(check: CheckName, done: boolean): boolean {
    const frequency = frequencyOf(check, settings)
    return frequency === 'always' || (frequency === 'once' && !done && !warned().has(check))
  }

  return {
    shouldSample(check) {
      const due = isDue(check, sampled.has(check))
      if (due) sampled.add(check)
      return due
    },
    shouldWatch: (check) => isDue(check, false),
    warn(check, message) {
      warned().add(check)
      console.warn(`sameref: ${name()}: ${message} (${check})`)
    },
  }
}
