/* global jest */
module.exports = { ...jest.requireActual('react-redux'), useDispatch: () => 'from __mocks__' }
