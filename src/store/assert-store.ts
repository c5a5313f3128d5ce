import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import type { Store } from './loop'

export const assertStore = (store: Partial<Store> | undefined): void => {
  if (!store?.getState || !store.subscribe) {
    let message = 'sameref: a store needs getState and subscribe'
    if (DEV && process.env.NODE_ENV !== 'production') {
      message += `, but got ${describeValue(store)}. Pass the store itself, such as the result of configureStore.`
    }
    throw new TypeError(message)
  }
}
