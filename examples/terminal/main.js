// React chooses its build when it loads, so this comes before the imports.
process.env.NODE_ENV = 'production'

const { measure, ROWS, DISPATCHES } = await import('./measure.js')
const { withPeers, withSameref } = await import('./lists.js')

console.log(
  `${ROWS.toLocaleString('en-US')} rows on Redux and React. Per dispatch, over ${DISPATCHES} dispatches:\n`,
)
console.table({
  'one row edited, reselect + react-redux': measure(withPeers, 'edit'),
  'one row edited, sameref': measure(withSameref, 'edit'),
  'unrelated action, reselect + react-redux': measure(withPeers, 'tick'),
  'unrelated action, sameref': measure(withSameref, 'tick'),
})
console.log('The times include the reducer, which copies a record of 10,000 on each edit.')
