import type { RowSelector } from '../engine/rows'
import { describeValue } from '../support/errors'
import { hasOwn } from '../support/values'
import { asHook } from './selector-hooks'
import { useSelection, type Source } from './use-selection'

/** `null` and `undefined` pass through. Of a list whose length is not known, any field may be left out. */
type Picked<Value, List extends readonly PropertyKey[]> = Value extends null | undefined
  ? Value
  : List extends unknown
    ? number extends List['length']
      ? Partial<Pick<Value, KeyIn<Value, List[number]>>>
      : Pick<Value, KeyIn<Value, List[number]>>
    : never

/** The second half is for a key that is an enum's member, and is listed as a string. */
type KeyIn<Value, Field> = (Field & keyof Value) | Extract<keyof Value, Field>

/** TypeScript checks the fields once before it has looked at an inline selector. */
type FieldOf<Value> = unknown extends Value ? PropertyKey : KeyOfAny<NonNullable<Value>>

/** A field of one member of a union is read once the code has told which member it has. */
type KeyOfAny<Value> = Value extends unknown ? keyof Value | `${keyof Value & string}` : never

/**
 * The type of `useSelectorFields`.
 *
 * @example
 * const useAppSelectorFields: UseSelectorFields<RootState> = useSelectorFields.withTypes()
 */
export interface UseSelectorFields<State = unknown> {
  <Value, const List extends readonly FieldOf<Value>[], Root extends State = State>(
    selector: (state: Root) => Value,
    fields: List,
  ): Picked<Value, List>
  withTypes<RootState extends State>(): UseSelectorFields<RootState>
}

type Fields = Record<PropertyKey, unknown>

const pick = (value: unknown, fields: readonly PropertyKey[]): unknown =>
  value == null
    ? value
    : Object.fromEntries(fields.map((field) => [field, (value as Fields)[field]]))

/** Whether picking these fields of `value` would return what `picked` holds. It may be for other fields. */
function isPickOf(picked: unknown, value: unknown, fields: readonly PropertyKey[]): boolean {
  if (picked == null || value == null) return picked === value
  const [before, now] = [picked, value] as [Fields, Fields]
  return (
    fields.every((field) => Object.is(before[field], now[field]) && hasOwn(before, field)) &&
    Reflect.ownKeys(before).length <= new Set(fields).size
  )
}

export const createUseSelectorFields = (useSource: () => Source): UseSelectorFields =>
  asHook(function useSelectorFields(selector: RowSelector, fields: readonly PropertyKey[]) {
    if (!Array.isArray(fields)) {
      throw new TypeError(
        `sameref: useSelectorFields needs an array of field names, such as ['loading', 'error'], but got ${describeValue(fields)}.`,
      )
    }
    return useSelection(
      useSource(),
      selector,
      (picked, value) => isPickOf(picked, value, fields),
      undefined,
      (value) => pick(value, fields),
    )
  })
