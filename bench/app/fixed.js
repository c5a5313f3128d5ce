// The selectors that the inspector names in this app, rewritten as it says.
import { useSelector } from 'react-redux'
import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createSortSelector,
  createStableSelector,
} from 'sameref'
import { byTitle, firstIds, matches, selectSearch } from './selectors.js'

const selectIssues = (state) => state.issues

const selectFound = createFilterSelector(selectIssues, [selectSearch], matches)
const selectVisible = createSortSelector(selectFound, [], byTitle)
const selectPage = createStableSelector([selectVisible], firstIds)

const selectAssigned = createGroupSelector(selectIssues, [], (issue) => issue.assignee)

const selectIssue = createItemSelector(selectIssues, [], (issue) => issue)

export const useIssue = (id) => useSelector(selectIssue.for(id))
export const usePage = () => useSelector(selectPage)
export const useAssignedCount = (userId) =>
  useSelector((state) => selectAssigned(state, userId).length)
