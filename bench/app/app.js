import { createElement, memo } from 'react'
import { connect, Provider, useSelector } from 'react-redux'
// `selectors.js` or `fixed.js`, as the bundle is told.
import { useAssignedCount, useIssue, usePage } from 'app-selectors'
import { range } from '../data.js'
import { selectDraft, selectLocale, selectSettings, users } from './selectors.js'
import { api, PROJECTS } from './store.js'

const Issue = memo(function Issue({ id }) {
  const issue = useIssue(id)
  const user = useSelector((state) => users.selectById(state, issue.assignee))
  const isSelected = useSelector((state) => state.ui.selected === id)
  const { dense } = useSelector(selectSettings)
  const locale = useSelector(selectLocale)
  const text = `${isSelected ? '> ' : ''}${issue.title}, for ${user.name}`
  return createElement('li', { lang: locale, className: dense ? 'dense' : '' }, text)
})

const Issues = () =>
  createElement(
    'ul',
    null,
    usePage().map((id) => createElement(Issue, { key: id, id })),
  )

const Assigned = memo(function Assigned({ id }) {
  return createElement('b', null, useAssignedCount(id))
})

const User = connect((state, { id }) => ({
  user: users.selectById(state, id),
  locale: selectLocale(state),
}))(({ id, user, locale }) =>
  createElement('p', { lang: locale }, user.name, createElement(Assigned, { id })),
)

const Users = () => useSelector(users.selectIds).map((id) => createElement(User, { key: id, id }))

function Project({ id }) {
  const { data } = api.useProjectQuery(id)
  return createElement('p', null, data ? `${data.name}: ${data.stars}` : 'loading')
}

const Draft = () => createElement('p', null, useSelector(selectDraft))

export const App = ({ store }) =>
  createElement(
    Provider,
    { store },
    createElement(Issues),
    createElement(Users),
    createElement(Draft),
    range(PROJECTS).map((id) => createElement(Project, { key: id, id })),
  )
