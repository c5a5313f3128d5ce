import fc from 'fast-check'
import { createGroupSelector } from 'sameref'
import { expect, it, vi } from 'vitest'
import { range } from '../helpers'
import { SHAPES } from './shapes'

const createTagged = (keysOf = (note) => note.tags) =>
  createGroupSelector((state) => state.notes, [], keysOf, { many: true })

it.each(Object.keys(SHAPES))(
  'each group of a %s is the plain filter, and keeps its array',
  (shape) => {
    const edit = fc.tuple(
      fc.nat(8),
      fc.nat(1),
      fc.array(fc.array(fc.nat(3), { maxLength: 4 }), { maxLength: 2 }),
    )
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 25 }), (edits) => {
        const keysOf = vi.fn((note) => note.tags.values())
        const select = createTagged(keysOf)
        let [notes, count, before] = [[], 0, []]
        for (const [at, removed, added] of edits) {
          notes = notes.toSpliced(
            at,
            removed,
            ...added.map((tags) => ({ id: `n${count++}`, tags })),
          )
          const state = { notes: SHAPES[shape](notes) }
          const groups = range(4).map((tag) => select(state, tag))
          expect(groups).toEqual(
            range(4).map((tag) => notes.filter((note) => note.tags.includes(tag))),
          )
          expect([...select.all(state).keys()]).toEqual([
            ...new Set(notes.flatMap((note) => note.tags)),
          ])
          for (const [tag, old] of before.entries())
            if (JSON.stringify(old) === JSON.stringify(groups[tag])) expect(groups[tag]).toBe(old)
          before = groups
        }
        expect(keysOf).toHaveBeenCalledTimes(count)
      }),
    )
  },
)

it.each([
  ['tea', /returned the string "tea"\. Return \[key]/],
  [undefined, /returned undefined/],
  [{ tea: true }, /returned an object/],
])('refuses the keys %o, and is right afterwards', (tags, message) => {
  const select = createTagged()
  const notes = [{ tags: new Set(['a']) }]
  const before = select({ notes }, 'a')
  expect(() => select({ notes: [...notes, { tags }] }, 'a')).toThrow(message)
  expect(select({ notes: [...notes] }, 'a')).toBe(before)
})
