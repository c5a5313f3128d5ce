import { createSelector } from 'reselect'

export const selectOutdated = createSelector([({ titles }) => titles], (titles) => titles.length)
