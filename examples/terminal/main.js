// React chooses its build when it loads, so this comes before the imports.
process.env.NODE_ENV = 'production'

const { measure, ROWS, DISPATCHES } = await import('./measure.js')
const { withoutSameref, withSameref } = await import('./lists.js')

console.log(
  `${ROWS.toLocaleString('en-US')} rows on Redux and React. Per dispatch, over ${DISPATCHES} dispatches:\n`,
)
console.table({
  'one row edited, without sameref': measure(withoutSameref, 'edit'),
  'one row edited, with sameref': measure(withSameref, 'edit'),
  'unrelated action, without sameref': measure(withoutSameref, 'tick'),
  'unrelated action, with sameref': measure(withSameref, 'tick'),
})
console.log('Without sameref, rows use a plain selector. `npm run bench` compares with reselect.')
