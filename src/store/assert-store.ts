import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import type { Store } from './loop'

export const assertStore = (store: Partial<Store> | undefined): void => {
  if (!store?.getState || !store.subscribe) {
    throw new TypeError(
      'sameref: a store needs getState and subscribe' +
        (DEV && process.env.NODE_ENV !== 'production'
          ? `, but got ${describeValue(store)}. Pass the store itself, such as the result of configureStore.`
          : ''),
    )
  }
}
