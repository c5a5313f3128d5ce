export interface FormSpec {
  title: string
  fields: string[]
  required: string[]
}

const NAME = ['First name', 'Last name', 'Company', 'Department']
const ADDRESS = ['Street', 'Building', 'Floor', 'City', 'Region', 'Postcode', 'Country']

export const CONTACT: FormSpec = {
  title: 'Contact',
  fields: [
    ...NAME,
    'Email',
    'Phone',
    'Mobile',
    'Website',
    'Job title',
    'Language',
    'Time zone',
    'Customer no.',
    'Referral code',
    'Best time to call',
  ],
  required: ['First name', 'Last name', 'Email'],
}

export const SHIPPING: FormSpec = {
  title: 'Shipping',
  fields: [...NAME, ...ADDRESS, 'Door code', 'Safe place', 'Delivery day'],
  required: ['Street', 'City', 'Postcode'],
}

export const BILLING: FormSpec = {
  title: 'Billing',
  fields: [...NAME, ...ADDRESS, 'VAT no.', 'Order no.', 'Cost centre'],
  required: ['Company', 'Country'],
}
