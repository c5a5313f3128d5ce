// The app's state without its views, so that Node can run what Metro makes of it.
import * as reactRedux from 'react-redux'
import { createItemSelector } from 'sameref'
import { createInspector } from 'sameref/devtools'
import { list, selectText, store } from './store'

const inspector = createInspector()
const selectLength = createItemSelector(
  (state) => state.list,
  [],
  (item) => item.length,
)
store.dispatch(list.actions.added('oats'))

globalThis.report = {
  text: selectText(store.getState()),
  lengths: selectLength.all(store.getState()),
  isBridged: [!!selectText.forget, !!reactRedux.useSelectorFields],
  isNamed: inspector.report().some(({ name }) => name === 'selectText'),
}
