import { register } from '../instrument/checks'
import { DEV } from '../support/env'
import { argumentStability } from './argument-stability'
import { cacheThrash } from './cache-thrash'
import { extraArgument } from './extra-argument'
import { groupKey } from './group-key'
import { hookStability } from './hook-stability'
import { identityFunction } from './identity-function'
import { inputStability } from './input-stability'
import { itemId } from './item-id'
import { mutation } from './mutation'
import { validOptions } from './options'
import { sortArguments } from './sort-arguments'

/** Each entry of the package calls this when it loads. To add a warning, add its check here. */
export function installWarnings(): void {
  if (DEV && process.env.NODE_ENV !== 'production') {
    const checks = [
      validOptions,
      sortArguments,
      mutation,
      inputStability,
      hookStability,
      identityFunction,
      argumentStability,
      cacheThrash,
      itemId,
      groupKey,
      extraArgument,
    ]
    checks.forEach(register)
  }
}
