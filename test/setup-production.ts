// React's production build has no `act`. React chooses its build when it loads, so it loads first.
import 'react'
import 'react/jsx-runtime'
import 'react-dom/client'
import 'react-dom/server'

process.env.NODE_ENV = 'production'
