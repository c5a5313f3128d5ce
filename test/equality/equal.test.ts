import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { deepEqual, shallowEqual } from 'sameref'
import { describe, expect, it } from 'vitest'
import { range } from '../helpers'

class Secret {
  #value
  constructor(value) {
    this.#value = value
  }
  reveal() {
    return this.#value
  }
}
class List extends Array {}
class Table extends Map {}
const symbol = Symbol()
const bare = (fields) => Object.assign(Object.create(null), fields)

const EQUAL = [
  () => NaN,
  () => ({ a: NaN, b: undefined }),
  () => [1, undefined],
  () => new Date(5),
  () => new Date(NaN),
  () => new URL('https://a.test/?a=1'),
  () => new URLSearchParams('a=1'),
  () => /a/g,
  () => new Map([[1, 2]]),
  () => new Set([1, 2]),
  () => new Uint8Array([1]),
  () => new ArrayBuffer(2),
  () => new DataView(new ArrayBuffer(2)),
  () => bare({ a: 1 }),
  () => ({ [symbol]: 1 }),
  () => ({ constructor: NaN }),
]

const UNEQUAL = [
  [new Date(1), new Date(2)],
  [new URL('https://a.test'), new URL('https://b.test')],
  [new URLSearchParams('a=1'), new URLSearchParams('a=2')],
  [new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1')],
  [new Map([[1, 1]]), new Map([[1, 2]])],
  [new Map([[1, 1]]), new Map([[2, 1]])],
  [new Set([1]), new Set([2])],
  [new Set([1]), new Set([1, 2])],
  [
    new Map([
      [1, 1],
      [2, 2],
    ]),
    new Map([
      [2, 2],
      [1, 1],
    ]),
  ],
  [new Set([1, 2]), new Set([2, 1])],
  [Promise.resolve(), Promise.resolve()],
  [new Secret(1), new Secret(2)],
  [new Secret(1), new Secret(1)],
  [new List(), new List()],
  [new Table(), new Table()],
  [new Error(), new Error()],
  [() => {}, () => {}],
  [{}, { a: undefined }],
  [{ a: undefined }, { b: undefined }],
  [Array(1), [undefined]],
  [[], {}],
  [null, {}],
  [1, '1'],
  [0, -0],
  [{ [symbol]: 1 }, { [symbol]: 2 }],
  [{ [symbol]: 1 }, {}],
  [/a/, /b/],
  [new Uint8Array([1]), new Int8Array([1])],
  [new Uint8Array([1]), new Uint8Array([2])],
]

describe.each([shallowEqual, deepEqual])('%o', (equal) => {
  it.each(EQUAL)('accepts two of %s', (make) => expect(equal(make(), make())).toBe(true))

  it.each(UNEQUAL)('tells %o from %o', (a, b) => {
    expect([equal(a, b), equal(b, a), equal({ a }, { a: b }), equal(a, a)]).toEqual([
      false,
      false,
      false,
      true,
    ])
  })

  it('ignores the order of keys, and the realm', () => {
    expect(equal({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true)
    expect([
      equal({ a: 1 }, runInNewContext('({ a: 1 })')),
      equal([1], runInNewContext('[1]')),
    ]).toEqual([true, true])
  })
})

it('looks one level down, or all the way', () => {
  for (const make of [
    () => ({ a: {} }),
    () => [[]],
    () => new Map([[1, {}]]),
    () => new Set([{}]),
    () => ({ constructor: {} }),
  ]) {
    expect([shallowEqual(make(), make()), deepEqual(make(), make())]).toEqual([false, true])
  }
})

it('ends on cycles of any length, with the right answer', () => {
  function ring(length, odd = -1) {
    const nodes = range(length).map((index) => ({ value: index === odd }))
    nodes.forEach((node, index) =>
      Object.assign(node, { next: nodes[(index + 1) % length], previous: nodes.at(index - 1) }),
    )
    return nodes[0]
  }
  expect([
    deepEqual(ring(1), ring(1)),
    deepEqual(ring(2), ring(3)),
    deepEqual(ring(20_000), ring(20_000)),
  ]).toEqual([true, true, true])
  expect(deepEqual(ring(20_000), ring(20_000, 10_000))).toBe(false)
})

it('reads each member of a large Set, and each much-shared object, a few times', () => {
  let reads = 0
  const counted = (value) => ({
    get value() {
      reads++
      return value
    },
  })
  const makeSet = () => new Set(range(20_000).map(counted))
  const makeShared = () => range(60).reduce((below) => counted([below, below]), 0)
  expect(deepEqual([makeSet(), makeShared()], [makeSet(), makeShared()])).toBe(true)
  expect(reads).toBeLessThan(41_000)
})

it('agrees with the text of random JSON', () => {
  const text = (value) =>
    JSON.stringify(value, (_, part) =>
      part?.constructor === Object
        ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => a.localeCompare(b)))
        : part,
    )
  const small = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.nat(1),
      fc.array(tie('value'), { maxLength: 1 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
    ),
  })).value
  fc.assert(
    fc.property(
      small,
      small,
      (a, b) => deepEqual(a, b) === (text(a) === text(b)) && deepEqual(a, structuredClone(a)),
    ),
    { numRuns: 1000 },
  )
})
