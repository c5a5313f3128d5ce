import type { CheckFrequency, CheckName } from './settings'

/** Decides when a check looks, and words its warning. */
export abstract class Warner {
  abstract name(): string
  protected abstract frequencyOf(check: CheckName): CheckFrequency
  /** Shared by everything that a user sees as one selector, such as a list's rows. */
  protected abstract warned(): Set<CheckName>

  /** For a check that looks at one run: with `once`, only the first. */
  shouldSample(check: CheckName, isFirst: boolean): boolean {
    const frequency = this.frequencyOf(check)
    return frequency === 'always' || (frequency === 'once' && isFirst)
  }

  /** For a check that has to keep looking: with `once`, until it has warned. */
  shouldWatch(check: CheckName): boolean {
    const frequency = this.frequencyOf(check)
    return frequency === 'always' || (frequency === 'once' && !this.warned().has(check))
  }

  warn(check: CheckName, message: string): void {
    if (!this.shouldWatch(check)) return
    this.warned().add(check)
    console.warn(`sameref: ${this.name()}: ${message} (${check})`)
  }
}
