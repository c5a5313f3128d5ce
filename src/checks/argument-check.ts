import { fieldsOf, hasGetter, isPlainData, unlessRefused } from '../support/fields'
import { isObject, type Values } from '../support/values'
import { identityText } from './identity-text'
import type { Warner } from './warner'

const MAX_PARTS = 100
const MAX_REMEMBERED = 1000
const REPEATS_TO_WARN = 3

/** Whether it may have been made for this call. Immer freezes what is in the state. */
const isMade = (value: unknown): value is object => isObject(value) && Object.isExtensible(value)

/** Small plain data as text, so that remembering it holds nothing. Anything else gives `undefined`. */
function textOf(values: Values): string | undefined {
  const parts: string[] = []
  const pending = [...values]
  for (const value of pending) {
    if (!isMade(value)) {
      parts.push(identityText([value]))
      continue
    }
    if (!isPlainData(value) || (Array.isArray(value) && value.length > MAX_PARTS)) return undefined
    const keys = Object.keys(value)
    if (pending.length + keys.length > MAX_PARTS || keys.some((key) => hasGetter(value, key)))
      return undefined
    parts.push(`${Array.isArray(value) ? 'array' : 'object'} ${JSON.stringify(keys)}`)
    pending.push(...fieldsOf(value))
  }
  return JSON.stringify(parts)
}

/** The objects that may have been made for this call: the arguments, and their fields. */
function objectsIn(args: Values): Values {
  return args
    .filter(isMade)
    .flatMap((arg) => [arg, ...(isPlainData(arg) ? fieldsOf(arg) : []).filter(isMade)])
}

/** Gives the same text for inputs that are the same, but for equal objects from the arguments. */
function textOfInputs(args: Values, values: Values): string | undefined {
  const made = objectsIn(args)
  const fromArgs = values.filter((value) => made.includes(value))
  const data = fromArgs.length > 0 ? textOf(fromArgs) : undefined
  return data && data + identityText(values.filter((value) => !made.includes(value)))
}

export type ArgumentCheck = (args: Values, values: Values) => boolean

/**
 * Makes the check for a key's first computation. It says whether there has been one before whose
 * inputs were the same, but for equal objects from the arguments.
 */
export function createArgumentCheck(warner: Warner): ArgumentCheck {
  const seen = new Set<string>()
  const look = unlessRefused(textOfInputs, undefined)
  let repeats = 0

  return (args, values) => {
    const text = look(args, values)
    if (!text) return false
    const isRepeat = seen.has(text)
    if (seen.size >= MAX_REMEMBERED) seen.clear()
    seen.add(text)
    if (isRepeat && ++repeats >= REPEATS_TO_WARN) {
      warner.warn(
        'argumentStabilityCheck',
        'it is given a new but equal object as an argument, so it computes on every call. Pass primitives or keep one object; or set inputEqual, such as shallowEqual, with a key function if there are many such objects.',
      )
    }
    return isRepeat
  }
}
