// The checkout page without sameref, to measure against. It has the same stores and views.
import { createContext, useMemo, useState, type FunctionComponent } from 'react'
import {
  createSelectorHook,
  Provider,
  shallowEqual,
  useSelector,
  type ReactReduxContextValue,
} from 'react-redux'
import { createSelector, lruMemoize } from 'reselect'
import { BILLING, CONTACT, SHIPPING, type FormSpec } from '../checkout/forms'
import * as form from '../checkout/formSlice'
import type { FormState, FormStore } from '../checkout/formSlice'
import { Notes } from '../checkout/Notes'
import * as order from '../checkout/orderSlice'
import { FieldView, FormView, OrderView } from '../checkout/views'

const FormContext = createContext<ReactReduxContextValue | null>(null)
const useFormSelector = createSelectorHook(FormContext)

const plain = {
  field: () => (state: FormState, name: string) =>
    form.toField(form.selectValue(state, name), form.selectIsRequired(state, name)),
  validation: () => (state: FormState) => form.toValidation(form.findMissing(state)),
  totals: (state: order.OrderState) => order.toTotals(order.selectLines(state)),
}

const memoized: typeof plain = {
  field: () => createSelector([form.selectValue, form.selectIsRequired], form.toField),
  validation: () =>
    createSelector([form.findMissing], form.toValidation, {
      memoize: lruMemoize,
      memoizeOptions: { equalityCheck: shallowEqual },
    }),
  totals: createSelector([order.selectLines], order.toTotals),
}

function createPage(select: typeof plain): FunctionComponent {
  function Field({ name, store }: { name: string; store: FormStore }) {
    const selectField = useMemo(select.field, [])
    return (
      <FieldView
        name={name}
        field={useFormSelector((state: FormState) => selectField(state, name))}
        dispatch={store.dispatch}
      />
    )
  }
  const Validation = () => (
    <p className="problems">{useFormSelector(useMemo(select.validation, [])).message}</p>
  )

  function Form({ spec }: { spec: FormSpec }) {
    const [store] = useState(() => form.createFormStore(spec))
    return (
      <Provider store={store} context={FormContext} stabilityCheck="never">
        <FormView title={spec.title}>
          <Validation />
          {spec.fields.map((name) => (
            <Field key={name} name={name} store={store} />
          ))}
        </FormView>
      </Provider>
    )
  }
  const Order = ({ store }: { store: order.OrderStore }) => (
    <OrderView
      totals={useSelector(select.totals)}
      notes={useSelector(order.selectNotes)}
      dispatch={store.dispatch}
    />
  )

  return function CheckoutPage() {
    const [store] = useState(order.createOrderStore)
    return (
      <Provider store={store} stabilityCheck="never">
        <Order store={store} />
        <Notes store={store} />
        <div className="forms">
          {[CONTACT, SHIPPING, BILLING].map((spec) => (
            <Form key={spec.title} spec={spec} />
          ))}
        </div>
      </Provider>
    )
  }
}

export const PlainCheckout = createPage(plain)
export const ReselectCheckout = createPage(memoized)
