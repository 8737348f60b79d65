import { createComponent, hydrate } from 'solid-js/web'
import Product from './Product.jot'

hydrate(() => createComponent(Product, {}), document.body)
