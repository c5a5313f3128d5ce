import type { ReactElement, ReactNode } from 'react'
import { typed, type FieldState, type FormStore } from './formSlice'
import { added, type OrderStore } from './orderSlice'

export function FieldView({
  name,
  field,
  dispatch,
}: {
  name: string
  field: FieldState
  dispatch: FormStore['dispatch']
}): ReactElement {
  return (
    <label className="field">
      {name}
      <input
        value={field.value}
        aria-invalid={field.invalid}
        onChange={({ target }) => dispatch(typed({ name, value: target.value }))}
      />
    </label>
  )
}

export function FormView({
  title,
  children,
}: {
  title: string
  children: ReactNode
}): ReactElement {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  )
}

interface OrderViewProps {
  totals: { items: number; price: number }
  notes: string
  dispatch: OrderStore['dispatch']
}

export function OrderView({ totals, notes, dispatch }: OrderViewProps): ReactElement {
  return (
    <div className="toolbar">
      <strong>
        {totals.items} items, €{totals.price}
      </strong>
      <button onClick={() => dispatch(added(0))}>Add a notebook</button>
      <span>
        Saved notes: <output>{notes}</output>
      </span>
    </div>
  )
}
