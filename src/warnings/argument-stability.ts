import type { Check } from '../instrument/checks'
import { fieldsOf, hasGetter, isPlainData, unlessRefused } from '../support/fields'
import { NONE, isObject, type Values } from '../support/values'
import { identityText } from './identity-text'
import { frequencyOf } from './settings'
import { warn } from './warn'

const MAX_PARTS = 100
const MAX_REMEMBERED = 1000
const REPEATS_TO_WARN = 3

/** Whether it may have been made for this call. Immer freezes what is in the state. */
const isMade = (value: unknown): value is object => isObject(value) && Object.isExtensible(value)

/** Small plain data as text, so that remembering it holds nothing. Anything else returns `undefined`. */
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

/** Returns the same text for inputs that are the same, but for equal objects from the arguments. */
function textOfInputs(args: Values, values: Values): string | undefined {
  const made = objectsIn(args)
  const fromArgs = values.filter((value) => made.includes(value))
  const data = fromArgs.length > 0 ? textOf(fromArgs) : undefined
  return data && data + identityText(values.filter((value) => !made.includes(value)))
}

const look = /* @__PURE__ */ unlessRefused(textOfInputs, undefined)

interface Seen {
  texts: Set<string>
  repeats: number
}

/** Looks for a key's first computation whose inputs were met before, but for equal objects from the arguments. */
export const argumentStability: Partial<Check> = {
  computed(selector, computation) {
    const { args, values, previousResult } = computation
    if (previousResult !== NONE || !args.some(isObject)) return
    if (frequencyOf(selector, 'argumentStabilityCheck') === 'never') return
    // A dynamic selector's function gets the arguments themselves.
    const text = look(args, selector.kind === 'dynamic' ? [...values, ...args] : values)
    if (!text) return
    const seen = (selector.notes.argumentStabilityCheck ??= {
      texts: new Set(),
      repeats: 0,
    }) as Seen
    computation.rebuiltArgument = seen.texts.has(text)
    if (seen.texts.size >= MAX_REMEMBERED) seen.texts.clear()
    seen.texts.add(text)
    if (computation.rebuiltArgument && ++seen.repeats >= REPEATS_TO_WARN) {
      warn(
        selector,
        'argumentStabilityCheck',
        'it is called with a new but equal object as an argument, so it recomputes on every call. Pass primitives or reuse one object. Or set inputEqual to shallowEqual, with a key function if there are many such objects.',
      )
    }
  },
}
