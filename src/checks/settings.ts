import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { sharedValue } from '../support/shared'

export type CheckFrequency = 'never' | 'once' | 'always'

export interface DevModeChecks {
  /** An input gives a new reference for the same state. */
  inputStabilityCheck?: CheckFrequency
  /** A hook's selector gives a different result for the same state. */
  stabilityCheck?: CheckFrequency
  /** A compute function only returns its input, or an input or a hook selects the whole state. */
  identityFunctionCheck?: CheckFrequency
  /** An LRU cache keeps evicting keys that are still in use. */
  cacheThrashCheck?: CheckFrequency
  /** A new but equal object among the arguments causes a computation on every call. */
  argumentStabilityCheck?: CheckFrequency
  /** An item selector reads an array by index, yet is given the ids of its items; or its `id` option is not used. */
  itemIdCheck?: CheckFrequency
  /** A group's key function gives a new array or object each time. */
  groupKeyCheck?: CheckFrequency
  /** A selector of rows is given an argument after the id, which its inputs take and do not get. */
  extraArgumentCheck?: CheckFrequency
  /** An input was changed in place. It walks every input on every call, so it is off by default. */
  mutationCheck?: CheckFrequency
}

export type CheckName = keyof DevModeChecks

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

/** Sets how often each development check runs, where no selector, provider or hook says otherwise. */
export function setGlobalDevModeChecks(checks: DevModeChecks): void {
  if (DEV && process.env.NODE_ENV !== 'production') {
    validateChecks(checks)
    Object.assign(globalChecks, checks)
  }
}

export const frequencyOf = (check: CheckName, local: DevModeChecks | undefined): CheckFrequency =>
  local?.[check] ?? globalChecks[check] ?? DEFAULTS[check]
