import { useState, type ReactElement } from 'react'
import { createHooks, Provider, useDispatch, useSelector } from 'sameref/react'
import { BILLING, CONTACT, SHIPPING, type FormSpec } from './forms'
import { createFormStore, makeSelectField, makeSelectValidation, type FormStore } from './formSlice'
import { Notes } from './Notes'
import { createOrderStore, selectNotes, selectTotals, type OrderStore } from './orderSlice'
import { FieldView, FormView, OrderView } from './views'

/** Hooks for the nearest form's store. The ones from 'sameref/react' still read the global store. */
const form = createHooks<FormStore>()

function Field({ name }: { name: string }): ReactElement {
  const field = form.useSelectorFactory(makeSelectField, name)
  return <FieldView name={name} field={field} dispatch={form.useDispatch()} />
}

function Validation(): ReactElement {
  return <p className="problems">{form.useSelectorFactory(makeSelectValidation).message}</p>
}

function Form({ spec }: { spec: FormSpec }): ReactElement {
  const [store] = useState(() => createFormStore(spec))
  return (
    <form.Provider store={store}>
      <FormView title={spec.title}>
        <Validation />
        {spec.fields.map((name) => (
          <Field key={name} name={name} />
        ))}
      </FormView>
    </form.Provider>
  )
}

function Order(): ReactElement {
  const dispatch = useDispatch<OrderStore['dispatch']>()
  return (
    <OrderView
      totals={useSelector(selectTotals)}
      notes={useSelector(selectNotes)}
      dispatch={dispatch}
    />
  )
}

export function CheckoutPage(): ReactElement {
  const [store] = useState(createOrderStore)
  return (
    <Provider store={store}>
      <Order />
      <Notes store={store} />
      <div className="forms">
        <Form spec={CONTACT} />
        <Form spec={SHIPPING} />
        <Form spec={BILLING} />
      </div>
    </Provider>
  )
}
