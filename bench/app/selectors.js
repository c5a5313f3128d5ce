// The app's selectors as they are commonly written.
import { createSelector } from '@reduxjs/toolkit'
import { useSelector } from 'react-redux'
import { issueAdapter, userAdapter } from './store.js'

export const issues = issueAdapter.getSelectors((state) => state.issues)
export const users = userAdapter.getSelectors((state) => state.users)

export const selectSearch = (state) => state.ui.search
export const selectDraft = (state) => state.ui.draft
export const selectLocale = (state) => state.ui.locale
export const selectSettings = createSelector(
  [selectLocale, (state) => state.ui.dense],
  (locale, dense) => ({ locale, dense }),
)

const collator = new Intl.Collator('en')
export const matches = (issue, search) =>
  !issue.closed && issue.title.toLowerCase().includes(search)
export const byTitle = (a, b) => collator.compare(a.title, b.title)
export const firstIds = (sorted) => sorted.slice(0, 300).map((issue) => issue.id)

const selectVisible = createSelector([issues.selectAll, selectSearch], (all, search) =>
  all.filter((issue) => matches(issue, search)).sort(byTitle),
)
const selectPage = createSelector([selectVisible], firstIds)

const selectAssigned = createSelector([issues.selectAll, (_, userId) => userId], (all, userId) =>
  all.filter((issue) => issue.assignee === userId),
)

export const usePage = () => useSelector(selectPage)
export const useAssignedCount = (userId) =>
  useSelector((state) => selectAssigned(state, userId).length)
export const useIssue = (id) => useSelector((state) => issues.selectById(state, id))
