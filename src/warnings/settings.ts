import type { Subject } from '../instrument/checks'
import type { CheckFrequency, CheckName, DevModeChecks } from '../instrument/settings'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { sharedValue } from '../support/shared'

const DEFAULTS: Required<DevModeChecks> = {
  inputStabilityCheck: 'once',
  stabilityCheck: 'once',
  identityFunctionCheck: 'once',
  cacheThrashCheck: 'once',
  argumentStabilityCheck: 'once',
  itemIdCheck: 'once',
  groupKeyCheck: 'once',
  extraArgumentCheck: 'once',
  mutationCheck: 'never',
}

export const globalChecks: DevModeChecks = /* @__PURE__ */ sharedValue('checks', () => ({}))

export function validateChecks(checks: DevModeChecks | undefined): void {
  if (checks === undefined) return
  if (typeof checks !== 'object' || checks === null) {
    throw new TypeError(
      `sameref: devModeChecks must be an object such as { mutationCheck: 'once' }, but got ${describeValue(checks)}.`,
    )
  }
  for (const [name, frequency] of Object.entries<unknown>({ ...checks })) {
    if (!Object.keys(DEFAULTS).includes(name)) {
      throw new TypeError(
        `sameref: there is no check named "${name}". The checks are ${Object.keys(DEFAULTS).join(', ')}.`,
      )
    }
    if (![undefined, 'never', 'once', 'always'].includes(frequency as string)) {
      throw new TypeError(
        `sameref: ${name} must be 'never', 'once' or 'always', but got ${describeValue(frequency)}.`,
      )
    }
  }
}

/**
 * Sets how often each development check runs. A selector, provider or hook can override it.
 *
 * @example
 * setGlobalDevModeChecks({ mutationCheck: 'once' })
 */
export function setGlobalDevModeChecks(checks: DevModeChecks): void {
  if (DEV && process.env.NODE_ENV !== 'production') {
    validateChecks(checks)
    Object.assign(globalChecks, checks)
  }
}

export const frequencyOf = (subject: Subject, check: CheckName): CheckFrequency =>
  subject.settingOf(check) ?? globalChecks[check] ?? DEFAULTS[check]
